//! The facts: how each probe has differed, if it has been run.

use lexgrade_courses::compare::{Blame, Difference, Severity, guess};
use lexgrade_courses::spec::{Rule, Rulebook, Topic};

use crate::probes::Probes;

/// How a probe was run. A later one is the better evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Seen {
    InPack,
    Alone,
    Confirmed,
}

pub struct ProbeResults<'a> {
    pub book: &'a Rulebook,
    pub probes: &'a Probes,
    all: Vec<Option<ProbeResult>>,
}

/// With no differences, the probe agrees.
type ProbeResult = (Seen, Vec<(Difference, Blame)>);

impl<'a> ProbeResults<'a> {
    pub fn new(book: &'a Rulebook, probes: &'a Probes) -> Self {
        Self { book, probes, all: vec![None; probes.all.len()] }
    }

    pub fn record(&mut self, index: usize, seen: Seen, differences: Vec<Difference>) {
        let with_guess = |difference| {
            let guess = guess(self.book, &self.probes.all[index], &difference);
            (difference, guess)
        };
        self.all[index] = Some((seen, differences.into_iter().map(with_guess).collect()));
    }

    /// `None` if the probe was not run, or its pack gave it no result.
    pub fn seen(&self, index: usize) -> Option<Seen> {
        self.all[index].as_ref().map(|(seen, _)| *seen)
    }

    /// Each with a first guess at what is to blame.
    pub fn differences(&self, index: usize) -> &[(Difference, Blame)] {
        self.all[index].as_ref().map_or(&[], |(_, differences)| differences)
    }

    pub fn count(&self) -> usize {
        self.all.iter().flatten().count()
    }

    pub fn own_probes(&self, rule: &Rule) -> impl Iterator<Item = usize> + use<'a> {
        self.probes.of_rule[rule.id].iter().copied()
    }

    /// A token that is misread often brings a stray line or a wrong column with it. So beside one,
    /// these are examined only on the probes of their own rule.
    pub fn is_side_effect(&self, index: usize, difference: &Difference, guess: &Blame) -> bool {
        let is_misread = |(it, _): &(Difference, _)| it.severity == Severity::Label && !it.is_note;
        matches!(difference.severity, Severity::Column | Severity::Form)
            && self.differences(index).iter().any(is_misread)
            && !self.probes.of_rule[guess.rule].contains(&index)
    }

    /// Whether one of the rule's own probes has a token that it is about, and was listed rightly.
    pub fn is_shown(&self, rule: &Rule) -> bool {
        let exercises_rule = |index: usize| {
            let lexemes = self.book.lexemes(&self.probes.all[index].text);
            rule.applies.is_none_or(|applies| lexemes.iter().any(applies))
        };
        self.own_probes(rule).any(|index| {
            self.seen(index).is_some()
                && self.objection(rule, index).is_none()
                && exercises_rule(index)
        })
    }

    /// How many of the rule's own probes have an objection.
    pub fn objections(&self, rule: &Rule) -> usize {
        self.own_probes(rule).filter(|&index| self.objection(rule, index).is_some()).count()
    }

    /// A difference on one of the rule's own probes that hides whether the rule is kept. A name with
    /// the wrong label does not tell against the comment beside it, but a lost token hides all else.
    pub fn objection(&self, rule: &Rule, index: usize) -> Option<&(Difference, Blame)> {
        self.differences(index).iter().find(|(difference, guess)| match difference.severity {
            _ if guess.rule == rule.id => true,
            _ if difference.is_note => false,
            Severity::Ending | Severity::Token => true,
            Severity::Line | Severity::Column => rule.topic == Topic::Places,
            Severity::Label | Severity::Form => false,
        })
    }
}
