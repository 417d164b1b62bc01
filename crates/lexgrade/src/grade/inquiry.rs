//! The guesses: which of the probes that differ are worth tracing, and what the rest are put down to.
//!
//! Thousands may differ for one fault. Those that look alike are traced once, by the plainest.

use std::collections::{HashMap, HashSet};

use anyhow::Result;

use super::blame::{Blame, guess};
use super::examiner::Examiner;
use super::results::{Results, Seen};
use super::trace::{Failure, Suspect, trace};
use super::triggers::{Trigger, Triggers};
use crate::compare::difference::{Aspect, Difference, Slip};
use crate::probes::probe::Probe;
use crate::report::finding::{Finding, MOST_EXAMPLES};
use crate::syllabus::common::{LAST_TOKEN, SPEED};
use crate::syllabus::rule::{Rule, RuleId};

/// How many of the probes that seem to break one rule are traced: its examples, and some that
/// prove to be another rule's.
const MOST_TRACES: usize = 5;
/// A longer probe has so many pieces that some trigger nearly always accounts for it, rightly.
const SMALL_PROBE: usize = 100;
/// More examples are a luxury, which a lexer with many faults should not have to wait for.
const SPARE_STARTS: usize = 300;

/// Which differences are traced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Round {
    /// Those that no trigger accounts for.
    New,
    /// Those that one does, but under a rule that has not failed: it may hide a second fault.
    Triggered,
    /// Those under a rule that has failed.
    MoreExamples,
    Notes,
}

/// A first guess at the blame, and the cause that a trigger suggests.
type Look = (Blame, Option<RuleId>);

#[derive(Default)]
pub struct Inquiry {
    /// What calibration has found.
    pub habits: Vec<Finding>,
    pub failures: Vec<Failure>,
    pub triggers: Triggers,
    /// The rule that a difference of each look has proved to break.
    causes: HashMap<Look, RuleId>,
    traces: HashMap<RuleId, usize>,
    /// How many probes have differed in a pack, and not alone.
    pub false_alarms: usize,
    /// Inputs that failed once, and not again.
    pub unrepeated: Vec<Vec<u8>>,
}

impl Inquiry {
    pub fn after(habits: Vec<Finding>) -> Self {
        Self { habits, ..Self::default() }
    }

    pub fn has_failed(&self, rule: RuleId) -> bool {
        self.habits.iter().any(|habit| habit.rule == rule)
            || self.failures.iter().any(|it| it.blame.rule == rule)
    }

    /// Whether anything has been found that no ruling excuses.
    pub fn has_fault(&self) -> bool {
        !self.habits.is_empty() || self.failures.iter().any(|failure| !failure.difference.is_note)
    }

    /// The failed rule that a difference is put down to, if any.
    pub fn cause_of(
        &self,
        probe: &Probe,
        difference: &Difference,
        guess: &Blame,
    ) -> Option<RuleId> {
        let look = self.look(probe, difference, guess);
        let own = Some(guess.rule).filter(|rule| self.has_failed(rule));
        let alike = || {
            let is_alike =
                |(other, _): &&Look| (other.rule, other.aspect) == (guess.rule, guess.aspect);
            self.causes.iter().filter(|(look, _)| is_alike(look)).map(|(_, &cause)| cause).min()
        };
        // A wrong place goes on being wrong, and any fault can stand in the way of a note.
        let far_reaching = || {
            let is_place = matches!(difference.aspect, Aspect::Line | Aspect::Column);
            let faults = self.failures.iter().filter(|it| !it.difference.is_note);
            let mut faults = faults.map(|failure| &failure.blame);
            faults.find(|it| difference.is_note || is_place && it.aspect == difference.aspect)
        };
        // Where a run ends badly, the first guess is the poorest.
        let trigger = look.1.filter(|_| difference.aspect == Aspect::Ending);
        let traced = self.causes.get(&look).copied();
        traced.or(trigger).or(own).or_else(alike).or(look.1).or_else(|| Some(far_reaching()?.rule))
    }

    pub fn investigate(
        &mut self,
        examiner: &Examiner,
        results: &mut Results,
        indices: impl Iterator<Item = usize>,
        round: Round,
    ) -> Result<()> {
        let probes = results.probes;
        let mut differing: Vec<_> =
            indices.filter(|&index| !results.differences(index).is_empty()).collect();
        if round == Round::Notes {
            // A note is not shrunk. So it is best shown on one of its rule's own probes, which come
            // first, and never on a token that goes wrong even where the course gives no leeway.
            differing.sort_by_key(|index| probes.programs.contains(index));
            let is_kept = |rule: &&Rule| {
                !rule.counts() || !self.has_failed(rule.id) && results.objections(rule) == 0
            };
            let kept: HashSet<_> =
                examiner.judge.book.rules.iter().filter(is_kept).map(|rule| rule.id).collect();
            differing.retain(|&index| {
                probes.all[index].calls.iter().all(|(_, rule)| kept.contains(rule))
                    || results.differences(index).iter().all(|(it, _)| it.aspect == Aspect::Form)
            });
        } else {
            differing.sort_by_cached_key(|&index| probes.all[index].oddness());
        }
        for index in differing {
            while !examiner.runner.is_spent() {
                let is_due = |(difference, guess): &&(Difference, Blame)| {
                    self.is_due(examiner, &probes.all[index], difference, guess, round)
                        && !results.is_side_effect(index, difference, guess)
                };
                let Some((difference, guess)) =
                    results.differences(index).iter().find(is_due).cloned()
                else {
                    break;
                };
                *self.traces.entry(guess.rule).or_default() += 1;
                self.look_into(examiner, results, index, &difference, guess)?;
            }
        }
        Ok(())
    }

    /// Traces an input that is none of the probes.
    pub fn trace(
        &mut self,
        examiner: &Examiner,
        suspect: Suspect,
        shows_in_packs: bool,
    ) -> Result<Option<RuleId>> {
        let (input, slip) = (suspect.probe.text.clone(), suspect.difference.slip);
        let Some(failure) = trace(examiner, suspect, shows_in_packs)? else {
            // A run that was stopped early, and ends when it is given time, was only slow.
            self.unrepeated.extend((slip != Slip::Endless).then_some(input));
            return Ok(None);
        };
        let cause = failure.blame.rule;
        self.learn_triggers(&failure.probe, &failure.difference, &failure.blame, cause);
        self.failures.push(failure);
        Ok(Some(cause))
    }

    /// Records a confirmed difference as a note, since it needs a larger input than any course's test.
    pub fn note_as_too_large(&mut self, examiner: &Examiner, probe: Probe, difference: Difference) {
        let difference = Difference { rule: Some(SPEED.id), is_note: true, ..difference };
        let blame = guess(examiner.judge.book, &probe, &difference);
        self.failures.push(Failure { probe, difference, blame });
    }

    /// The habits, and then the plainest example of each way in which the lexer has failed.
    pub fn examples(&self) -> impl Iterator<Item = Finding> {
        let mut failures: Vec<_> = self.failures.iter().collect();
        failures.sort_by_cached_key(|failure| failure.probe.oddness());
        let mut ways = HashSet::new();
        failures.retain(|failure| ways.insert(&failure.blame));
        let examples = failures.into_iter().map(|Failure { difference, blame, .. }| Finding {
            is_fatal: difference.aspect == Aspect::Ending && !difference.is_note,
            ..Finding::new(blame.rule, difference.witness.clone())
        });
        self.habits.iter().cloned().chain(examples)
    }

    fn look(&self, probe: &Probe, difference: &Difference, guess: &Blame) -> Look {
        // A slip of form names its own rule, whatever else is wrong in the probe.
        let may_be_caused = difference.is_note || difference.aspect != Aspect::Form;
        let cause = self.triggers.cause_in(probe, difference.aspect.min(Aspect::Label));
        (guess.clone(), cause.filter(|_| may_be_caused))
    }

    fn is_due(
        &self,
        examiner: &Examiner,
        probe: &Probe,
        difference: &Difference,
        guess: &Blame,
        round: Round,
    ) -> bool {
        let most_traces = if round == Round::MoreExamples { 2 * MOST_TRACES } else { MOST_TRACES };
        if difference.is_note != (round == Round::Notes)
            || self.traces.get(guess.rule) >= Some(&most_traces)
        {
            return false;
        }
        let look = self.look(probe, difference, guess);
        let (is_triggered, has_failed) = (look.1.is_some(), self.has_failed(guess.rule));
        let is_small = probe.text.len() <= SMALL_PROBE;
        let is_wanted = match round {
            // What derails a pack is traced even so, for the sake of its trigger.
            Round::New => !is_triggered && (!has_failed || difference.aspect <= Aspect::Token),
            Round::Triggered => !has_failed && is_small,
            Round::MoreExamples => {
                let ways =
                    self.failures.iter().map(|it| &it.blame).filter(|it| it.rule == guess.rule);
                (1..MOST_EXAMPLES).contains(&ways.collect::<HashSet<_>>().len())
                    && is_small
                    && difference.rule.is_none()
                    && examiner.runner.starts() < SPARE_STARTS
            }
            Round::Notes => !is_triggered && !has_failed,
        };
        is_wanted && !self.causes.contains_key(&look)
    }

    fn look_into(
        &mut self,
        examiner: &Examiner,
        results: &mut Results,
        index: usize,
        difference: &Difference,
        guess: Blame,
    ) -> Result<()> {
        let probe = &results.probes.all[index];
        let was_packed = results.seen(index) == Some(Seen::InPack);
        if was_packed {
            results.record(index, Seen::Alone, examiner.alone(probe)?);
        }
        let mut alone = results.differences(index).iter().map(|(alone, _)| alone);
        let Some(alone) = alone.find(|alone| alone.is_like(difference)).cloned() else {
            self.false_alarms += usize::from(!difference.is_note);
            return Ok(());
        };
        let look = self.look(probe, difference, &guess);
        let Some(cause) =
            self.trace(examiner, Suspect { probe: probe.clone(), difference: alone }, was_packed)?
        else {
            results.record(index, Seen::Confirmed, examiner.confirm(probe)?);
            return Ok(());
        };
        // A fault that follows any error, say, is now known to follow this sort too.
        if examiner.judge.book.pieces(&probe.text).iter().filter(|piece| !piece.is_filler()).count()
            == 1
            && guess.rule != LAST_TOKEN.id
        {
            self.learn_triggers(probe, difference, &guess, cause);
        }
        self.causes.extend([(look, cause), (self.look(probe, difference, &guess), cause)]);
        Ok(())
    }

    fn learn_triggers(
        &mut self,
        probe: &Probe,
        difference: &Difference,
        blame: &Blame,
        cause: RuleId,
    ) {
        let Blame { rule, aspect, site, .. } = *blame;
        let calls = match probe.wide_ruling() {
            _ if difference.is_note => None,
            _ if rule == LAST_TOKEN.id => Some(rule),
            Some(ruling) if aspect == Aspect::Ending => Some(ruling),
            _ => site,
        };
        if let Some(calls) = calls {
            self.triggers.add(Trigger { calls, aspect, cause });
        }
    }
}
