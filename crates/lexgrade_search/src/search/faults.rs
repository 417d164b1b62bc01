//! The faults that have been found, and which of them is the likely cause of a difference.

use std::collections::{HashMap, HashSet};

use lexgrade_courses::compare::{Blame, Difference, Severity};
use lexgrade_courses::probe::Probe;
use lexgrade_courses::spec::RuleId;

use super::minimize::Failure;
use super::triggers::{Trigger, Triggers};
use crate::report::findings::Finding;

/// What a difference looks like before it is shrunk. Thousands of probes may differ because of one
/// fault, so only one probe with each symptom is shrunk.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Symptom {
    guess: Blame,
    /// The rule of a known failure whose trigger is in the probe.
    pub triggered_by: Option<RuleId>,
}

#[derive(Default)]
pub struct Faults {
    /// What the lexer gets wrong on every input.
    pub habits: Vec<Finding>,
    failures: Vec<Failure>,
    pub triggers: Triggers,
    /// The rule that a probe with each symptom proved to break, once it was shrunk.
    causes: HashMap<Symptom, RuleId>,
}

impl Faults {
    pub fn with_habits(habits: Vec<Finding>) -> Self {
        Self { habits, ..Self::default() }
    }

    pub fn add(&mut self, failure: Failure, triggers: Vec<Trigger>) {
        self.failures.push(failure);
        triggers.into_iter().for_each(|trigger| self.triggers.add(trigger));
    }

    pub fn explain(&mut self, symptom: Symptom, cause: RuleId) {
        self.causes.insert(symptom, cause);
    }

    pub fn is_explained(&self, symptom: &Symptom) -> bool {
        self.causes.contains_key(symptom)
    }

    pub fn has_failed(&self, rule: RuleId) -> bool {
        self.habits.iter().any(|habit| habit.rule == rule)
            || self.failures.iter().any(|it| it.blame.rule == rule)
    }

    /// One for each example that the rule has.
    pub fn ways_of_failing(&self, rule: RuleId) -> HashSet<&Blame> {
        let blames = self.failures.iter().map(|failure| &failure.blame);
        blames.filter(|blame| blame.rule == rule).collect()
    }

    /// Whether anything has been found that is more than a note.
    pub fn has_any(&self) -> bool {
        !self.habits.is_empty() || self.failures.iter().any(|failure| !failure.difference.is_note)
    }

    pub fn symptom(&self, probe: &Probe, difference: &Difference, guess: &Blame) -> Symptom {
        // A fault that only mislabels a token can explain nothing worse than that.
        let is_grave = difference.severity.is_at_least(Severity::Token);
        let severity = if is_grave { difference.severity } else { Severity::Label };
        let triggered_by = self.triggers.cause_in(probe, severity);
        Symptom { guess: guess.clone(), triggered_by }
    }

    /// The failed rule that is the likely cause of a difference, if there is one.
    pub fn cause_of(
        &self,
        probe: &Probe,
        difference: &Difference,
        guess: &Blame,
    ) -> Option<RuleId> {
        let symptom = self.symptom(probe, difference, guess);
        let is_place = matches!(difference.severity, Severity::Line | Severity::Column);
        // A wrong line number goes on being wrong, and any fault can get in the way of a note.
        let reaches_it = |failure: &&Failure| {
            !failure.difference.is_note
                && (difference.is_note || is_place && failure.blame.severity == difference.severity)
        };
        let by_shrinking = self.causes.get(&symptom).copied();
        by_shrinking
            .or(Some(guess.rule).filter(|rule| self.has_failed(rule)))
            .or(symptom.triggered_by)
            .or_else(|| self.failures.iter().find(reaches_it).map(|failure| failure.blame.rule))
    }

    /// The habits, and then the simplest example of each way in which the lexer has failed.
    pub fn findings(&self) -> Vec<Finding> {
        let mut failures: Vec<_> = self.failures.iter().collect();
        failures.sort_by_cached_key(|failure| failure.probe.complexity());
        let mut ways = HashSet::new();
        failures.retain(|failure| ways.insert(&failure.blame));
        let examples = failures.into_iter().map(|Failure { file, difference, blame, .. }| {
            let finding = Finding::new(blame.rule, file.clone(), difference.clone());
            Finding { construct: blame.construct.clone(), ..finding }
        });
        self.habits.iter().cloned().chain(examples).collect()
    }
}

#[cfg(test)]
mod tests {
    use lexgrade_courses::compare::{DiffKind, guess};

    use super::*;
    use crate::search::fake::with_runner;

    #[test]
    fn each_guess_at_a_cause_gives_way_to_the_one_before_it() {
        with_runner(str::to_owned, |runner| {
            let misplaced = Difference::new(Severity::Line, DiffKind::Misplaced);
            let failure = |text: &str| {
                let difference = Difference { entry: 1, ..misplaced.clone() };
                Failure::new(runner, Probe::new(runner.book, text.into()), difference)
            };
            let Failure { probe, difference, .. } = failure("#|\n|# +\n");
            let guess = guess(runner.book, &probe, &difference);
            let mut faults = Faults::default();
            assert_eq!(faults.cause_of(&probe, &difference, &guess), None);

            faults.add(failure("'\n' q\n"), Vec::new());
            let any_wrong_line = faults.cause_of(&probe, &difference, &guess);
            let (rule, severity) = ("operator.each", Severity::Label);
            faults.triggers.add(Trigger { rule, severity, cause: rule });
            let by_trigger = faults.cause_of(&probe, &difference, &guess);
            faults.add(failure("#|\n|# q\n"), Vec::new());
            let own_rule = faults.cause_of(&probe, &difference, &guess);
            faults.explain(faults.symptom(&probe, &difference, &guess), "comment.block");
            let by_shrinking = faults.cause_of(&probe, &difference, &guess);
            assert_eq!(
                [any_wrong_line, by_trigger, own_rule, by_shrinking].map(Option::unwrap),
                ["place.in-string", "operator.each", "place.in-comment", "comment.block"]
            );
        });
    }
}
