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
        self.habits.iter().any(|habit| habit.rule == rule) || self.ways_of_failing(rule) > 0
    }

    /// How many examples, each of another kind, the rule has.
    pub fn ways_of_failing(&self, rule: RuleId) -> usize {
        let blames = self.failures.iter().map(|failure| &failure.blame);
        blames.filter(|blame| blame.rule == rule).collect::<HashSet<_>>().len()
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
        let own = Some(guess.rule).filter(|rule| self.has_failed(rule));
        let alike = || {
            let is_alike =
                |it: &Symptom| (it.guess.rule, it.guess.severity) == (guess.rule, guess.severity);
            self.causes.iter().filter(|(it, _)| is_alike(it)).map(|(_, &cause)| cause).min()
        };
        // A wrong place goes on being wrong, and any fault can stand in the way of a note.
        let far_reaching = || {
            let is_place = matches!(difference.severity, Severity::Line | Severity::Column);
            let faults = self.failures.iter().filter(|it| !it.difference.is_note);
            let mut faults = faults.map(|failure| &failure.blame);
            faults.find(|it| difference.is_note || is_place && it.severity == difference.severity)
        };
        let traced = self.causes.get(&symptom).copied();
        let triggered = symptom.triggered_by;
        traced.or(own).or_else(alike).or(triggered).or_else(|| Some(far_reaching()?.rule))
    }

    /// The habits, and then the simplest example of each way in which the lexer has failed.
    pub fn findings(&self) -> Vec<Finding> {
        let mut failures: Vec<_> = self.failures.iter().collect();
        failures.sort_by_cached_key(|failure| failure.probe.complexity());
        let mut ways = HashSet::new();
        failures.retain(|failure| ways.insert(&failure.blame));
        let examples = failures.into_iter().map(|Failure { file, difference, blame, .. }| {
            Finding::new(blame.rule, file.clone(), difference.clone())
        });
        self.habits.iter().cloned().chain(examples).collect()
    }
}
