//! The status of each rule, and the mark. Nothing here starts a lexer or guesses at a cause.

use lexgrade_courses::spec::RuleId;
use serde::{Deserialize, Serialize};

use super::example::Mismatch;
use super::findings::{Doubt, ProgramRun};
use super::rule_info::RuleInfo;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RuleResult {
    #[serde(flatten)]
    pub info: RuleInfo,
    pub status: Status,
    /// If it is waiting, the failed rule because of which one of its own probes differs.
    pub waits_on: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Passed,
    /// `class` once stored this word for a failed rule that does not count.
    #[serde(alias = "differs")]
    Failed,
    Waiting,
    Undecided,
    /// It cannot be tried with this command, and is left out of the score.
    Untried,
}

/// One sample program, or one of the course's tests.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ProgramResult {
    pub name: String,
    #[serde(skip)]
    pub input: Vec<u8>,
    pub right: bool,
    /// The failed rules that are its likely causes.
    pub causes: Vec<String>,
    #[serde(flatten)]
    pub mismatch: Mismatch,
}

/// So many out of so many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share(pub usize, pub usize);

impl RuleResult {
    /// `counts` tells whether a failure under a rule costs anything.
    pub(super) fn new(
        info: &RuleInfo,
        is_broken: bool,
        doubt: Option<Doubt>,
        counts: impl Fn(RuleId) -> bool,
    ) -> Self {
        let (status, waits_on) = match doubt {
            _ if is_broken => (Status::Failed, None),
            None => (Status::Passed, None),
            // What a waived fault hides must not cost the student either.
            Some(Doubt::WaitsOn(rule)) if !counts(rule) => (Status::Untried, Some(rule)),
            Some(Doubt::WaitsOn(rule)) => (Status::Waiting, Some(rule)),
            Some(Doubt::Undecided) => (Status::Undecided, None),
            Some(Doubt::Untried) => (Status::Untried, None),
        };
        Self { info: info.clone(), status, waits_on: waits_on.map(String::from) }
    }

    /// Whether it is one of the rules that the score is a share of.
    pub fn is_scored(&self) -> bool {
        self.info.counts && self.status != Status::Untried
    }
}

impl ProgramResult {
    /// With no mismatch, its causes are notes. One of those still counts if it is required.
    pub(super) fn new(run: ProgramRun, counts: impl Fn(RuleId) -> bool) -> Self {
        let mut causes: Vec<_> =
            run.causes.into_iter().filter(|&it| counts(it)).map(String::from).collect();
        let right = run.mismatch.is_none() && causes.is_empty();
        causes.sort_unstable();
        causes.dedup();
        let mismatch = run.mismatch.unwrap_or_default();
        Self { name: run.name, input: run.input, right, causes, mismatch }
    }
}

impl Share {
    pub fn of_rules(rules: &[RuleResult]) -> Self {
        let scored = || rules.iter().filter(|rule| rule.is_scored());
        Self(scored().filter(|rule| rule.status == Status::Passed).count(), scored().count())
    }

    pub fn of_programs(programs: &[ProgramResult]) -> Self {
        Self(programs.iter().filter(|program| program.right).count(), programs.len())
    }

    pub fn is_whole(self) -> bool {
        self.0 == self.1
    }

    /// Rounded down, so that only a whole share gives 100.
    pub fn percent(self) -> u8 {
        (100 * self.0).checked_div(self.1).unwrap_or(100) as u8
    }

    pub fn mean(self, other: Self) -> Self {
        // Nothing out of nothing is a whole share.
        let [Self(a, b), Self(c, d)] =
            [self, other].map(|it| if it.1 == 0 { Self(1, 1) } else { it });
        Self(a * d + c * b, 2 * b * d)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mean_is_rounded_down_once() {
        assert_eq!(Share(39, 40).mean(Share(29, 30)).percent(), 97);
        assert_eq!(Share(999, 1000).mean(Share(30, 30)).percent(), 99);
        assert_eq!(Share(20, 40).mean(Share(0, 0)).percent(), 75);
    }
}
