//! Marks submissions side by side, and records each marking as it arrives.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lexgrade_run::process::is_interrupted;
use lexgrade_run::run_lock::side_by_side;

use crate::records::{FileMap, Record};
use crate::results::ResultsFolder;

/// Writing the views takes longer for a larger class. It is done less often then, so that it stays
/// a small part of the run: one in this many.
const WORK_PER_WRITING: u32 = 30;
const SHORTEST_PAUSE: Duration = Duration::from_secs(2);

/// Calls `mark` with each number below `count`. It stops at an interrupt, or at the first error.
pub fn mark_all(
    count: usize,
    jobs: usize,
    mark: impl Fn(usize) -> Result<(Record, FileMap)> + Sync,
    results: &mut ResultsFolder,
) -> Result<()> {
    let (sender, receiver) = mpsc::channel();
    let (mark, has_stopped) = (&mark, AtomicBool::new(false));
    let mark_and_send = move |at: usize| {
        if !has_stopped.load(Relaxed) {
            let marking = mark(at);
            // An interrupt makes every run fail, which says nothing of the student.
            has_stopped.fetch_or(is_interrupted() || sender.send(marking).is_err(), Relaxed);
        }
    };
    std::thread::scope(|scope| {
        scope.spawn(|| side_by_side(count, jobs, mark_and_send));
        record_all(receiver, &progress_bar(count)?, results)
    })
}

fn record_all(
    markings: Receiver<Result<(Record, FileMap)>>,
    progress: &ProgressBar,
    results: &mut ResultsFolder,
) -> Result<()> {
    let (mut next_writing, mut has_news) = (Instant::now() + SHORTEST_PAUSE, false);
    loop {
        match markings.recv_timeout(SHORTEST_PAUSE) {
            Ok(marking) => {
                let (record, files) = marking?;
                results.add(record, &files)?;
                progress.inc(1);
                has_news = true;
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
        if has_news && Instant::now() >= next_writing {
            let start = Instant::now();
            // A table may be open in Excel just now. Only the last writing has to succeed.
            let _ = results.write_progress();
            next_writing = Instant::now() + SHORTEST_PAUSE.max(WORK_PER_WRITING * start.elapsed());
            has_news = false;
        }
    }
}

fn progress_bar(submissions: usize) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("marking {wide_bar} {pos}/{len} {elapsed}")?;
    let progress = ProgressBar::new(submissions as u64).with_style(style);
    progress.enable_steady_tick(Duration::from_millis(500));
    Ok(progress.with_finish(ProgressFinish::AndClear))
}
