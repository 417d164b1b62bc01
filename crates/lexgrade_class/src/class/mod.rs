//! `lexgrade class`: marks every submission in a download.
//!
//! ```text
//!   download -> roster (site, uploads) -> student -> hand_in::Marker -> row -> gradebook
//!   gradebook -> scores, summary, page -> results
//! ```

mod alerts;
mod download;
mod first_release;
mod gradebook;
mod grid;
mod options;
mod page;
mod results;
mod roster;
mod row;
mod scores;
mod sign;
mod site;
mod student;
mod summary;
mod uploads;
mod workers;

use std::fs;
use std::io::{self, Write};
use std::time::Duration;

use alerts::Alerts;
use anyhow::{Context, Result, bail, ensure};
use download::Download;
use gradebook::Gradebook;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lexgrade_run::run_lock::RunLock;
use lexgrade_run::{output, process, visible};
use lexgrade_search::Grader;
pub use options::Options;
use results::{PAGE, Results, SCORES};
use roster::{Roster, Submission, too_high};
use row::{Row, columns};
use student::{Student, enrol};
use summary::Summary;

use crate::hand_in::{Marked, Marker, Outcome, Pace, SeveralPieces, resolved};

pub fn run(options: &Options) -> Result<()> {
    let Options { grading, dir, out, setup } = options;
    let grader = Grader::new(grading)?;
    let download = Download::open(dir)?;
    let (submissions, mut book) = take_stock(&download, options)?;
    let earlier: Vec<_> = book.rows.iter().map(|row| &row.student).collect();
    let students = enrol(&submissions, &earlier, &download.folder, &book.results);
    students.iter().try_for_each(|student| book.ensure_room_for(student))?;

    let workers = grading.jobs().min(submissions.len());
    let pace = match workers {
        1 => Pace::OneAtATime(ProgressBar::hidden()),
        _ => Pace::SideBySide(RunLock::default()),
    };
    let marker = Marker::new(&grader, grading, setup, pace)?;

    let progress = progress_bar(submissions.len())?;
    let (mut alerts, mut unwritten) = (Alerts::default(), 0);
    let enter = |index: usize, marked: Marked| {
        let student: &Student = &students[index];
        if students.len() == 1 {
            ensure_not_the_class(student, &marked, &download)?;
        }
        let row = Row::new(student.clone(), &marked, &options.that_bear_on_marks());
        alerts.note(&row, &marked);
        if let Err(error) = book.enter(row, &marked, &grader) {
            // One cause, such as a full disk, is behind them all.
            if unwritten == 0 {
                progress.suspend(|| warn(&format!("{error:#}")));
            }
            unwritten += 1;
        }
        // It may be open in Excel just now. Only the last writing has to succeed.
        let _ = write_scores(&grader, &mut book);
        progress.inc(1);
        Ok(())
    };
    let done = workers::mark_all(&submissions, &download.folder, &marker, workers, enter)?;
    drop(progress);
    if book.rows.is_empty() {
        return Ok(process::ensure_not_interrupted()?);
    }

    let rules = columns(grader.rules(), &book.rows);
    let summary = Summary::of(&rules, &book.rows, done);
    let page = page::html(
        grading.course_args.course.program(),
        &rules,
        &summary,
        submissions.len() - done,
    )?;
    let table = summary.to_string();
    let written = book.results.write(PAGE, page.as_bytes()).and(write_scores(&grader, &mut book));
    if written.is_ok() && !process::is_interrupted() {
        let [page, scores] = [PAGE, SCORES].map(|file| visible::path(&out.join(file)));
        output::print(&format!("{table}See {page} and {scores}.\n"))?;
    }
    alerts.lines().iter().for_each(|line| warn(line));
    written?;
    ensure!(unwritten == 0, "{unwritten} of the reports could not be written");
    Ok(())
}

/// Finds the submissions, and opens the place for their results.
fn take_stock(download: &Download, options: &Options) -> Result<(Vec<Submission>, Gradebook)> {
    let out = &options.out;
    let cannot_write = || format!("cannot write in {}", visible::path(out));
    let root = resolved(&std::path::absolute(out).with_context(cannot_write)?);
    let roster = Roster::of(download, &root, options.tests().as_deref())?;
    download.left_out.iter().for_each(|line| warn(line));
    for (name, why) in &roster.passed_over {
        warn(&format!("{name} is passed over: {why}"));
    }
    fs::create_dir_all(&root).with_context(cannot_write)?;
    Ok((roster.submissions, Gradebook::open(Results::open(root)?)?))
}

/// When the only folder in DIR holds several pieces of work, it is most likely the class.
fn ensure_not_the_class(only: &Student, marked: &Marked, download: &Download) -> Result<()> {
    match &marked.outcome {
        Outcome::NotMarked(why) if why.is::<SeveralPieces>() && only.account.is_none() => {
            bail!("{}\nAs a submission, {why}.", too_high(&download.name, only.name.as_ref()))
        }
        _ => Ok(()),
    }
}

fn write_scores(grader: &Grader, book: &mut Gradebook) -> Result<()> {
    let csv = scores::csv(&columns(grader.rules(), &book.rows), &book.rows)?;
    book.results.write(SCORES, &csv)
}

fn progress_bar(submissions: usize) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("marking {wide_bar} {pos}/{len} {elapsed}")?;
    let progress = ProgressBar::new(submissions as u64).with_style(style);
    progress.enable_steady_tick(Duration::from_millis(500));
    Ok(progress.with_finish(ProgressFinish::AndClear))
}

fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "lexgrade: {message}");
}
