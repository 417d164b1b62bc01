//! `lexgrade conform`: a lexer against a folder of inputs and expected listings.

mod case;
mod folder;
mod name;
mod saved;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::courses::Course;
use crate::visible;
pub use case::Case;
use case::Verdict;
use folder::{Tests, Unused, find_tests};

#[derive(clap::Args)]
pub struct Options {
    /// Holds inputs at any depth, each NAME.EXT with an optional NAME.out and NAME.args
    pub dir: PathBuf,
    /// The language of inputs whose extension names none, such as in10.txt beside out10.txt
    #[arg(long)]
    pub program: Option<Course>,
    /// Run the five programs that are in this folder, in place of lexgrade's own copies
    #[arg(long = "programs-in", value_name = "DIR")]
    pub programs: Option<PathBuf>,
}

impl Options {
    fn ours(&self, course: Course) -> Result<Command> {
        let Some(folder) = &self.programs else {
            let mut command = Command::new(std::env::current_exe()?);
            command.args(["reference", course.program(), "--"]);
            return Ok(command);
        };
        Ok(Command::new(std::path::absolute(folder.join(course.program()))?))
    }
}

/// Tells whether every case passed.
pub fn run(options: &Options) -> Result<bool> {
    let Tests { cases, unused } = find_tests(&options.dir, options.program)?;
    let mut all_passed = true;
    for course in Course::ALL {
        let cases: Vec<_> = cases.iter().filter(|case| case.course == course).collect();
        if !cases.is_empty() {
            all_passed &= check_all(&cases, |case| case.check_exactly(options.ours(course)?))?;
        }
    }
    for Unused { path, why, is_failure } in unused {
        tell(if is_failure { "FAIL" } else { "SKIP" }, &path, why)?;
        all_passed &= !is_failure;
    }
    ensure!(!cases.is_empty(), "found no input to run in {}", visible::path(&options.dir));
    Ok(all_passed)
}

pub fn find_cases(folder: &Path) -> Result<Vec<Case>> {
    Ok(find_tests(folder, None)?.cases)
}

/// Checks the cases of one course, and tells whether none failed.
fn check_all(cases: &[&Case], check: impl Fn(&Case) -> Result<Verdict>) -> Result<bool> {
    let (mut matched, mut scanned, mut failed) = (0, 0, 0);
    for case in cases {
        match check(case)? {
            Verdict::Matched => matched += 1,
            Verdict::Scanned => scanned += 1,
            Verdict::Failed(why) => {
                tell("FAIL", &case.input, &why)?;
                failed += 1;
            }
        }
    }
    let name = cases[0].course.program();
    print(&format!(
        "{name}: {matched} matched, {scanned} scanned with no listing, {failed} failed\n"
    ))?;
    Ok(failed == 0)
}

fn tell(heading: &str, path: &Path, why: &str) -> io::Result<()> {
    print(&format!("{heading} {}\n  {why}\n", visible::path(path)))
}

/// A reader that has seen enough, such as `head`, changes nothing, not even the status.
fn print(text: &str) -> io::Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written,
    }
}
