//! The ways in which a program can be set up.

use lexgrade_courses::Course;
use lexgrade_run::Run;

/// A program with some of its own flags.
#[derive(Clone, Copy, Debug)]
pub struct Mode {
    pub course: Course,
    pub flags: &'static [&'static str],
}

impl Mode {
    pub fn all_of(course: Course) -> impl Iterator<Item = Self> {
        let flags: &[&[&str]] = match course {
            Course::Spike1 | Course::Datalog => &[&[]],
            Course::Floyd => &[&[], &["--errors-only"]],
            Course::Luca => &[&[], &["--honors"], &["--no-escape"]],
            Course::Oberon => &[&[], &["--tester"]],
        };
        flags.iter().map(move |flags| Self { course, flags })
    }

    pub fn has(self, flag: &str) -> bool {
        self.flags.contains(&flag)
    }

    pub fn run(self, args: &[&str], input: &[u8]) -> Run {
        self.course.run(self.flags.iter().chain(args), input)
    }
}
