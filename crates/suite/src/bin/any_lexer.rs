//! Runs as whichever of the five programs it is named for.
//!
//! Cargo builds no other package's programs for a test, so the tests run links to this one.

use std::path::PathBuf;
use std::process::ExitCode;

use lexcore::toolkit::run_on_standard_streams;
use lexgrade_courses::Course;

fn main() -> ExitCode {
    let mut args = std::env::args_os();
    let path = PathBuf::from(args.next().unwrap_or_default());
    let is_named = |course: &Course| path.file_stem() == Some(course.program().as_ref());
    let course = Course::ALL.into_iter().find(is_named).expect("it has the name of a lexer");
    run_on_standard_streams(course.runner(), args.collect())
}
