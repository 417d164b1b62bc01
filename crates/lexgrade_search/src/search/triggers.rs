//! Which probes are likely to run into a known failure.
//!
//! A trigger is a guess. It keeps a probe out of a pack, puts it at the back of triage's queue, and
//! suggests the cause of a difference. It never makes a probe agree.

use lexgrade_courses::compare::Severity;
use lexgrade_courses::probe::{LexemeKey, Probe};
use lexgrade_courses::spec::RuleId;
use rustc_hash::FxHashSet;

/// Tokens that `rule` covers will probably fail, this badly, because the rule `cause` is broken.
#[derive(PartialEq, Eq)]
pub struct Trigger {
    pub rule: RuleId,
    pub severity: Severity,
    pub cause: RuleId,
}

#[derive(Default)]
pub struct Triggers {
    list: Vec<Trigger>,
    /// Lexemes that have been listed correctly. If `'@'` fails, `'q'` can still go in a pack.
    harmless: FxHashSet<LexemeKey>,
}

impl Triggers {
    pub fn add(&mut self, trigger: Trigger) {
        if !self.list.contains(&trigger) {
            self.list.push(trigger);
        }
    }

    /// Notes that each token of this probe was listed correctly, so none of them is a trigger.
    pub fn clear(&mut self, probe: &Probe) {
        self.harmless.extend(probe.exercised.iter().map(|(lexeme, _)| lexeme));
    }

    /// The rule of a known failure, at least as grave as `severity`, that `probe` may run into.
    pub fn cause_in(&self, probe: &Probe, severity: Severity) -> Option<RuleId> {
        let is_pulled = |trigger: &&Trigger| {
            let pulls = |(lexeme, rule): &(LexemeKey, RuleId)| {
                *rule == trigger.rule && !self.harmless.contains(lexeme)
            };
            trigger.severity.is_at_least(severity) && probe.exercised.iter().any(pulls)
        };
        self.list.iter().find(is_pulled).map(|trigger| trigger.cause)
    }
}

#[cfg(test)]
mod tests {
    use lexgrade_courses::Course;
    use lexgrade_courses::spec::Rulebook;

    use super::*;

    #[test]
    fn only_a_lexeme_that_has_never_been_listed_rightly_pulls_a_trigger() {
        let book = Rulebook::new(Course::Datalog.spec());
        let probe = |text: &str| Probe::new(&book, text.into());
        let mut triggers = Triggers::default();
        triggers.add(Trigger {
            rule: "string.plain",
            severity: Severity::Token,
            cause: "string.plain",
        });
        triggers.clear(&probe("'q'\n"));
        let causes = ["z '@'\n", "z 'q'\n", "z\n"]
            .map(|text| triggers.cause_in(&probe(text), Severity::Token));
        assert_eq!(causes, [Some("string.plain"), None, None]);
        assert_eq!(triggers.cause_in(&probe("'@'\n"), Severity::Ending), None);
    }
}
