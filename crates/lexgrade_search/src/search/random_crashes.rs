//! Notices crashes that do not depend on the input, as those from uninitialised memory do.
//!
//! The proof is an input on which the lexer has both crashed and finished.

use std::collections::HashMap;

use lexgrade_courses::compare::{DiffKind, Difference, Severity, describe, trouble};
use lexgrade_courses::spec::common::FINISH;
use lexgrade_run::Run;

use crate::report::findings::Finding;

#[derive(Default)]
pub struct CrashLog {
    /// By a hash of all that the lexer was given.
    tallies: HashMap<u64, Tally>,
}

#[derive(Default)]
struct Tally {
    finishes: usize,
    crashes: usize,
    /// The input, and how its first crash ended.
    example: Option<(Vec<u8>, Option<String>)>,
}

pub fn has_crashed(run: &Run) -> bool {
    trouble(run, 0) == Some(DiffKind::Crash)
}

impl CrashLog {
    /// Only for a run with no other lexer beside it, since an overlap can cause a crash too.
    pub fn add(&mut self, key: u64, input: &[u8], run: &Run) {
        let tally = self.tallies.entry(key).or_default();
        if has_crashed(run) {
            tally.crashes += 1;
            tally.example.get_or_insert_with(|| (input.into(), describe(run)));
        } else {
            tally.finishes += usize::from(!run.ending.was_stopped());
        }
    }

    /// How many crashes were on an input that the lexer has also finished.
    pub fn random_crashes(&self) -> usize {
        self.finished().map(|tally| tally.crashes).sum()
    }

    /// Whether more than a fifth of the runs crash at random. A few more tries then cannot tell
    /// which crashes are the input's doing, and a high mark would mislead.
    pub fn is_too_unreliable_to_mark(&self) -> bool {
        5 * self.random_crashes() > self.runs()
    }

    pub fn finding(&self) -> Option<Finding> {
        let examples = self.finished().filter_map(|tally| tally.example.clone());
        let (input, ending) = examples.min_by_key(|(input, _)| (input.len(), input.clone()))?;
        let help = format!(
            "It does not crash every time: the same input also ran with no crash. {} of {} runs crashed at random. \
             Look for memory that is read before it is set, or past the end of an array. In C or C++, \
             compile with -g -fsanitize=address,undefined or run the lexer under valgrind.",
            self.random_crashes(),
            self.runs()
        );
        let crash = Difference { ending, ..Difference::new(Severity::Ending, DiffKind::Crash) };
        Some(Finding { help: Some(help), ..Finding::new(FINISH.id, input, crash) })
    }

    /// The runs on inputs that the lexer has finished. Another input may crash it every time.
    fn runs(&self) -> usize {
        self.finished().map(|tally| tally.crashes + tally.finishes).sum()
    }

    fn finished(&self) -> impl Iterator<Item = &Tally> {
        self.tallies.values().filter(|tally| tally.finishes > 0)
    }
}
