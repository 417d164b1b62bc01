//! Decides what is run next. It alone writes the results and the faults, and it holds the budget.

mod packs;

use anyhow::Result;
use lexgrade_courses::compare::{Blame, DiffKind, Difference, Severity, guess};
use lexgrade_courses::probe::Probe;
use lexgrade_courses::spec::RuleId;
use lexgrade_courses::spec::common::SPEED;

use super::budget::Budget;
use super::faults::Faults;
use super::minimize::Failure;
use super::results::{ProbeResults, Seen};
use super::runner::Runner;
use super::triage::{self, Round};
use crate::probes::{Probes, built};
use crate::report::findings::Finding;

pub struct Schedule<'a> {
    runner: &'a Runner<'a>,
    probes: &'a Probes,
    budget: Budget<'a>,
    results: ProbeResults<'a>,
    faults: Faults,
    /// Whether probes were left untried because the budget ran out.
    pub is_cut_short: bool,
    /// Inputs that failed once, and not again.
    pub unrepeated: Vec<Vec<u8>>,
    /// How many probes have differed in a pack, and not alone.
    false_alarms: usize,
    /// The bytes in the largest pack that the lexer has finished.
    largest_finished: usize,
}

impl<'a> Schedule<'a> {
    pub fn new(runner: &'a Runner<'a>, probes: &'a Probes, habits: Vec<Finding>) -> Self {
        Self {
            runner,
            probes,
            budget: Budget::new(runner),
            results: ProbeResults::new(runner.book, probes),
            faults: Faults::with_habits(habits),
            is_cut_short: false,
            unrepeated: Vec::new(),
            false_alarms: 0,
            largest_finished: 0,
        }
    }

    pub fn results(&self) -> &ProbeResults<'a> {
        &self.results
    }

    pub fn faults(&self) -> &Faults {
        &self.faults
    }

    /// What the mark needs comes first, in case the budget runs out.
    pub fn run(&mut self, programs: &[usize]) -> Result<()> {
        let probes = self.probes;
        self.run_alone(programs)?;
        for &index in programs {
            if self.results.differences(index).iter().any(|(difference, _)| !difference.is_note) {
                self.confirm(index)?;
            }
        }
        self.run_batch(&probes.own)?;
        self.confirm_objections()?;

        self.budget.release_time();
        for round in [Round::New, Round::Triggered] {
            self.examine(probes.programs.end..probes.first_built, round)?;
        }
        if self.runner.can_pack && !self.budget.is_spent() {
            self.run_batch(&probes.built)?;
        }
        for round in [Round::New, Round::Triggered, Round::Notes, Round::MoreExamples] {
            self.examine(0..probes.all.len(), round)?;
        }
        self.confirm_objections()?;
        self.is_cut_short = self.budget.is_spent();
        Ok(())
    }

    /// Stops at the first long probe that goes wrong, since each may take the whole time limit.
    pub fn run_long_probes(&mut self) -> Result<()> {
        for text in built::long(self.runner.book) {
            let probe = Probe::new(self.runner.book, text);
            if self.faults.has_failed(SPEED.id) || self.budget.is_spent() {
                break;
            } else if let Some((difference, _)) = self.unexplained_difference(&probe)? {
                self.note_as_too_large(probe, difference);
            }
        }
        Ok(())
    }

    fn run_alone(&mut self, indices: &[usize]) -> Result<()> {
        let (runner, probes) = (self.runner, &self.probes.all);
        let found = runner.each(indices, |&index| runner.differences(&probes[index]))?;
        for (&index, differences) in indices.iter().zip(found) {
            self.record(index, Seen::Alone, differences);
        }
        Ok(())
    }

    fn record(&mut self, index: usize, seen: Seen, differences: Vec<Difference>) {
        if !differences.iter().any(|it| it.severity.is_at_least(Severity::Label)) {
            self.faults.triggers.clear(&self.probes.all[index]);
        }
        self.results.record(index, seen, differences);
    }

    fn confirm(&mut self, index: usize) -> Result<()> {
        let probe = &self.probes.all[index];
        let differences = self.runner.confirmed_differences(probe)?;
        let is_fault = |(it, _): &(Difference, _)| !it.is_note && self.should_repeat(it);
        if differences.is_empty() && self.results.differences(index).iter().any(is_fault) {
            match self.results.seen(index) {
                Some(Seen::InPack) => self.false_alarms += 1,
                _ => self.unrepeated.push(probe.text.clone()),
            }
        }
        self.record(index, Seen::Confirmed, differences);
        Ok(())
    }

    /// A rule loses its point only for a difference that shows with nothing else running.
    fn confirm_objections(&mut self) -> Result<()> {
        for rule in &self.runner.book.rules {
            for index in self.results.own_probes(rule) {
                if self.faults.has_failed(rule.id) || !self.budget.has_starts() {
                    break;
                }
                let objects = |results: &ProbeResults| results.objection(rule, index).is_some();
                if objects(&self.results) && self.results.seen(index) < Some(Seen::Confirmed) {
                    self.confirm(index)?;
                }
                if objects(&self.results) {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Follows up each difference on these probes that triage chooses.
    fn examine(&mut self, indices: impl Iterator<Item = usize>, round: Round) -> Result<()> {
        for index in triage::queue(&self.results, indices, round) {
            while !self.budget.is_spent()
                && let Some((difference, guess)) =
                    triage::next_difference(&self.results, &self.faults, &self.budget, index, round)
            {
                self.budget.count_shrinking_for(guess.rule);
                self.follow_up(index, &difference, &guess)?;
            }
        }
        Ok(())
    }

    fn follow_up(&mut self, index: usize, difference: &Difference, guess: &Blame) -> Result<()> {
        let probe = &self.probes.all[index];
        // In a pack, the probe before it may have caused the difference.
        let was_packed = self.results.seen(index) == Some(Seen::InPack);
        if was_packed {
            self.results.record(index, Seen::Alone, self.runner.differences(probe)?);
        }
        let mut alone = self.results.differences(index).iter().map(|(alone, _)| alone);
        let Some(alone) = alone.find(|alone| alone.is_like(difference)).cloned() else {
            self.false_alarms += usize::from(!difference.is_note);
            return Ok(());
        };
        let symptom = self.faults.symptom(probe, difference, guess);
        match self.add_failure(probe, (&alone, guess), was_packed)? {
            Some(cause) => self.faults.explain(symptom, cause),
            None => {
                let differences = self.runner.confirmed_differences(probe)?;
                self.results.record(index, Seen::Confirmed, differences);
            }
        }
        Ok(())
    }

    /// Gives the rule that the failure breaks, or `None` if it does not happen again.
    fn add_failure(
        &mut self,
        probe: &Probe,
        found: (&Difference, &Blame),
        shows_in_packs: bool,
    ) -> Result<Option<RuleId>> {
        match triage::diagnose(self.runner, &self.budget, probe, found, shows_in_packs)? {
            Some((failure, triggers)) => {
                let cause = failure.blame.rule;
                self.faults.add(failure, triggers);
                return Ok(Some(cause));
            }
            None if self.should_repeat(found.0) => self.unrepeated.push(probe.text.clone()),
            None => {}
        }
        Ok(None)
    }

    /// A quick run that was stopped may only have been slow. And random crashes have their own entry.
    fn should_repeat(&self, difference: &Difference) -> bool {
        match difference.kind {
            DiffKind::Endless => false,
            DiffKind::Crash => !self.runner.crashes_at_random,
            _ => true,
        }
    }

    /// Confirms a large input, and gives a difference on it that no known failure explains.
    fn unexplained_difference(&self, probe: &Probe) -> Result<Option<(Difference, Blame)>> {
        let unexplained = |difference: Difference| {
            let guess = guess(self.runner.book, probe, &difference);
            let is_new = difference.severity == Severity::Ending
                || self.faults.cause_of(probe, &difference, &guess).is_none();
            is_new.then_some((difference, guess))
        };
        let found = self.runner.confirmed_differences(probe)?;
        Ok(found.into_iter().filter(|difference| !difference.is_note).find_map(unexplained))
    }

    /// No course tests at such a size, so the failure is only a note.
    fn note_as_too_large(&mut self, probe: Probe, difference: Difference) {
        let difference = Difference { rule: Some(SPEED.id), is_note: true, ..difference };
        let blame = guess(self.runner.book, &probe, &difference);
        self.faults
            .add(Failure { blame, ..Failure::new(self.runner, probe, difference) }, Vec::new());
    }
}
