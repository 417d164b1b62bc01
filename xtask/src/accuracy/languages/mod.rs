//! The five languages, written out a second time. They share nothing with the grader's probes.

mod datalog;
mod floyd;
mod luca;
mod oberon;
mod spike1;

use lexgrade_courses::Course;

use super::language::Language;

pub fn of(course: Course) -> &'static Language {
    match course {
        Course::Spike1 => &spike1::LANGUAGE,
        Course::Floyd => &floyd::LANGUAGE,
        Course::Datalog => &datalog::LANGUAGE,
        Course::Luca => &luca::LANGUAGE,
        Course::Oberon => &oberon::LANGUAGE,
    }
}
