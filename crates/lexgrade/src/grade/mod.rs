//! `lexgrade grade`: finds the faults of someone else's lexer, and explains them.
//!
//! ```text
//!   cases -> examiner (run both, compare) -> diagnosis (shrink, name the rule, merge) -> report
//! ```

mod compare;
mod diagnosis;
mod examiner;
mod report;
mod shrink;
mod suspect;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use bstr::ByteSlice;
use indicatif::{ProgressBar, ProgressStyle};

use crate::process::{self, Limits, Run};
use crate::syllabus::Syllabus;
use crate::visible;
use examiner::Examiner;
pub use report::{Entry, Report};

/// Many times the longest listing of any case.
const OUTPUT_LIMIT: usize = 4 << 20;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    pub plan: Plan,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// The lexer to grade; each input's path replaces {}, or is appended
    #[arg(last = true, required = true)]
    pub command: Vec<OsString>,
}

#[derive(Clone, Copy, clap::Args)]
pub struct Plan {
    #[command(flatten)]
    pub syllabus: Syllabus,
    /// Chooses the random programs
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// How many random programs follow the systematic cases
    #[arg(long, default_value_t = 100)]
    pub cases: usize,
    /// The seconds after which a run counts as hung
    #[arg(long, default_value = "5", value_parser = seconds)]
    pub timeout: Duration,
}

/// The lexer under test. It is given a file and a time limit.
pub type Subject<'a> = &'a (dyn Fn(&Path, Duration) -> Result<Run> + Sync);

/// Prints the report, and tells whether the lexer does all that is required.
pub fn run(options: &Options) -> Result<bool> {
    let report = grade(options.plan, &|path, time| run_command(&options.command, path, time))?;
    let text = if options.json {
        serde_json::to_string_pretty(&report)? + "\n"
    } else {
        report.to_string()
    };
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(report.passed),
    }
}

pub fn grade(plan: Plan, subject: Subject) -> Result<Report> {
    let Plan { syllabus, seed, .. } = plan;
    syllabus.validate()?;
    let mut cases = syllabus.systematic_cases();
    cases.extend(
        syllabus.random_cases(seed, plan.cases, |input| syllabus.ruling_for(input).is_none()),
    );

    let style = ProgressStyle::with_template("{msg:10} {wide_bar} {pos}/{len}")?;
    let progress =
        ProgressBar::new(0).with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
    let mut examiner = Examiner::new(syllabus, subject, plan.timeout);
    let mut findings = diagnosis::faults_everywhere(&mut examiner)?;
    let stopped_early = examiner.is_hopeless;
    if !stopped_early {
        findings.extend(diagnosis::particular_faults(&examiner, &cases, &progress)?);
    }
    Ok(Report::new(plan, examiner.inputs_tried(), stopped_early, findings))
}

/// The command runs where the user is, so that its relative paths mean what they seem to.
fn run_command(command: &[OsString], input: &Path, time: Duration) -> Result<Run> {
    let with_path = |word: &OsString| {
        word.as_encoded_bytes()
            .replace("{}", input.as_os_str().as_encoded_bytes())
            .to_os_str_lossy()
            .into_owned()
    };
    let mut args: Vec<_> = command[1..].iter().map(with_path).collect();
    if args == command[1..] {
        args.push(input.into());
    }
    let mut lexer = Command::new(&command[0]);
    lexer.args(args);
    process::run(lexer, None, Limits { time, output: OUTPUT_LIMIT })
        .with_context(|| format!("cannot run {}", visible::path(command[0].as_ref())))
}

fn seconds(text: &str) -> Result<Duration> {
    let time = Duration::try_from_secs_f64(text.parse()?)?;
    anyhow::ensure!(!time.is_zero(), "it must be more than 0");
    Ok(time)
}
