//! Runs the lexer under test and ours on a file: with what time limit, and in what company.
//!
//! A quick run may overlap with others and may be stopped early, so it only raises a suspicion.
//! `confirm` settles it.

use std::collections::HashMap;
use std::hash::BuildHasher;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};
use std::{fmt, fs};

use anyhow::Result;
use bstr::ByteSlice;
use indicatif::ProgressBar;
use rustc_hash::FxBuildHasher;

use super::turns::{Company, Turns, side_by_side};
use crate::plan::Plan;
use crate::process::{Ending, Limits, Run};
use crate::report::finding::FOLDER;
use crate::scratch::Scratch;
use crate::subject::{Feed, Lexer};
use crate::syllabus::material::Material;

/// Each run holds its output in memory.
const MOST_JOBS: usize = 8;
/// Larger listings are those of packs and floods, which are not asked for twice.
const MOST_REMEMBERED_BYTES: usize = 20_000;
/// The search ends here. Within 600 starts, that leaves room for the rules' own probes that need a
/// file to themselves, which are run whatever happens.
const MOST_STARTS: usize = 530;

/// Both listings of one file.
pub struct Answers {
    pub expected: Vec<u8>,
    pub run: Run,
}

/// The error that ends a grading whose runs have disturbed one another.
#[derive(Debug)]
pub struct MindsOverlap;

impl fmt::Display for MindsOverlap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "An answer changed once no other run went on, so the lexer was run one at a time.",
        )
    }
}

impl std::error::Error for MindsOverlap {}

pub struct Runner<'a> {
    material: &'static Material,
    pub lexer: &'a dyn Lexer,
    plan: &'a Plan,
    jobs: usize,
    /// `None` unless other lexers are being graded at the same time.
    turns: Option<&'a Turns>,
    /// The company of a quick run.
    company: Company,
    progress: &'a ProgressBar,
    memory: Mutex<Memory>,
}

#[derive(Default)]
struct Memory {
    starts: usize,
    has_hung: bool,
    /// The longest that a run which ended has taken, scaled down to a tiny input.
    slowest: Duration,
    /// By the hash of each input, its last run.
    runs: HashMap<u64, PastRun>,
}

#[derive(Clone)]
struct PastRun {
    /// The hash of the listing and the ending.
    digest: u64,
    company: Company,
    /// The time limit, if the run reached it.
    hung_at: Option<Duration>,
    answers: Option<Arc<Answers>>,
}

impl<'a> Runner<'a> {
    pub fn new(
        material: &'static Material,
        lexer: &'a dyn Lexer,
        plan: &'a Plan,
        jobs: usize,
        turns: Option<&'a Turns>,
        progress: &'a ProgressBar,
    ) -> Self {
        let jobs = jobs.clamp(1, MOST_JOBS);
        let company = if jobs > 1 || turns.is_some() { Company::Any } else { Company::OnlyBuilds };
        Self { material, lexer, plan, jobs, turns, company, progress, memory: Mutex::default() }
    }

    /// Forgets every answer, and lets no more runs overlap.
    pub fn go_one_at_a_time(&mut self) {
        (self.jobs, self.company) = (1, Company::OnlyBuilds);
        self.memory().runs.clear();
    }

    pub fn starts(&self) -> usize {
        self.memory().starts
    }

    pub fn is_spent(&self) -> bool {
        self.starts() >= MOST_STARTS
    }

    /// A quick run, unless the answer is known.
    pub fn run(&self, input: &[u8]) -> Result<Arc<Answers>> {
        let time = self.quick_time(input);
        let past = self.past_run(input).filter(|past| past.hung_at.is_none_or(|at| at >= time));
        match past.and_then(|past| past.answers) {
            Some(answers) => Ok(answers),
            None => self.run_anew(input, time, self.company),
        }
    }

    /// What `work` gives for each number below `count`, on as many threads as may make quick runs.
    pub fn each<T: Send>(
        &self,
        count: usize,
        work: impl Fn(usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        side_by_side(count, self.jobs, work).into_iter().collect()
    }

    /// A new run, with the user's whole time limit and no other lexer running.
    pub fn confirm(&self, input: &[u8]) -> Result<Arc<Answers>> {
        let timeout = self.plan.timeout;
        let past = self.past_run(input);
        let has_hung = past.as_ref().is_some_and(|past| past.hung_at.is_some());
        let company = if has_hung { Company::Nothing } else { Company::OnlyBuilds };
        let answers = self.run_anew(input, timeout, company)?;
        if answers.run.ending == Ending::Hung && !has_hung && self.turns.is_some() {
            return self.run_anew(input, timeout, Company::Nothing);
        }

        let may_have_been_disturbed = |past: &PastRun| {
            past.company == Company::Any && past.hung_at.is_none_or(|at| at >= timeout)
        };
        let digest = digest_of(&answers.run);
        // A lexer that prints the time gives a new answer on every run, whatever the company.
        if past.filter(may_have_been_disturbed).is_some_and(|past| past.digest != digest)
            && digest_of(&self.run_anew(input, timeout, company)?.run) == digest
        {
            return Err(MindsOverlap.into());
        }
        Ok(answers)
    }

    pub fn write(&self, input: &[u8]) -> Result<Scratch> {
        let name = format!("case.{}", self.plan.edition.extension(self.material));
        Scratch::new(self.material, &name, input)
    }

    /// Starts the lexer alone, in a way of the caller's choosing, on a tiny input.
    pub fn start_alone(&self, feed: Feed) -> Result<Run> {
        self.start(feed, Limits::for_listing(0, self.plan.timeout))
    }

    /// Tells how long the run took, not counting the wait for its turn.
    fn start_in(&self, feed: Feed, limits: Limits, company: Company) -> Result<(Run, Duration)> {
        self.memory().starts += 1;
        self.progress.inc(1);
        if self.progress.length() <= Some(self.progress.position()) {
            self.progress.inc_length(50);
        }
        let timed = || {
            let began = Instant::now();
            Ok((self.lexer.start(feed, limits)?, began.elapsed()))
        };
        self.turns.map_or_else(timed, |turns| turns.run(company, timed))
    }

    fn run_anew(&self, input: &[u8], time: Duration, company: Company) -> Result<Arc<Answers>> {
        let (material, scratch) = (self.material, self.write(input)?);
        let path = &scratch.path;
        let (feed, expected) = match self.lexer.reads_stdin() {
            true => (Feed::Stdin(path), material.run(material.flags, &fs::read(path)?).stdout),
            false => (Feed::Argument(path), material.listing_of(path)),
        };
        let (run, took) =
            self.start_in(feed, Limits::for_listing(expected.len(), time), company)?;

        let prefix = scratch.prefix();
        let [expected, stdout, stderr] =
            [expected, run.stdout, run.stderr].map(|text| text.replace(&prefix, FOLDER));
        let [stdout, stderr] = [stdout, stderr]
            .map(|text| self.plan.edition.to_ours(material, input, &text).into_owned());
        let is_small = stdout.len() + stderr.len() <= MOST_REMEMBERED_BYTES;
        let answers =
            Arc::new(Answers { expected, run: Run { stdout, stderr, ending: run.ending } });

        let hung_at = (run.ending == Ending::Hung).then_some(time);
        let digest = digest_of(&answers.run);
        let past = PastRun { digest, company, hung_at, answers: is_small.then(|| answers.clone()) };
        let mut memory = self.memory();
        memory.runs.insert(FxBuildHasher.hash_one(input), past);
        memory.has_hung |= hung_at.is_some();
        if !run.ending.was_stopped() {
            memory.slowest = memory.slowest.max(took.div_f64(size_factor(input)));
        }
        Ok(answers)
    }

    /// Once the lexer has hung, twice what it has needed so far. A limit that proves too short
    /// grows, since the run that confirms it is then the slowest.
    fn quick_time(&self, input: &[u8]) -> Duration {
        /// For the hiccups of a machine, which a lexer that takes a millisecond would not survive.
        const MARGIN: Duration = Duration::from_millis(100);
        let (memory, timeout) = (self.memory(), self.plan.timeout);
        match memory.has_hung && !memory.slowest.is_zero() {
            true => timeout.min((2 * memory.slowest + MARGIN).mul_f64(size_factor(input))),
            false => timeout,
        }
    }

    fn past_run(&self, input: &[u8]) -> Option<PastRun> {
        self.memory().runs.get(&FxBuildHasher.hash_one(input)).cloned()
    }

    fn memory(&self) -> MutexGuard<'_, Memory> {
        self.memory.lock().expect("no holder panics")
    }
}

/// For a caller that makes its own input: the lexer, with nothing else running.
impl Lexer for Runner<'_> {
    fn start(&self, feed: Feed, limits: Limits) -> Result<Run> {
        match self.start_in(feed, limits, Company::OnlyBuilds)? {
            (Run { ending: Ending::Hung, .. }, _) if self.turns.is_some() => {
                Ok(self.start_in(feed, limits, Company::Nothing)?.0)
            }
            (run, _) => Ok(run),
        }
    }

    fn folder(&self) -> &Path {
        self.lexer.folder()
    }
}

/// How many times as long as a tiny file this one may take. A slow lexer gets through about this
/// many bytes in the time that it takes to start.
fn size_factor(input: &[u8]) -> f64 {
    1.0 + input.len() as f64 / 20_000.0
}

/// What a run prints before it dies, and which limit an endless loop meets first, are left to chance.
fn digest_of(run: &Run) -> u64 {
    match run.ending {
        Ending::Exited(status) => FxBuildHasher.hash_one((&run.stdout, status)),
        ending => ending.was_stopped().into(),
    }
}
