//! `lexgrade conform`: a lexer against a folder of inputs and expected listings.

mod case;
mod folder;
mod name;
mod saved;
mod student;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::courses::{Course, Syllabus};
use crate::grade::seconds;
use crate::visible;
pub use case::Case;
use case::Verdict;
use folder::{Tests, Unused, find_tests};
use student::Student;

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
    /// The command has the course's honors extensions [default: if every test asks for them]
    #[arg(long, requires = "command")]
    pub honors: bool,
    /// Give the command each input on standard input, not as a path
    #[arg(long, requires = "command")]
    pub stdin: bool,
    /// The seconds after which a run of the command counts as hung
    #[arg(long, default_value = "5", value_parser = seconds, requires = "command")]
    pub timeout: Duration,
    /// A lexer to run in place of ours; each input's path replaces {}, or is appended
    #[arg(last = true)]
    pub command: Vec<OsString>,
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

    fn student(&self, cases: &[&Case]) -> Result<Student<'_>> {
        let course = cases[0].course;
        let all_ask_for =
            |flag: &&str| cases.iter().all(|case| case.args.contains(&flag.to_string()));
        let honors = self.honors
            || course.material().honors.is_some_and(|honors| honors.flags.iter().all(all_ask_for));
        let book = Syllabus { course, honors }.rulebook()?;
        Ok(Student { book, command: &self.command, stdin: self.stdin, timeout: self.timeout })
    }
}

/// Tells whether every case passed.
pub fn run(options: &Options) -> Result<bool> {
    let Tests { cases, unused } = find_tests(&options.dir, options.program)?;
    let by_course =
        Course::ALL.map(|course| cases.iter().filter(|it| it.course == course).collect());
    let by_course: Vec<Vec<_>> =
        by_course.into_iter().filter(|it: &Vec<_>| !it.is_empty()).collect();
    let folder = visible::path(&options.dir);
    ensure!(
        options.command.is_empty() || options.program.is_some() || by_course.len() < 2,
        "{folder} holds tests of several languages; name the command's with --program"
    );

    let (mut ran, mut failed) = (0, 0);
    for cases in by_course {
        let course = cases[0].course;
        let tally = if options.command.is_empty() {
            check_all(&cases, |case| case.check_exactly(options.ours(course)?))?
        } else if options.program.is_some_and(|program| program != course) {
            check_all(&cases, |_| Ok(Verdict::Skipped("it is in another language")))?
        } else {
            let student = options.student(&cases)?;
            check_all(&cases, |case| student.check(case, |case| case.run(options.ours(course)?)))?
        };
        (ran, failed) = (ran + tally.ran, failed + tally.failed);
    }
    for Unused { path, why, is_failure } in unused {
        tell(if is_failure { "FAIL" } else { "SKIP" }, &path, why)?;
        failed += usize::from(is_failure);
    }
    ensure!(ran > 0, "found no input to run in {folder}");
    Ok(failed == 0)
}

pub fn find_cases(folder: &Path) -> Result<Vec<Case>> {
    Ok(find_tests(folder, None)?.cases)
}

struct Tally {
    ran: usize,
    failed: usize,
}

/// Checks the cases of one course.
fn check_all(cases: &[&Case], check: impl Fn(&Case) -> Result<Verdict>) -> Result<Tally> {
    let (mut matched, mut scanned, mut failed) = (0, 0, 0);
    for case in cases {
        match check(case)? {
            Verdict::Matched => matched += 1,
            Verdict::Scanned => scanned += 1,
            Verdict::Skipped(why) => tell("SKIP", &case.input, why)?,
            Verdict::Failed(why) => {
                tell("FAIL", &case.input, &why)?;
                failed += 1;
            }
        }
    }
    let (name, ran) = (cases[0].course.program(), matched + scanned + failed);
    if ran > 0 {
        visible::print(&format!(
            "{name}: {matched} matched, {scanned} scanned with no listing, {failed} failed\n"
        ))?;
    }
    Ok(Tally { ran, failed })
}

fn tell(heading: &str, path: &Path, why: &str) -> Result<()> {
    visible::print(&format!("{heading} {}\n  {why}\n", visible::path(path)))
}
