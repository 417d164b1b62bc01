//! `lexgrade class`: marks every submission in a folder.
//!
//! ```text
//!   roster -> marker (copy, build, grade by turns) -> mark -> scores, summary, page -> results
//! ```

mod build;
mod copy;
mod mark;
mod marker;
mod page;
mod results;
mod roster;
mod scores;
mod summary;

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, mpsc};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::grade::{Exam, Plan, seconds};
use crate::{process, visible};
use mark::Mark;
use marker::{BUILD_LOG, Marker, REPORT, REPORT_JSON};
use results::{PAGE, Results, SCORES};
use roster::{Roster, Submission};
use summary::Summary;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    pub plan: Plan,
    /// Holds one folder for each submission
    pub dir: PathBuf,
    /// Where the scores, the reports and the page go
    #[arg(long)]
    pub out: PathBuf,
    /// A shell command that builds the lexer, in a copy of each submission
    #[arg(long, value_name = "COMMAND")]
    pub build: Option<OsString>,
    /// The seconds after which a build is stopped
    #[arg(long, value_name = "SECONDS", default_value = "120", value_parser = seconds)]
    pub build_timeout: Duration,
    /// The lexer, as it is run in that copy; each input's path replaces {}, or is appended
    #[arg(last = true, required = true)]
    pub command: Vec<OsString>,
}

pub fn run(options: &Options) -> Result<()> {
    let Options { plan, dir, out, command, .. } = options;
    let exam = Exam::new(plan)?;
    let class =
        &dir.canonicalize().with_context(|| format!("cannot read {}", visible::path(dir)))?;
    let (submissions, mut results) = take_stock(class, out)?;

    let workers = plan.jobs().min(submissions.len());
    let build = options.build.as_ref().map(|script| (script, options.build_timeout));
    let turns = (workers > 1).then(Default::default);
    let marker = Marker { exam: &exam, plan, class, build, command, turns };
    let (marks, unwritten) = mark_all(&submissions, &marker, workers, &mut results)?;
    if marks.is_empty() {
        return Ok(process::ensure_not_interrupted()?);
    }

    let summary = Summary::of(exam.rules(), &marks);
    let unmarked = submissions.len() - marks.len();
    let page = page::html(plan.syllabus.course.program(), exam.rules(), &summary, unmarked)?;
    results.write(PAGE, page.as_bytes())?;
    results.write(SCORES, &scores::csv(exam.rules(), &marks)?)?;
    process::ensure_not_interrupted()?;

    let [page, scores] = [PAGE, SCORES].map(|file| visible::path(&out.join(file)));
    visible::print(&format!("{summary}See {page} and {scores}.\n"))?;
    ensure!(unwritten == 0, "{unwritten} of the reports could not be written");
    Ok(())
}

/// Finds the submissions, and makes sure before any is marked that their results have a place.
fn take_stock(class: &Path, out: &Path) -> Result<(Vec<Submission>, Results)> {
    let cannot_write = || format!("cannot write in {}", visible::path(out));
    let root = copy::resolved(&std::path::absolute(out).with_context(cannot_write)?);
    let roster = Roster::of(class, &root)?;
    for (path, why) in &roster.passed_over {
        let name = visible::path(path.strip_prefix(class).unwrap_or(path));
        warn(&format!("{name} is passed over: {why}"));
    }
    fs::create_dir_all(&root).with_context(cannot_write)?;
    let results = Results::open(root)?;
    let submissions = roster.submissions(class, &results);
    for Submission { folder, .. } in &submissions {
        for file in [REPORT, REPORT_JSON, BUILD_LOG] {
            results.ensure_free(&format!("{folder}/{file}"))?;
        }
    }
    Ok((submissions, results))
}

/// Writes each submission's files as soon as it is marked. Gives the marks that were reached before
/// any interrupt, in the roster's order, and how many had files that could not be written.
fn mark_all<'a>(
    submissions: &'a [Submission],
    marker: &Marker,
    workers: usize,
    results: &mut Results,
) -> Result<(Vec<Mark<'a>>, usize)> {
    let style = ProgressStyle::with_template("marking {wide_bar} {pos}/{len} {elapsed}")?;
    let progress = ProgressBar::new(submissions.len() as u64).with_style(style);
    let progress = progress.with_finish(ProgressFinish::AndClear);
    progress.enable_steady_tick(Duration::from_millis(500));

    let queue = &Mutex::new(submissions.iter());
    let next = || queue.lock().expect("no holder panics").next();
    let (mut marks, mut unwritten) = (Vec::<Mark>::new(), 0);
    let (sender, done) = mpsc::channel();
    std::thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, workers) {
            scope.spawn(move || {
                while let Some(submission) = next() {
                    let (outcome, files) = marker.mark(&submission.original);
                    if process::is_interrupted() {
                        break;
                    }
                    let _ = sender.send((Mark { submission, outcome }, files));
                }
            });
        }
        for (mark, files) in done {
            if let Err(error) = results.replace_folder(&mark.submission.folder, &files) {
                progress.suspend(|| warn(&format!("{error:#}")));
                unwritten += 1;
            }
            marks.push(mark);
            marks.sort_by_key(|mark| mark.submission.number);
            // It may be open in Excel just now. Only the last writing has to succeed.
            let _ = scores::csv(marker.exam.rules(), &marks).map(|csv| results.write(SCORES, &csv));
            progress.inc(1);
        }
    });
    Ok((marks, unwritten))
}

fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "lexgrade: {message}");
}
