//! A course's tests: folders of inputs and expected listings.

mod case;
mod copy;
mod course_test;
mod folder;
mod saved;
mod student;
pub mod test_files;
mod test_name;
mod vetting;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
pub use case::{Case, Verdict};
use course_test::OTHER_OPTIONS;
pub use course_test::{Assignment, CourseTest};
pub use folder::{Inputs, Tests, Unused, find_tests};
use lexgrade_courses::Course;
use lexgrade_courses::spec::Rulebook;
use lexgrade_run::visible;
pub use student::Student;

pub const OTHER_LANGUAGE: &str = "it is in another language";

pub fn find_cases(folder: &Path) -> Result<Vec<Case>> {
    Ok(find_tests(folder, Inputs::default())?.cases)
}

/// What a folder holds for one course.
pub struct CourseTests {
    /// Never empty. Each has a listing.
    pub tests: Vec<CourseTest>,
    /// Each file that looks like a test and is not among them, with the reason.
    pub left_out: Vec<(PathBuf, &'static str)>,
    /// About the tests that are themselves at fault. Those that our own lexer fails are left out.
    pub warnings: Vec<String>,
}

/// Reads `dir` as `conform` does with `--program`.
pub fn course_tests(dir: &Path, course: Course, assignment: Assignment) -> Result<CourseTests> {
    let extension = assignment.edition.extension.as_deref();
    let Tests { cases, unused } = find_tests(dir, Inputs { program: Some(course), extension })?;
    let (mut tests, mut left_out) = (Vec::new(), Vec::new());
    for case in cases {
        if case.course != course {
            left_out.push((case.input, OTHER_LANGUAGE));
        } else if case.listing.is_none() {
            left_out.push((case.input, "it has no listing"));
        } else {
            match CourseTest::read(dir, &case, assignment, Case::our_listing)? {
                test if test.needs_other_options => left_out.push((case.input, OTHER_OPTIONS)),
                test => tests.push(test),
            }
        }
    }
    left_out.extend(unused.into_iter().map(|unused| (unused.path, unused.why)));
    ensure!(
        !tests.is_empty(),
        "found no test for {} in {}: a test is an input and its listing, such as in1.txt and out1.txt",
        course.program(),
        visible::path(dir)
    );
    let (book, mut sound, mut warnings) = (Rulebook::new(assignment.spec), Vec::new(), Vec::new());
    for test in tests {
        let name = &test.name;
        if let Some(flaw) = vetting::flaw(&test, &book, assignment)? {
            warnings.push(format!("The test {name} is left out of the mark: {flaw}"));
        } else {
            warnings.extend(vetting::caution(&test).map(|it| format!("The test {name} {it}.")));
            sound.push(test);
        }
    }
    let dir = visible::path(dir);
    ensure!(!sound.is_empty(), "no test in {dir} can be used.\n{}", warnings.join("\n"));
    Ok(CourseTests { tests: sound, left_out, warnings })
}
