//! `lexgrade grade`: its options, and where the report on one lexer goes.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lexgrade_class::{HandIn, Marked, Outcome, Pace, Setup, SubmissionGrader};
use lexgrade_run::{output, process};
use lexgrade_search::Grader;
use lexgrade_search::course_tests::test_files::write_all;
use lexgrade_search::options::{GradeOptions, seconds};
use lexgrade_search::report::Gradescope;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    pub grading: GradeOptions,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// Write each failing input, with its expected listing, in this folder
    #[arg(long, value_name = "DIR")]
    pub save: Option<PathBuf>,
    /// Also write Gradescope's results.json, with the mark, and a test for each rule
    #[arg(long, value_name = "FILE")]
    pub gradescope: Option<PathBuf>,
    /// End within this many seconds, the build included, by cutting the search for faults short
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub total_time: Option<Duration>,
    #[command(flatten)]
    pub setup: Setup,
}

/// Prints the report, and tells whether the lexer does all that is required.
pub fn run(options: &Options) -> Result<bool> {
    let began = Instant::now();
    let gradescope = options.gradescope.as_deref().map(Gradescope::begin).transpose()?;
    let grader = Grader::new(&options.grading);
    if let (Some(gradescope), Err(error)) = (&gradescope, &grader) {
        gradescope.undecided(&format!("{error:#}"))?;
    }
    let mut grader = grader?;
    if let Some(time) = options.total_time {
        grader.limit_time(began, time);
    }
    grader.show_warnings();
    let marked =
        mark(&grader, options).unwrap_or_else(|error| Marked::of(Outcome::NotMarked(error)));
    process::ensure_not_interrupted()?;
    if let Some(gradescope) = gradescope {
        match (marked.report(), &marked.outcome) {
            (Ok(report), _) => gradescope.graded(report)?,
            (Err(why), Outcome::NotMarked(_)) => gradescope.undecided(&why)?,
            (Err(why), _) => gradescope.not_run(grader.rules(), grader.test_names(), &why)?,
        }
    }
    let report = marked.report().map_err(|why| anyhow!(why))?;

    output::print(&match options.json {
        true => serde_json::to_string_pretty(report)? + "\n",
        false => report.to_string(),
    })?;
    if let Some(folder) = &options.save {
        write_all(folder, &grader.files_to_save(report)?)?;
    }
    if report.undecided {
        bail!("no verdict could be reached");
    }
    Ok(report.passed)
}

fn mark(grader: &Grader, Options { grading, setup, .. }: &Options) -> Result<Marked> {
    let style = ProgressStyle::with_template("grading {wide_bar} {pos} runs")?;
    let progress = ProgressBar::new(0).with_style(style).with_finish(ProgressFinish::AndClear);
    let marker = SubmissionGrader::new(grader, grading, setup, Pace::OneAtATime(progress))?;
    if setup.build.is_none() && setup.user.is_none() {
        return Ok(marker.mark_in_place());
    }
    let here = std::fs::canonicalize(".").context("cannot read the current folder")?;
    let hand_in = HandIn { parts: vec![(here.clone(), PathBuf::new())], notes: Vec::new() };
    Ok(marker.mark(&hand_in, &here))
}
