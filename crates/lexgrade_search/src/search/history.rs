//! What the lexer has answered so far, and how long it took.

use std::collections::HashMap;
use std::hash::BuildHasher;
use std::sync::Arc;
use std::time::Duration;

use lexgrade_run::run_lock::Isolation;
use lexgrade_run::{Ending, Run};
use rustc_hash::FxBuildHasher;

/// A larger listing comes from a pack or a flood, which is never needed twice.
const MOST_REMEMBERED_BYTES: usize = 20_000;

/// Both listings of one file.
pub struct Answers {
    pub expected: Vec<u8>,
    pub run: Run,
}

#[derive(Default)]
pub struct History {
    pub starts: usize,
    has_hung: bool,
    /// The longest time that a finished run has taken, scaled down to a tiny input.
    slowest: Duration,
    /// The last run on each input, by the input's hash.
    runs: HashMap<u64, PastRun>,
}

#[derive(Clone)]
pub struct PastRun {
    pub digest: u64,
    pub isolation: Isolation,
    /// The time limit, if the run reached it.
    pub hung_at: Option<Duration>,
    pub answers: Option<Arc<Answers>>,
}

impl History {
    pub fn last_run(&self, input: &[u8]) -> Option<PastRun> {
        self.runs.get(&FxBuildHasher.hash_one(input)).cloned()
    }

    /// `took` is the time limit, if the run reached it.
    pub fn add(
        &mut self,
        input: &[u8],
        answers: &Arc<Answers>,
        isolation: Isolation,
        took: Duration,
    ) {
        let run = &answers.run;
        let is_small = run.stdout.len() + run.stderr.len() <= MOST_REMEMBERED_BYTES;
        let hung_at = (run.ending == Ending::Hung).then_some(took);
        let answers = is_small.then(|| answers.clone());
        let past = PastRun { digest: digest_of(run), isolation, hung_at, answers };
        self.runs.insert(FxBuildHasher.hash_one(input), past);
        self.has_hung |= hung_at.is_some();
        if !run.ending.was_stopped() {
            self.slowest = self.slowest.max(took.div_f64(size_factor(input)));
        }
    }

    pub fn forget_runs(&mut self) {
        self.runs.clear();
    }

    /// The time limit of a quick run. Once the lexer has hung, it is twice what the lexer has needed
    /// so far. If that is too short, the confirming run finishes, and so raises the limit.
    pub fn quick_time(&self, input: &[u8], timeout: Duration) -> Duration {
        /// A machine may pause for this long, even when the lexer needs only a millisecond.
        const MARGIN: Duration = Duration::from_millis(100);
        match self.has_hung && !self.slowest.is_zero() {
            true => timeout.min((2 * self.slowest + MARGIN).mul_f64(size_factor(input))),
            false => timeout,
        }
    }
}

/// How many times as long as a tiny file this one may take. A slow lexer scans about 20,000 bytes
/// in the time that it takes to start.
fn size_factor(input: &[u8]) -> f64 {
    1.0 + input.len() as f64 / 20_000.0
}

/// A hash of the listing and the ending. It leaves out what varies by chance: how much a run
/// prints before it crashes, and which limit an endless loop meets first.
pub fn digest_of(run: &Run) -> u64 {
    match run.ending {
        Ending::Exited(status) => FxBuildHasher.hash_one((&run.stdout, status)),
        ending => ending.was_stopped().into(),
    }
}
