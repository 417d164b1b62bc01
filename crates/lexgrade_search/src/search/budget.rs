//! Every limit on how often the lexer is started. A start may take half a second, as Java's does.

use std::collections::HashMap;

use lexgrade_courses::spec::RuleId;

use super::runner::Runner;

/// The search stops here. The rules' own probes that need a file to themselves are still run, and
/// the total stays within 600.
const MOST_STARTS: usize = 530;
/// After this many starts, a rule that has one example gets no more.
const STARTS_FOR_MORE_EXAMPLES: usize = 300;
/// Limits the reruns of probes that got no result in their pack, once the lexer has failed.
const MOST_RERUNS: usize = 60;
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

pub struct Budget<'a> {
    runner: &'a Runner<'a>,
    reruns: usize,
    whole_packs: usize,
    /// By the rule that each probe first seemed to break.
    shrinks: HashMap<RuleId, usize>,
}

impl<'a> Budget<'a> {
    pub fn new(runner: &'a Runner<'a>) -> Self {
        Self { runner, reruns: 0, whole_packs: 0, shrinks: HashMap::new() }
    }

    pub fn is_spent(&self) -> bool {
        self.runner.starts() >= MOST_STARTS
    }

    pub fn allows_rerun(&self) -> bool {
        self.reruns < MOST_RERUNS
    }

    pub fn allows_optional_rerun(&self) -> bool {
        self.reruns < OPTIONAL_RERUNS
    }

    pub fn count_rerun(&mut self) {
        self.reruns += 1;
    }

    pub fn allows_whole_pack(&self) -> bool {
        self.whole_packs < MOST_WHOLE_PACKS && !self.is_spent()
    }

    pub fn count_whole_pack(&mut self) {
        self.whole_packs += 1;
    }

    pub fn allows_shrinking_for(&self, rule: RuleId) -> bool {
        self.shrinks.get(rule) < Some(&MOST_SHRINKS_FOR_A_RULE)
    }

    pub fn allows_another_example_of(&self, rule: RuleId) -> bool {
        self.shrinks.get(rule) < Some(&(2 * MOST_SHRINKS_FOR_A_RULE))
            && self.runner.starts() < STARTS_FOR_MORE_EXAMPLES
    }

    pub fn count_shrinking_for(&mut self, rule: RuleId) {
        *self.shrinks.entry(rule).or_default() += 1;
    }

    /// The count of starts at which to stop shrinking `input`, if it begins now.
    pub fn end_of_shrinking(&self, input: &[u8]) -> usize {
        let is_pack = input.len() > 10_000;
        let starts = if is_pack { STARTS_TO_SHRINK_A_PACK } else { STARTS_TO_SHRINK_A_PROBE };
        MOST_STARTS.min(self.runner.starts() + starts)
    }
}
