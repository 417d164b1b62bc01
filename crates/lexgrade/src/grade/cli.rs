//! The options of `lexgrade grade`, and where its report goes.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::{Exam, Plan, Subject};
use crate::report::write_gradescope;
use crate::{process, visible};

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
