//! `lexgrade conform`: a lexer against a folder of inputs and expected listings.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, bail, ensure};
use lexgrade_courses::Course;
use lexgrade_courses::edition::Edition;
use lexgrade_run::process::MemoryLimit;
use lexgrade_run::{output, visible};
use lexgrade_search::course_tests::{
    Case, CourseTest, Inputs, OTHER_LANGUAGE, Student, Tests, Unused, Verdict, find_cases,
    find_tests,
};
use lexgrade_search::options::{CourseArgs, seconds};

const EXAMPLES: &str = "\
Examples:
  lexgrade conform tests                  Do our lexers print the listings in tests?
  lexgrade conform tests -- ./lexer       Does yours?
  lexgrade conform passoff --program datalog_scan --label EOF=END -- ./lexer
                                          The same, for files such as input1.txt and answer1.txt,
                                          in an edition of the course that prints END for EOF";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Options {
    /// Holds inputs at any depth, each NAME.EXT with an optional NAME.out and NAME.args
    pub dir: PathBuf,
    /// The language of inputs whose extension names none, such as in10.txt beside out10.txt
    #[arg(long, value_name = "COURSE")]
    pub program: Option<Course>,
    #[command(flatten)]
    pub edition: Edition,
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
    #[command(flatten)]
    pub memory: MemoryLimit,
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

    /// An extension belongs to one language: the one that is named, or the only one in the folder.
    fn inputs(&self) -> Result<Inputs<'_>> {
        let (program, extension) = (self.program, self.edition.extension.as_deref());
        if program.is_some() || extension.is_none() {
            return Ok(Inputs { program, extension });
        }
        let cases = find_cases(&self.dir)?;
        let first = cases.first().map(|case| case.course);
        let program = first.filter(|&first| cases.iter().all(|case| case.course == first));
        ensure!(program.is_some(), "name the language of the --extension with --program");
        Ok(Inputs { program, extension })
    }

    fn student(&self, cases: &[&Case]) -> Result<Student<'_>> {
        let course = cases[0].course;
        let all_ask_for =
            |flag: &&str| cases.iter().all(|case| case.args.contains(&flag.to_string()));
        let honors = self.honors
            || course.spec().honors.is_some_and(|honors| honors.flags.iter().all(all_ask_for));
        let book = CourseArgs { course, honors }.rulebook()?;
        let Self { edition, command, stdin, timeout, memory, .. } = self;
        Ok(Student { book, edition, command, stdin: *stdin, timeout: *timeout, memory: *memory })
    }

    /// The one language that the command and the edition are for, if either is given.
    fn language(&self, by_course: &[Vec<&Case>]) -> Result<Option<Course>> {
        if self.command.is_empty() && self.edition.labels.is_empty() {
            return Ok(None);
        }
        match (self.program, by_course) {
            (Some(program), _) => Ok(Some(program)),
            (None, []) => Ok(None),
            (None, [cases]) => Ok(Some(cases[0].course)),
            (None, _) => bail!(
                "{} holds tests of several languages; name the one to run with --program",
                visible::path(&self.dir)
            ),
        }
    }
}

/// Tells whether every case passed.
pub fn run(options: &Options) -> Result<bool> {
    let Options { dir, edition, .. } = options;
    let Tests { cases, unused } = find_tests(dir, options.inputs()?)?;
    let by_course =
        Course::ALL.map(|course| cases.iter().filter(|it| it.course == course).collect());
    let by_course: Vec<Vec<_>> =
        by_course.into_iter().filter(|it: &Vec<_>| !it.is_empty()).collect();
    let language = options.language(&by_course)?;
    language.map(|course| edition.check(course.spec())).transpose()?;

    let (mut ran, mut failed) = (0, 0);
    for cases in by_course {
        let course = cases[0].course;
        let tally = if language.is_some_and(|language| language != course) {
            check_all(&cases, |_| Ok(Verdict::Skipped(OTHER_LANGUAGE)))?
        } else if options.command.is_empty() {
            check_all(&cases, |case| case.check_exactly(options.ours(course)?, edition))?
        } else {
            let student = options.student(&cases)?;
            let our_listing = |case: &Case| Ok(case.run(options.ours(course)?)?.stdout);
            check_all(&cases, |case| {
                student.check(&CourseTest::read(dir, case, student.assignment(), our_listing)?)
            })?
        };
        (ran, failed) = (ran + tally.ran, failed + tally.failed);
    }
    for Unused { path, why, is_failure } in unused {
        tell(if is_failure { "FAIL" } else { "SKIP" }, &path, why)?;
        failed += usize::from(is_failure);
    }
    ensure!(ran > 0, "found no input to run in {}", visible::path(dir));
    Ok(failed == 0)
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
        output::print(&format!(
            "{name}: {matched} matched, {scanned} scanned with no listing, {failed} failed\n"
        ))?;
    }
    Ok(Tally { ran, failed })
}

fn tell(heading: &str, path: &Path, why: &str) -> Result<()> {
    output::print(&format!("{heading} {}\n  {why}\n", visible::path(path)))
}
