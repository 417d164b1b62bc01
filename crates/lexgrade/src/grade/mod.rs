//! `lexgrade grade`: finds the faults of someone else's lexer, and explains them.
//!
//! ```text
//!   exam:     habits -> search -> command -> report
//!   search:   packs of probes -> examiner (runner, judge, compare) -> ledger
//!   inquiry:  a failure -> diagnosis (shrink, blame, confirm) -> causes
//! ```

mod blame;
mod causes;
mod challenge;
mod command;
mod compare;
mod diagnosis;
mod edits;
mod ending;
mod exam;
mod examiner;
mod habits;
mod inquiry;
mod judge;
mod ledger;
mod mismatch;
mod runner;
mod search;
mod shrink;
mod subject;
mod tally;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::probes::probe::Probe;
use crate::process::{self, Run};
use crate::report::write_gradescope;
use crate::syllabus::rule::Leeway;
use crate::syllabus::rulebook::Rulebook;
use crate::visible;
pub use ending::{describe, telling_lines};
pub use exam::{Exam, Plan, seconds};
use judge::Judge;
pub use subject::{CannotRun, Feed, Lexer, Subject};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    pub plan: Plan,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// Write each failing input, with its expected listing, in this folder
    #[arg(long, value_name = "DIR")]
    pub save: Option<PathBuf>,
    /// Also write Gradescope's results.json, with one test for each rule
    #[arg(long, value_name = "FILE")]
    pub gradescope: Option<PathBuf>,
    /// The lexer to grade; each input's path replaces {}, or is appended
    #[arg(last = true, required = true)]
    pub command: Vec<OsString>,
}

/// Prints the report, and tells whether the lexer does all that is required.
pub fn run(options: &Options) -> Result<bool> {
    let exam = Exam::new(&options.plan)?;
    let subject = Subject::new(&options.command, Path::new("."), options.plan.stdin);
    let style = ProgressStyle::with_template("grading {wide_bar} {pos} runs")?;
    let progress = ProgressBar::new(0).with_style(style).with_finish(ProgressFinish::AndClear);
    let graded = exam.grade(&subject, options.plan.jobs(), &progress);
    drop(progress);
    if let Some(file) = &options.gradescope {
        process::ensure_not_interrupted()?;
        write_gradescope(file, exam.rules(), &graded)?;
    }
    let report = graded?;

    visible::print(&match options.json {
        true => serde_json::to_string_pretty(&report)? + "\n",
        false => report.to_string(),
    })?;
    if let Some(folder) = &options.save {
        report.save(folder)?;
    }
    if report.undecided {
        bail!("no verdict could be reached");
    }
    Ok(report.passed)
}

/// Where a run on one of the course's own tests differs from the course's listing in a way that
/// counts: the two entries, ready to show. They are `None` if only the way it ended is wrong.
pub fn first_difference(
    book: &Rulebook,
    input: &[u8],
    expected: &[u8],
    run: &Run,
) -> Option<Option<(String, String)>> {
    // What a published test shows is required, whatever we would have left open.
    let mut probe = Probe::new(book, input.into());
    probe
        .rulings
        .retain(|ruling| matches!(ruling.1, Leeway::Values | Leeway::Lines | Leeway::Columns));
    let mut judge = Judge::new(book);
    judge.habits.crlf = cfg!(windows);
    let (_, witness) =
        judge.alone(&probe, expected, run).0.into_iter().find(|(mismatch, _)| !mismatch.is_note)?;
    let lines = [witness.expected, witness.actual];
    let [expected, actual] = lines.each_ref().map(|line| visible::line(line.as_deref()));
    Some(lines.iter().any(Option::is_some).then_some((expected, actual)))
}
