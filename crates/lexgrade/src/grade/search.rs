//! Gets a result for each probe, in as few runs as it can.
//!
//! A lexer that crashes or loses its way leaves part of a pack with no result. That part is run
//! again without what is known to derail the lexer. If that leaves it as it was, it is halved.

use std::collections::HashSet;

use anyhow::Result;

use super::blame::guess;
use super::examiner::Examiner;
use super::inquiry::{Inquiry, Round};
use super::pack::{self, Reading};
use super::results::{Results, Seen};
use super::trace::Suspect;
use crate::compare::difference::{Aspect, Difference, Slip};
use crate::probes::probe::Probe;
use crate::probes::{Batch, Pack, Sort, built};
use crate::syllabus::common::{LARGE, SPEED};
use crate::syllabus::rule::Rule;

/// This many packs run side by side on any machine, so that a mark does not depend on the cores.
const PACKS_AT_ONCE: usize = 4;
/// A lexer that has failed gets this many runs for probes that it skipped in their first pack.
const MOST_RERUNS: usize = 60;
/// About as many as meet one wrong arrow of an automaton, and so derail one another in every pack.
const FEW_PROBES: usize = 100;
/// As many as a right lexer can be asked for, within its 170 starts.
const FIRST_RERUNS: usize = 9;
/// A rule with this many own probes that differ cannot pass, and has had its chance of an entry.
const ENOUGH_OBJECTIONS: usize = 3;
/// How many packs are examined as one input, to find a fault that no probe shows by itself.
const MOST_WHOLE_PACKS: usize = 2;

pub struct Search<'a> {
    pub examiner: &'a Examiner<'a>,
    pub results: Results<'a>,
    pub inquiry: Inquiry,
    /// Whether probes were left untried for lack of starts.
    pub is_cut_short: bool,
    reruns: usize,
    whole_packs: usize,
    /// The bytes in the largest pack that has ended well.
    largest_finished: usize,
}

impl<'a> Search<'a> {
    pub fn new(examiner: &'a Examiner<'a>, results: Results<'a>, inquiry: Inquiry) -> Self {
        Self {
            examiner,
            results,
            inquiry,
            is_cut_short: false,
            reruns: 0,
            whole_packs: 0,
            largest_finished: 0,
        }
    }

    /// What the mark rests on comes first, in case the starts run out.
    pub fn run(&mut self) -> Result<()> {
        let probes = self.results.probes;
        self.try_alone(&probes.programs.clone().collect::<Vec<_>>())?;
        for index in probes.programs.clone() {
            if self.results.differences(index).iter().any(|(difference, _)| !difference.is_note) {
                self.confirm(index)?;
            }
        }
        self.try_batch(&probes.own)?;
        let own = || probes.programs.end..probes.first_built;
        for round in [Round::New, Round::Triggered] {
            self.investigate(own(), round)?;
        }
        self.confirm_objections()?;
        if self.examiner.can_pack {
            self.try_batch(&probes.built)?;
        }
        for round in [Round::New, Round::Triggered, Round::Notes, Round::MoreExamples] {
            self.investigate(0..probes.all.len(), round)?;
        }
        self.confirm_objections()?;
        self.is_cut_short |= self.examiner.runner.is_spent();
        Ok(())
    }

    /// Stops at the first long probe that goes wrong, since each may take the whole time limit.
    /// No course tests at that size, so it is a note.
    pub fn try_long_probes(&mut self) -> Result<()> {
        for text in built::long(self.examiner.judge.book) {
            let probe = self.examiner.probe(text);
            if self.inquiry.has_failed(SPEED.id) || self.examiner.runner.is_spent() {
                break;
            } else if self.inquiry.triggers.cause_in(&probe, Aspect::Ending).is_none()
                && let Some(difference) = self.unexplained(&probe)?
            {
                self.inquiry.note_as_too_large(self.examiner, probe, difference);
            }
        }
        Ok(())
    }

    fn investigate(&mut self, indices: impl Iterator<Item = usize>, round: Round) -> Result<()> {
        self.inquiry.investigate(self.examiner, &mut self.results, indices, round)
    }

    fn record(&mut self, index: usize, seen: Seen, differences: Vec<Difference>) {
        if differences.iter().all(|difference| difference.aspect > Aspect::Label) {
            self.inquiry.triggers.clear(&self.results.probes.all[index]);
        }
        self.results.record(index, seen, differences);
    }

    fn confirm(&mut self, index: usize) -> Result<()> {
        let probe = &self.results.probes.all[index];
        let differences = self.examiner.confirm(probe)?;
        let is_fault = |(it, _): &(Difference, _)| !it.is_note && it.slip != Slip::Endless;
        if differences.is_empty() && self.results.differences(index).iter().any(is_fault) {
            match self.results.seen(index) {
                Some(Seen::InPack) => self.inquiry.false_alarms += 1,
                _ => self.inquiry.unrepeated.push(probe.text.clone()),
            }
        }
        self.record(index, Seen::Confirmed, differences);
        Ok(())
    }

    /// A rule loses its point only for a difference that shows with nothing else running.
    fn confirm_objections(&mut self) -> Result<()> {
        for rule in &self.examiner.judge.book.rules {
            for index in self.results.own_probes(rule) {
                if self.inquiry.has_failed(rule.id) || self.examiner.runner.is_spent() {
                    break;
                }
                let objects = |results: &Results| results.objection(rule, index).is_some();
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

    fn try_alone(&mut self, indices: &[usize]) -> Result<()> {
        let (examiner, probes) = (self.examiner, &self.results.probes.all);
        let found =
            examiner.runner.each(indices.len(), |at| examiner.alone(&probes[indices[at]]))?;
        indices
            .iter()
            .zip(found)
            .for_each(|(&index, found)| self.record(index, Seen::Alone, found));
        Ok(())
    }

    fn try_batch(&mut self, batch: &Batch) -> Result<()> {
        let examiner = self.examiner;
        for packs in batch.packs.chunks(PACKS_AT_ONCE) {
            if !examiner.can_pack || self.has_size_limit() {
                packs.iter().try_for_each(|pack| self.rerun(&pack.members, pack.sort))?;
                continue;
            }
            let members: Vec<_> =
                packs.iter().map(|pack| self.wanted(&pack.members, Aspect::Ending)).collect();
            let probes: Vec<_> = members.iter().map(|members| self.probes_at(members)).collect();
            let readings = examiner.runner.each(packs.len(), |at| examiner.packed(&probes[at]))?;
            for ((pack, members), reading) in packs.iter().zip(members).zip(readings) {
                let (false_alarms, has_ended_badly) =
                    (self.inquiry.false_alarms, reading.is_none());
                self.follow_up(&members, pack.sort, reading)?;
                let has_culprit = members.iter().any(|&index| {
                    self.differs_in(index, Aspect::Ending) || self.results.seen(index).is_none()
                });
                if self.inquiry.false_alarms > false_alarms || has_ended_badly && !has_culprit {
                    self.try_whole(pack)?;
                }
            }
        }
        self.try_alone(&batch.alone)
    }

    /// `members` have just been run as a pack.
    fn follow_up(&mut self, members: &[usize], sort: Sort, reading: Option<Reading>) -> Result<()> {
        let has_ended_badly = reading.is_none();
        for (&index, result) in members.iter().zip(reading.into_iter().flatten()) {
            if let Some(differences) = result {
                self.record(index, Seen::InPack, differences);
            }
        }
        if !has_ended_badly {
            self.largest_finished = self.largest_finished.max(self.bytes_in(members));
        }
        self.investigate(members.iter().copied(), Round::New)?;

        let mut left = self.wanted(members, Aspect::Token);
        let is_wanted = match sort {
            Sort::Clean | Sort::WithErrors => true,
            // Where the course lets a lexer lose its way, only a crash is worth following.
            Sort::Ruled(_) => has_ended_badly,
            // A lexer that stops at each error skips nearly all, and would need a start for each.
            Sort::PastTheEnd => {
                2 * left.len() < members.len()
                    || left.len() <= FEW_PROBES && self.reruns < FIRST_RERUNS
            }
        };
        if !is_wanted {
            let owed = self.owed();
            left.retain(|index| owed.contains(index));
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
        let mut members = self.wanted(members, Aspect::Token);
        let (count, owed) = (members.len(), self.owed());
        if self.examiner.runner.is_spent() {
            members.clear();
        } else if self.inquiry.has_fault() && self.reruns >= MOST_RERUNS {
            members.retain(|index| owed.contains(index));
        }
        self.is_cut_short |= members.len() < count;

        let is_too_large = self.has_size_limit() && self.bytes_in(&members) > self.largest_finished;
        if members.len() > 1 && (is_too_large || !self.examiner.can_pack) {
            return self.rerun_halves(&members, sort);
        }
        self.reruns += usize::from(members.iter().any(|index| !owed.contains(index)));
        match members[..] {
            [] => Ok(()),
            [only] => {
                self.try_alone(&members)?;
                self.investigate([only].into_iter(), Round::New)
            }
            _ => self.follow_up(&members, sort, self.examiner.packed(&self.probes_at(&members))?),
        }
    }

    /// A pack went wrong where its probes do not. It may be too large for the lexer, or one probe
    /// may leave something behind for another.
    fn try_whole(&mut self, pack: &Pack) -> Result<()> {
        if !pack.sort.is_binding()
            || self.whole_packs >= MOST_WHOLE_PACKS
            || self.examiner.runner.is_spent()
        {
            return Ok(());
        }
        self.whole_packs += 1;
        let probe = self.examiner.probe(pack::text(&self.probes_at(&pack.members)));
        match self.unexplained(&probe)? {
            // No handout asks for speed.
            Some(difference) if difference.slip == Slip::Endless => {
                self.inquiry.note_as_too_large(self.examiner, probe, difference);
            }
            Some(difference) => {
                _ = self.inquiry.trace(self.examiner, Suspect { probe, difference }, false)?
            }
            None => {}
        }
        Ok(())
    }

    /// Confirms a large input, and gives a difference on it that is put down to no known failure.
    fn unexplained(&self, probe: &Probe) -> Result<Option<Difference>> {
        let is_unexplained = |difference: &Difference| {
            let guess = guess(self.examiner.judge.book, probe, difference);
            let cause = || self.inquiry.cause_of(probe, difference, &guess);
            !difference.is_note && (difference.aspect == Aspect::Ending || cause().is_none())
        };
        Ok(self.examiner.confirm(probe)?.into_iter().find(is_unexplained))
    }

    /// The members that have no result, but for those likely to go wrong as gravely as `aspect`.
    fn wanted(&self, members: &[usize], aspect: Aspect) -> Vec<usize> {
        let owed = self.owed();
        let is_wanted = |index: &usize| {
            let is_triggered = || {
                self.inquiry.triggers.cause_in(&self.results.probes.all[*index], aspect).is_some()
            };
            self.results.seen(*index).is_none()
                && (owed.contains(index) || self.examiner.can_pack && !is_triggered())
        };
        members.iter().copied().filter(is_wanted).collect()
    }

    /// The own probes of the rules whose status is still open. Nothing keeps these from being run.
    fn owed(&self) -> HashSet<usize> {
        let is_open = |rule: &&Rule| {
            !self.inquiry.has_failed(rule.id) && self.results.objections(rule) < ENOUGH_OBJECTIONS
        };
        let open_rules = self.examiner.judge.book.rules.iter().filter(is_open);
        open_rules.flat_map(|rule| self.results.own_probes(rule)).collect()
    }

    fn has_size_limit(&self) -> bool {
        [LARGE.id, SPEED.id].iter().any(|rule| self.inquiry.has_failed(rule))
    }

    fn bytes_in(&self, members: &[usize]) -> usize {
        pack::text(&self.probes_at(members)).len()
    }

    fn differs_in(&self, index: usize, aspect: Aspect) -> bool {
        self.results.differences(index).iter().any(|(difference, _)| difference.aspect == aspect)
    }

    fn probes_at(&self, indices: &[usize]) -> Vec<&'a Probe> {
        indices.iter().map(|&index| &self.results.probes.all[index]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grade::stand_in::with_examiner;
    use crate::probes::Probes;

    #[test]
    fn every_own_probe_gets_a_result_though_its_pack_is_cut_off() {
        let stops_at_a_plus = |listing: &str| listing.split("(ADD").next().unwrap().into();
        with_examiner(stops_at_a_plus, |examiner| {
            let book = examiner.judge.book;
            let probes = Probes::new(book, Vec::new(), 1, 0);
            let mut search = Search::new(examiner, Results::new(book, &probes), Inquiry::default());
            search.try_batch(&probes.own).unwrap();
            assert!(search.owed().iter().all(|&index| search.results.seen(index).is_some()));
            let broken: HashSet<_> = search.inquiry.examples().map(|it| it.rule).collect();
            assert_eq!(broken, ["operator.each"].into());
        });
    }
}
