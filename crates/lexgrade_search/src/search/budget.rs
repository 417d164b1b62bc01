//! Every limit on how often the lexer is started, and for how long. A start may take a second, as
//! Java's does on Gradescope.

use std::collections::HashMap;

use lexgrade_courses::spec::RuleId;

use super::runner::Runner;

/// The search stops here. The rules' own probes that need a file to themselves are still run, and
/// the total stays within 600.
const MOST_STARTS: usize = 530;
/// After this many starts, a rule that has one example gets no more.
const STARTS_FOR_MORE_EXAMPLES: usize = 400;
/// Limits optional reruns, so that a correct lexer is started at most 170 times.
const OPTIONAL_RERUNS: usize = 9;
/// How many packs are shrunk as one input, to find a fault that no probe shows by itself.
const MOST_WHOLE_PACKS: usize = 2;
/// How many probes are shrunk for one rule. Some will prove to break another rule.
const MOST_SHRINKS_FOR_A_RULE: usize = 5;
/// The starts for shrinking one probe.
const STARTS_TO_SHRINK_A_PROBE: usize = 25;
/// Enough to halve a whole pack down to two lines that are far apart.
const STARTS_TO_SHRINK_A_PACK: usize = 100;
/// Until the mark's own runs are done, half of `--total-time` is kept for them.
const LATE_BEFORE_THE_MARK: f64 = 0.5;
/// After that, a fifth is kept for finishing the runs that are under way.
const LATE_AFTER_THE_MARK: f64 = 0.8;

pub struct Budget<'a> {
    runner: &'a Runner<'a>,
    /// The share of `--total-time` after which only what the mark needs is run.
    late_at: f64,
    optional_reruns: usize,
    whole_packs: usize,
    /// By the rule that each probe first seemed to break.
    shrinks: HashMap<RuleId, usize>,
}

impl<'a> Budget<'a> {
    pub fn new(runner: &'a Runner<'a>) -> Self {
        Self {
            runner,
            late_at: LATE_BEFORE_THE_MARK,
            optional_reruns: 0,
            whole_packs: 0,
            shrinks: HashMap::new(),
        }
    }

    /// Even the rules' own probes are not run again once the starts are used up.
    pub fn has_starts(&self) -> bool {
        self.runner.starts() < MOST_STARTS
    }

    /// Whether to leave out all that the mark does not need.
    pub fn is_spent(&self) -> bool {
        !self.has_starts() || self.runner.share_of_time_used() >= self.late_at
    }

    /// The runs that the mark needs are done, so the search may use the time kept for them.
    pub fn release_time(&mut self) {
        self.late_at = LATE_AFTER_THE_MARK;
    }

    /// Tells whether one was left.
    pub fn take_optional_rerun(&mut self) -> bool {
        self.optional_reruns += 1;
        self.optional_reruns <= OPTIONAL_RERUNS
    }

    /// Tells whether one was left.
    pub fn take_whole_pack(&mut self) -> bool {
        self.whole_packs += 1;
        self.whole_packs <= MOST_WHOLE_PACKS && !self.is_spent()
    }

    pub fn allows_shrinking_for(&self, rule: RuleId) -> bool {
        self.shrinks.get(rule) < Some(&MOST_SHRINKS_FOR_A_RULE)
    }

    pub fn allows_another_example_of(&self, rule: RuleId) -> bool {
        self.shrinks.get(rule) < Some(&(3 * MOST_SHRINKS_FOR_A_RULE))
            && self.runner.starts() < STARTS_FOR_MORE_EXAMPLES
    }

    pub fn count_shrinking_for(&mut self, rule: RuleId) {
        *self.shrinks.entry(rule).or_default() += 1;
    }

    /// The count of starts at which to stop shrinking `input`, if it begins now.
    pub fn end_of_shrinking(&self, input: &[u8]) -> usize {
        let is_pack = input.len() > 10_000;
        let starts = if is_pack { STARTS_TO_SHRINK_A_PACK } else { STARTS_TO_SHRINK_A_PROBE };
        self.runner.starts() + starts
    }
}
