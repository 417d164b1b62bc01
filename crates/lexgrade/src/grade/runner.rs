//! Runs the lexer under test and ours on a file: how many at a time, and for how long.

use std::collections::HashMap;
use std::fs;
use std::hash::BuildHasher;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

use anyhow::Result;
use bstr::ByteSlice;
use indicatif::ProgressBar;
use rustc_hash::FxBuildHasher;

use super::subject::{Feed, Lexer};
use crate::process::{Ending, Limits, Run};
use crate::report::finding::FOLDER;
use crate::scratch::Scratch;
use crate::syllabus::material::Material;

/// Each run holds its output in memory.
const MOST_JOBS: usize = 8;
/// How many runs that went wrong side by side are repeated alone, just to see.
const OVERLAP_CHECKS: usize = 3;

/// Both answers to one file.
pub struct Answers {
    pub expected: Vec<u8>,
    pub run: Run,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    /// The user's time limit, which alone decides a hang.
    Full,
    /// Once the lexer is known to hang, a few times what it has needed so far.
    Short,
}

#[derive(Default)]
pub struct Record {
    pub starts: usize,
    /// Whether an answer changed when it was asked for again with nothing else running.
    pub minds_overlap: bool,
    /// Whether one changed even so.
    pub is_unsteady: bool,
    has_hung: bool,
    slowest: Duration,
    overlap_checks: usize,
    /// For each input, its last answer and whether other runs went on beside it.
    digests: HashMap<u64, (u64, bool)>,
}

pub struct Runner<'a> {
    material: &'static Material,
    pub lexer: &'a dyn Lexer,
    timeout: Duration,
    jobs: usize,
    progress: &'a ProgressBar,
    record: Mutex<Record>,
}

impl<'a> Runner<'a> {
    pub fn new(
        material: &'static Material,
        lexer: &'a dyn Lexer,
        timeout: Duration,
        jobs: usize,
        progress: &'a ProgressBar,
    ) -> Self {
        let jobs = jobs.clamp(1, MOST_JOBS);
        Self { material, lexer, timeout, jobs, progress, record: Mutex::default() }
    }

    pub fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().expect("no holder panics")
    }

    /// Runs both on `input`, with nothing else running.
    pub fn run(&self, input: &[u8], patience: Patience) -> Result<Answers> {
        self.run_and_remember(input, patience, false)
    }

    /// What `judge` makes of each input's answers, which also tells whether they were wrong.
    pub fn run_all<T: Send>(
        &self,
        inputs: &[&[u8]],
        judge: impl Fn(usize, &Answers) -> (T, bool) + Sync,
    ) -> Result<Vec<T>> {
        let mut results = Vec::new();
        let indices: Vec<_> = (0..inputs.len()).collect();
        for batch in indices.chunks(4 * self.jobs) {
            let jobs = if self.record().minds_overlap { 1 } else { self.jobs.min(batch.len()) };
            let try_one = |index: usize, overlaps| {
                let answers = self.run_and_remember(inputs[index], Patience::Short, overlaps)?;
                let (result, is_wrong) = judge(index, &answers);
                Ok((result, is_wrong && answers.run.ending != Ending::Hung))
            };
            let mut tried = side_by_side(batch, jobs, |index| try_one(index, jobs > 1))?;
            let mut checks_overlap = jobs > 1 && self.record().overlap_checks < OVERLAP_CHECKS;
            for (tried, &index) in tried.iter_mut().zip(batch).filter(|(tried, _)| tried.1) {
                if checks_overlap {
                    *tried = try_one(index, false)?;
                    let mut record = self.record();
                    record.overlap_checks += 1;
                    checks_overlap = record.minds_overlap;
                }
            }
            results.extend(tried.into_iter().map(|(result, _)| result));
        }
        Ok(results)
    }

    pub fn write(&self, input: &[u8]) -> Result<Scratch> {
        Scratch::new(self.material, &format!("case.{}", self.material.extension), input)
    }

    /// Starts the lexer once. `expected` is the length of our listing.
    pub fn start(&self, feed: Feed, time: Option<Duration>, expected: usize) -> Result<Run> {
        self.record().starts += 1;
        self.progress.inc(1);
        if self.progress.length() <= Some(self.progress.position()) {
            self.progress.inc_length(50);
        }
        self.lexer.start(feed, Limits::for_listing(expected, time.unwrap_or(self.timeout)))
    }

    fn run_and_remember(
        &self,
        input: &[u8],
        patience: Patience,
        overlaps: bool,
    ) -> Result<Answers> {
        let scratch = self.write(input)?;
        let path = &scratch.path;
        let (feed, expected) = match self.lexer.reads_stdin() {
            true => {
                (Feed::Stdin(path), self.material.run(self.material.flags, &fs::read(path)?).stdout)
            }
            false => (Feed::Argument(path), self.material.listing_of(path)),
        };
        let time = self.time_for(input, patience);
        let began = Instant::now();
        let run = self.start(feed, Some(time), expected.len())?;
        let took = self.lexer.time_of_last_run().unwrap_or(began.elapsed());

        let prefix = scratch.prefix();
        let [expected, stdout, stderr] =
            [expected, run.stdout, run.stderr].map(|text| text.replace(&prefix, FOLDER));
        let run = Run { stdout, stderr, ending: run.ending };

        let mut record = self.record();
        match run.ending {
            Ending::Hung if time < self.timeout => return Ok(Answers { expected, run }),
            Ending::Hung => record.has_hung = true,
            _ => record.slowest = record.slowest.max(took.div_f64(size_factor(input))),
        }
        // How much is printed before a run is stopped is a matter of chance.
        let printed = Some(&run.stdout).filter(|_| matches!(run.ending, Ending::Exited(_)));
        let digest = FxBuildHasher.hash_one((printed, run.ending.to_string()));
        match record.digests.insert(FxBuildHasher.hash_one(input), (digest, overlaps)) {
            Some((before, true)) if before != digest => record.minds_overlap = true,
            Some((before, false)) if before != digest => record.is_unsteady = true,
            _ => {}
        }
        Ok(Answers { expected, run })
    }

    fn time_for(&self, input: &[u8], patience: Patience) -> Duration {
        const MARGIN: Duration = Duration::from_millis(150);
        let record = self.record();
        match patience == Patience::Short && record.has_hung && !record.slowest.is_zero() {
            true => self.timeout.min((3 * record.slowest + MARGIN).mul_f64(size_factor(input))),
            false => self.timeout,
        }
    }
}

/// How many times as long as a tiny file this one may take.
fn size_factor(input: &[u8]) -> f64 {
    1.0 + input.len() as f64 / 20_000.0
}

/// What `work` gives for each item, in order, on `jobs` threads.
fn side_by_side<T: Send>(
    items: &[usize],
    jobs: usize,
    work: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let items = std::iter::from_fn(|| items.get(next.fetch_add(1, Relaxed)));
        items.map(|&item| (item, work(item))).collect::<Vec<_>>()
    };
    let mut done = std::thread::scope(|scope| {
        let others: Vec<_> = (1..jobs).map(|_| scope.spawn(take_turns)).collect();
        let mut done = take_turns();
        done.extend(others.into_iter().flat_map(|other| other.join().expect("no worker panics")));
        done
    });
    done.sort_by_key(|(item, _)| *item);
    done.into_iter().map(|(_, result)| result).collect()
}
