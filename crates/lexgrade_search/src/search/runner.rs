//! Runs the student's lexer and ours on an input, and compares the two listings.
//!
//! There are two kinds of run. A *quick* run may overlap with others and may be stopped early, so
//! its failure is only a suspicion. A *confirming* run has the machine and the whole time limit.

use std::hash::BuildHasher;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};
use std::{fmt, fs};

use anyhow::{Result, ensure};
use bstr::ByteSlice;
use indicatif::ProgressBar;
use lexgrade_courses::compare::{Comparator, Difference, Habits};
use lexgrade_courses::probe::Probe;
use lexgrade_courses::spec::Rulebook;
use lexgrade_run::lexer::{Feed, Lexer};
use lexgrade_run::process::Limits;
use lexgrade_run::run_lock::{Isolation, RunLock, side_by_side};
use lexgrade_run::{Ending, Run};
use rustc_hash::FxBuildHasher;

use super::history::{Answers, History, PastRun, digest_of};
use super::random_crashes::{CrashLog, has_crashed};
use crate::options::GradeOptions;
use crate::report::FOLDER;
use crate::scratch::Scratch;

/// Limits memory, since each run's output is held whole.
const MOST_JOBS: usize = 8;

/// How often a quick run starts a lexer that crashes at random, to get a listing.
const QUICK_TRIES: usize = 2;
/// The same for a confirming run. If one run in five crashes, five in a row almost never do.
const CONFIRMING_TRIES: usize = 5;

/// The error that ends a grading whose results so far cannot be trusted.
#[derive(Debug)]
pub enum StartOver {
    /// An answer changed once no other run went on.
    RunsDisturbEachOther,
    CrashesAtRandom,
}

impl fmt::Display for StartOver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the grading has to start over: {self:?}")
    }
}

impl std::error::Error for StartOver {}

pub struct Runner<'a> {
    pub book: &'a Rulebook,
    pub lexer: &'a dyn Lexer,
    pub options: &'a GradeOptions,
    /// It holds the lexer's habits, once `calibrate` has found them.
    pub comparator: Comparator<'a>,
    /// Whether the lexer lists names well enough for the markers in a pack to be read.
    pub can_pack: bool,
    /// Once this is known, a run that crashes is tried again.
    pub crashes_at_random: bool,
    /// When `--total-time` began, and how long it is.
    pub total_time: Option<(Instant, Duration)>,
    jobs: usize,
    /// `None` unless other lexers are being graded at the same time.
    lock: Option<&'a RunLock>,
    quick_isolation: Isolation,
    progress: &'a ProgressBar,
    history: Mutex<History>,
    crashes: Mutex<CrashLog>,
}

impl<'a> Runner<'a> {
    pub fn new(
        book: &'a Rulebook,
        lexer: &'a dyn Lexer,
        options: &'a GradeOptions,
        jobs: usize,
        lock: Option<&'a RunLock>,
        progress: &'a ProgressBar,
    ) -> Self {
        let may_overlap = jobs > 1 || lock.is_some();
        Self {
            book,
            lexer,
            options,
            comparator: Comparator { book, habits: Habits::default() },
            can_pack: true,
            crashes_at_random: false,
            total_time: None,
            jobs: jobs.clamp(1, MOST_JOBS),
            lock,
            quick_isolation: if may_overlap { Isolation::None } else { Isolation::FromLexers },
            progress,
            history: Mutex::default(),
            crashes: Mutex::default(),
        }
    }

    /// Forgets every answer, and lets no more runs overlap.
    pub fn start_over(&mut self, why: &StartOver) {
        self.crashes_at_random |= matches!(why, StartOver::CrashesAtRandom);
        (self.jobs, self.quick_isolation) = (1, Isolation::FromLexers);
        self.comparator.habits = Habits::default();
        self.history().forget_runs();
    }

    /// How many times the lexer has been started.
    pub fn starts(&self) -> usize {
        self.history().starts
    }

    /// It is 0 if there is no `--total-time`.
    pub fn share_of_time_used(&self) -> f64 {
        self.total_time.map_or(0.0, |(began, total)| began.elapsed().div_duration_f64(total))
    }

    pub fn crashes(&self) -> MutexGuard<'_, CrashLog> {
        self.crashes.lock().expect("no holder panics")
    }

    /// A quick run on a file that holds just this probe.
    pub fn differences(&self, probe: &Probe) -> Result<Vec<Difference>> {
        let comparator = &self.comparator;
        let answers = self.quick_run(&comparator.habits.file(&probe.text))?;
        Ok(comparator.differences(probe, &answers.expected, &answers.run))
    }

    pub fn confirmed_differences(&self, probe: &Probe) -> Result<Vec<Difference>> {
        let answers = self.confirming_run(&self.comparator.habits.file(&probe.text))?;
        Ok(self.comparator.differences(probe, &answers.expected, &answers.run))
    }

    /// The lexer is not started if its answer is known.
    pub fn quick_run(&self, input: &[u8]) -> Result<Arc<Answers>> {
        let time = self.history().quick_time(input, self.options.timeout);
        let past = self.history().last_run(input);
        let past = past.filter(|past| past.hung_at.is_none_or(|at| at >= time));
        match past.and_then(|past| past.answers) {
            Some(answers) => Ok(answers),
            None => self.new_run(input, time, self.quick_isolation, QUICK_TRIES),
        }
    }

    /// The lexer is always started.
    pub fn confirming_run(&self, input: &[u8]) -> Result<Arc<Answers>> {
        let timeout = self.options.timeout;
        let past = self.history().last_run(input);
        let has_hung = past.as_ref().is_some_and(|past| past.hung_at.is_some());
        let isolation =
            if has_hung { Isolation::FromLexersAndBuilds } else { Isolation::FromLexers };
        let run = |isolation| self.new_run(input, timeout, isolation, CONFIRMING_TRIES);
        let answers = run(isolation)?;
        if answers.run.ending == Ending::Hung && !has_hung && self.lock.is_some() {
            return run(Isolation::FromLexersAndBuilds);
        }

        let may_have_been_disturbed = |past: &PastRun| {
            past.isolation == Isolation::None && past.hung_at.is_none_or(|at| at >= timeout)
        };
        let digest = digest_of(&answers.run);
        // A lexer that prints the time gives a new answer on every run. So the overlap is to blame
        // only if a second confirming run gives the same answer as the first.
        if past.filter(may_have_been_disturbed).is_some_and(|past| past.digest != digest)
            && digest_of(&run(isolation)?.run) == digest
        {
            return Err(StartOver::RunsDisturbEachOther.into());
        }
        Ok(answers)
    }

    /// What `work` gives for each of `items`, on as many threads as may make quick runs.
    pub fn each<I: Sync, T: Send>(
        &self,
        items: &[I],
        work: impl Fn(&I) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        side_by_side(items.len(), self.jobs, |at| work(&items[at])).into_iter().collect()
    }

    pub fn write(&self, input: &[u8]) -> Result<Scratch> {
        let name = format!("case.{}", self.options.edition.extension(self.book.spec));
        Scratch::new(self.book.spec, &name, input)
    }

    /// Starts the lexer alone, in a way of the caller's choosing, on a tiny input.
    pub fn start_alone(&self, feed: Feed) -> Result<Run> {
        self.start(feed, Limits::for_listing(0, self.options.timeout))
    }

    fn new_run(
        &self,
        input: &[u8],
        time: Duration,
        isolation: Isolation,
        tries: usize,
    ) -> Result<Arc<Answers>> {
        let (spec, scratch) = (self.book.spec, self.write(input)?);
        let path = &scratch.path;
        let (feed, expected) = match self.lexer.reads_stdin() {
            true => (Feed::Stdin(path), spec.run(spec.flags, &fs::read(path)?).stdout),
            false => (Feed::Argument(path), spec.listing_of(path)),
        };
        let limits = Limits::for_listing(expected.len(), time);
        let tries = if self.crashes_at_random { tries } else { 1 };
        let key = FxBuildHasher.hash_one(input);
        let (Run { stdout, stderr, ending }, took) =
            self.start_past_crashes(feed, limits, isolation, (key, input), tries)?;

        let prefix = scratch.prefix();
        let [expected, stdout, stderr] =
            [expected, stdout, stderr].map(|text| text.replace(&prefix, FOLDER));
        let [stdout, stderr] = [stdout, stderr]
            .map(|text| self.options.edition.to_ours(spec, input, &text).into_owned());
        let answers = Arc::new(Answers { expected, run: Run { stdout, stderr, ending } });
        let took = if ending == Ending::Hung { time } else { took };
        self.history().add(input, &answers, isolation, took);
        Ok(answers)
    }

    /// Starts the lexer until it does not crash, at most `tries` times.
    fn start_past_crashes(
        &self,
        feed: Feed,
        limits: Limits,
        isolation: Isolation,
        (key, input): (u64, &[u8]),
        mut tries: usize,
    ) -> Result<(Run, Duration)> {
        loop {
            let (run, took) = self.timed_start(feed, limits, isolation)?;
            if isolation != Isolation::None {
                self.crashes().add(key, input, &run);
            }
            if !self.crashes_at_random && self.crashes().random_crashes() > 0 {
                return Err(StartOver::CrashesAtRandom.into());
            }
            tries -= 1;
            if tries == 0 || !has_crashed(&run) {
                return Ok((run, took));
            }
        }
    }

    /// The time does not count the wait for the lock.
    fn timed_start(
        &self,
        feed: Feed,
        limits: Limits,
        isolation: Isolation,
    ) -> Result<(Run, Duration)> {
        ensure!(
            self.share_of_time_used() < 1.0,
            "--total-time ran out before the runs that the mark needs were done"
        );
        self.history().starts += 1;
        self.progress.inc(1);
        if self.progress.length() <= Some(self.progress.position()) {
            self.progress.inc_length(50);
        }
        let timed = || {
            let began = Instant::now();
            Ok((self.lexer.start(feed, limits)?, began.elapsed()))
        };
        self.lock.map_or_else(timed, |lock| lock.run(isolation, timed))
    }

    fn history(&self) -> MutexGuard<'_, History> {
        self.history.lock().expect("no holder panics")
    }
}

/// For a caller that makes its own input file. Each start is a confirming run.
impl Lexer for Runner<'_> {
    fn start(&self, feed: Feed, limits: Limits) -> Result<Run> {
        let (Feed::Argument(path) | Feed::Stdin(path)) = feed;
        let input = fs::read(path).unwrap_or_default();
        // A crash may depend on how the file is named or given, so each way is counted apart.
        let key = FxBuildHasher.hash_one((path, matches!(feed, Feed::Stdin(_))));
        // Nothing else will run this input again, so a crash is always tried twice.
        let tries = if self.crashes_at_random { CONFIRMING_TRIES } else { QUICK_TRIES };
        let start =
            |isolation| self.start_past_crashes(feed, limits, isolation, (key, &input), tries);
        match start(Isolation::FromLexers)? {
            (Run { ending: Ending::Hung, .. }, _) if self.lock.is_some() => {
                Ok(start(Isolation::FromLexersAndBuilds)?.0)
            }
            (run, _) => Ok(run),
        }
    }

    fn folder(&self) -> &Path {
        self.lexer.folder()
    }
}
