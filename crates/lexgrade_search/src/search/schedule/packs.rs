//! Gets a result for each probe of a batch, in as few runs as it can.
//!
//! A lexer that crashes or loses its way leaves part of a pack with no result. That part is run
//! again without the probes that have a trigger. If that takes no probe out, it is halved.

use std::collections::HashSet;

use anyhow::Result;
use lexgrade_courses::compare::{DiffKind, Severity};
use lexgrade_courses::probe::Probe;
use lexgrade_courses::spec::Rule;
use lexgrade_courses::spec::common::{LARGE, SPEED};

use super::Schedule;
use crate::probes::{Batch, Pack, Sort};
use crate::search::pack::{self, Reading};
use crate::search::results::Seen;
use crate::search::triage::Round;

/// The same on every machine, so that a mark does not depend on the number of cores.
const PACKS_AT_ONCE: usize = 4;
/// One wrong transition in a lexer's automaton affects about this many probes.
const FEW_PROBES: usize = 100;
/// Once this many of a rule's own probes differ, the rule cannot pass, and the rest may be skipped.
const ENOUGH_OBJECTIONS: usize = 3;

impl<'a> Schedule<'a> {
    pub(super) fn run_batch(&mut self, batch: &Batch) -> Result<()> {
        let runner = self.runner;
        for packs in batch.packs.chunks(PACKS_AT_ONCE) {
            if !runner.can_pack || self.has_size_limit() || self.budget.is_spent() {
                packs.iter().try_for_each(|pack| self.rerun(&pack.members, pack.sort))?;
                continue;
            }
            let members: Vec<_> =
                packs.iter().map(|pack| self.to_run(&pack.members, Severity::Ending)).collect();
            let probes: Vec<_> = members.iter().map(|members| self.probes_at(members)).collect();
            let readings = runner.each(&probes, |probes| pack::run(runner, probes))?;
            for ((pack, members), reading) in packs.iter().zip(members).zip(readings) {
                let (false_alarms, has_ended_badly) = (self.false_alarms, reading.is_none());
                self.take_in(&members, pack.sort, reading)?;
                let has_culprit = members.iter().any(|&index| self.may_end_badly(index));
                if self.false_alarms > false_alarms || has_ended_badly && !has_culprit {
                    self.examine_whole(pack)?;
                }
            }
        }
        self.run_alone(&batch.alone)
    }

    /// Records what a pack has shown, and runs again the members that got no result.
    fn take_in(&mut self, members: &[usize], sort: Sort, reading: Option<Reading>) -> Result<()> {
        let has_ended_badly = reading.is_none();
        for (&index, result) in members.iter().zip(reading.into_iter().flatten()) {
            if let Some(differences) = result {
                self.record(index, Seen::InPack, differences);
            }
        }
        if !has_ended_badly {
            self.largest_finished = self.largest_finished.max(self.bytes_in(members));
        }
        self.examine(members.iter().copied(), Round::New)?;

        let mut left = self.to_run(members, Severity::Token);
        let is_worth_rerunning = match sort {
            Sort::Clean | Sort::WithErrors => true,
            // The course lets a lexer lose its way in these, so only a crash is worth following.
            Sort::Ruled(_) => has_ended_badly,
            // A lexer that stops at its first error would need a start for each of these.
            Sort::PastTheEnd => {
                2 * left.len() < members.len()
                    || (1..=FEW_PROBES).contains(&left.len()) && self.budget.take_optional_rerun()
            }
        };
        if !is_worth_rerunning {
            let needed = self.needed_for_mark();
            left.retain(|index| needed.contains(index));
        }
        if left.len() < members.len() {
            self.rerun(&left, sort)
        } else {
            self.rerun_halves(&left, sort)
        }
    }

    fn rerun_halves(&mut self, members: &[usize], sort: Sort) -> Result<()> {
        let (first, second) = members.split_at(members.len() / 2);
        self.rerun(first, sort)?;
        self.rerun(second, sort)
    }

    fn rerun(&mut self, members: &[usize], sort: Sort) -> Result<()> {
        if !self.budget.has_starts() {
            return Ok(());
        }
        let members = self.to_run(members, Severity::Token);
        let is_too_large = self.has_size_limit() && self.bytes_in(&members) > self.largest_finished;
        if members.len() > 1 && (is_too_large || !self.runner.can_pack) {
            return self.rerun_halves(&members, sort);
        }
        match members[..] {
            [] => Ok(()),
            [only] => {
                self.run_alone(&members)?;
                self.examine([only].into_iter(), Round::New)
            }
            _ => self.take_in(&members, sort, pack::run(self.runner, &self.probes_at(&members))?),
        }
    }

    /// The pack went wrong, though its probes are right alone. It may be too large for the lexer,
    /// or one probe may leave a variable set that spoils a later one.
    fn examine_whole(&mut self, pack: &Pack) -> Result<()> {
        if !pack.sort.is_binding() || !self.budget.take_whole_pack() {
            return Ok(());
        }
        let probe = Probe::new(self.runner.book, pack::text(&self.probes_at(&pack.members)));
        match self.unexplained_difference(&probe)? {
            // No handout asks for speed.
            Some((slow, _)) if slow.kind == DiffKind::Endless => {
                self.note_as_too_large(probe, slow)
            }
            Some((difference, guess)) => {
                _ = self.add_failure(&probe, (&difference, &guess), false)?
            }
            None => {}
        }
        Ok(())
    }

    /// The members that have no result yet. One with a trigger of at least `severity` is left out,
    /// unless the mark needs it.
    fn to_run(&self, members: &[usize], severity: Severity) -> Vec<usize> {
        let needed = self.needed_for_mark();
        let wants_more = self.runner.can_pack && !self.budget.is_spent();
        let has_trigger = |index: usize| {
            self.faults.triggers.cause_in(&self.probes.all[index], severity).is_some()
        };
        let is_wanted = |&index: &usize| {
            self.results.seen(index).is_none()
                && (needed.contains(&index) || wants_more && !has_trigger(index))
        };
        members.iter().copied().filter(is_wanted).collect()
    }

    /// The own probes of the rules that may still pass.
    fn needed_for_mark(&self) -> HashSet<usize> {
        let is_open = |rule: &&Rule| {
            !self.faults.has_failed(rule.id) && self.results.objections(rule) < ENOUGH_OBJECTIONS
        };
        let open_rules = self.runner.book.rules.iter().filter(is_open);
        open_rules.flat_map(|rule| self.results.own_probes(rule)).collect()
    }

    /// Whether the lexer is known to fail on large files.
    fn has_size_limit(&self) -> bool {
        [LARGE.id, SPEED.id].iter().any(|rule| self.faults.has_failed(rule))
    }

    fn may_end_badly(&self, index: usize) -> bool {
        let mut differences = self.results.differences(index).iter();
        self.results.seen(index).is_none()
            || differences.any(|(it, _)| it.severity == Severity::Ending)
    }

    fn bytes_in(&self, members: &[usize]) -> usize {
        pack::text(&self.probes_at(members)).len()
    }

    fn probes_at(&self, indices: &[usize]) -> Vec<&'a Probe> {
        indices.iter().map(|&index| &self.probes.all[index]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::probes::Probes;
    use crate::search::fake::with_runner;

    #[test]
    fn every_own_probe_gets_a_result_though_its_pack_is_cut_off() {
        let stops_at_a_plus = |listing: &str| listing.split("(ADD").next().unwrap().into();
        with_runner(stops_at_a_plus, |runner| {
            let probes = Probes::new(runner.book, Vec::new(), 1, 0);
            let mut schedule = Schedule::new(runner, &probes, Vec::new());
            schedule.run_batch(&probes.own).unwrap();
            let needed = schedule.needed_for_mark();
            assert!(needed.iter().all(|&index| schedule.results.seen(index).is_some()));
            let broken: HashSet<_> = schedule.faults.findings().iter().map(|it| it.rule).collect();
            assert_eq!(broken, ["operator.each"].into());
        });
    }
}
