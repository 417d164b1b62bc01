//! Which probes are likely to run into a known failure.
//!
//! A trigger is a guess. It keeps a probe out of a pack, puts it at the back of the queue for
//! tracing, and says what a rule waits on. It never makes a probe agree.

use rustc_hash::FxHashSet;

use crate::compare::difference::Aspect;
use crate::probes::probe::{PieceKey, Probe};
use crate::syllabus::rule::RuleId;

/// A piece that calls on the rule `calls` may go wrong in `aspect`, by a failure under `cause`.
#[derive(PartialEq, Eq)]
pub struct Trigger {
    pub calls: RuleId,
    pub aspect: Aspect,
    pub cause: RuleId,
}

#[derive(Default)]
pub struct Triggers {
    list: Vec<Trigger>,
    /// Pieces that have been listed rightly, so that a fault in a few strings does not rule out all.
    harmless: FxHashSet<PieceKey>,
}

impl Triggers {
    pub fn add(&mut self, trigger: Trigger) {
        if !self.list.contains(&trigger) {
            self.list.push(trigger);
        }
    }

    /// The lexer has cut and labelled this probe rightly.
    pub fn clear(&mut self, probe: &Probe) {
        self.harmless.extend(probe.calls.iter().map(|(piece, _)| piece));
    }

    /// The rule of a known failure, at least as grave as `aspect`, that `probe` may run into.
    pub fn cause_in(&self, probe: &Probe, aspect: Aspect) -> Option<RuleId> {
        let is_pulled = |trigger: &&Trigger| {
            let pulls = |(piece, rule): &(PieceKey, RuleId)| {
                *rule == trigger.calls && !self.harmless.contains(piece)
            };
            trigger.aspect <= aspect && probe.calls.iter().any(pulls)
        };
        self.list.iter().find(is_pulled).map(|trigger| trigger.cause)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::courses::Course;
    use crate::syllabus::rulebook::Rulebook;

    #[test]
    fn only_a_piece_that_has_never_been_listed_rightly_pulls_a_trigger() {
        let book = Rulebook::new(Course::Datalog.material());
        let probe = |text: &str| Probe::new(&book, text.into());
        let mut triggers = Triggers::default();
        triggers.add(Trigger {
            calls: "string.plain",
            aspect: Aspect::Token,
            cause: "string.plain",
        });
        triggers.clear(&probe("'q'\n"));
        let causes = ["z '@'\n", "z 'q'\n", "z\n"]
            .map(|text| triggers.cause_in(&probe(text), Aspect::Token));
        assert_eq!(causes, [Some("string.plain"), None, None]);
        assert_eq!(triggers.cause_in(&probe("'@'\n"), Aspect::Ending), None);
    }
}
