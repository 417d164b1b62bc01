//! Gets a verdict for every probe, and a cause for every failure.
//!
//! A pack is run again without the probes that known faults account for, until it agrees. One that
//! will not is split. So no probe hides another, and none passes unseen.

use std::collections::HashSet;

use anyhow::Result;

use super::blame::blame;
use super::challenge::Challenges;
use super::inquiry::{Inquiry, Looking, find_cause};
use super::ledger::{Ledger, State};
use super::mismatch::{Aspect, Mismatch, Slip, Verdict};
use super::runner::Patience;
use crate::probes::Pack;
use crate::probes::probe::Probe;
use crate::syllabus::common::{FINISH, SPEED};

/// How many probes on each side of a split are tried together.
const SEAM: usize = 5;

pub fn search(ledger: &mut Ledger) -> Result<()> {
    let probes = ledger.probes;
    let (mut alone, mut packs) = (probes.alone.clone(), &probes.packs[..]);
    if !ledger.examiner.can_pack {
        (alone, packs) = ((0..probes.listed).collect(), &[]);
        ledger.states[probes.listed..].fill(State::Excused);
    }
    let (binding, others): (Vec<&Pack>, Vec<_>) = packs.iter().partition(|pack| pack.is_binding);
    let (inquiry, tried) = Default::default();
    let mut search = Search { ledger, inquiry, tried, largest: usize::MAX };
    // Those that rest on a ruling come last, since they make the poorer evidence of a crash.
    let (ruled, plain): (Vec<_>, Vec<_>) =
        alone.into_iter().partition(|&index| !probes.all[index].rulings.is_empty());
    let mut challenges = Challenges::default();

    search.try_packs(binding.iter().map(|pack| pack.members.clone()).collect(), true)?;
    // What one round learns may free probes that were set aside, for the next.
    loop {
        let starts = search.ledger.starts();
        search.try_open(&plain)?;
        search.investigate_all(Looking::ForFaults)?;
        for pack in binding.iter().chain(&others) {
            search.settle(&pack.members, pack.is_binding)?;
        }
        if !challenges.make_one(search.ledger)? {
            search.try_open(&ruled)?;
            probes.large.iter().try_for_each(|&index| search.try_large(index))?;
            search.investigate_all(Looking::ForFaults)?;
            search.investigate_all(Looking::ForNotes)?;
        }
        if search.ledger.starts() == starts || search.ledger.is_exhausted() {
            return Ok(());
        }
    }
}

struct Search<'a, 'b> {
    ledger: &'a mut Ledger<'b>,
    inquiry: Inquiry,
    /// The packs that have been run.
    tried: HashSet<Vec<usize>>,
    /// The most probes in a pack, which falls if the lexer cannot take a large file.
    largest: usize,
}

impl Search<'_, '_> {
    fn investigate_all(&mut self, looking: Looking) -> Result<()> {
        let all = 0..self.ledger.states.len();
        self.inquiry.investigate(self.ledger, all, looking)
    }

    fn try_open(&mut self, alone: &[usize]) -> Result<()> {
        let open: Vec<_> =
            alone.iter().copied().filter(|&index| self.ledger.is_open(index)).collect();
        self.ledger.try_alone(&open)
    }

    fn try_packs(&mut self, packs: Vec<Vec<usize>>, is_binding: bool) -> Result<()> {
        let probes: Vec<_> = packs.iter().map(|members| self.ledger.probes_at(members)).collect();
        let results = self.ledger.examiner.examine_packs(&probes)?;
        for (members, (verdicts, is_fatal)) in packs.into_iter().zip(results) {
            for (&index, verdict) in members.iter().zip(verdicts) {
                let is_excused = !is_binding && (!is_fatal || self.may_skip_crash(index));
                match (&mut self.ledger.states[index], verdict) {
                    (state @ State::Open, Some(left)) => {
                        *state = State::Judged { left, was_alone: false }
                    }
                    (state @ State::Open, None) if is_excused => *state = State::Excused,
                    _ => {}
                }
            }
            self.tried.insert(members);
        }
        Ok(())
    }

    /// Whether a crash in this probe's pack, which is not binding, is not worth tracing to it: it
    /// may have come after an error, or the lexer is known to crash where only that counts.
    fn may_skip_crash(&self, index: usize) -> bool {
        let Ledger { examiner, probes, .. } = &*self.ledger;
        let is_known = examiner.causes.findings.iter().any(|finding| finding.rule == FINISH.id);
        index >= probes.listed
            && (is_known || examiner.judge.book.stops_at_error() && probes.all[index].has_errors)
    }

    /// Goes on until each probe of the pack has a verdict, or is accounted for.
    fn settle(&mut self, pack: &[usize], is_binding: bool) -> Result<()> {
        let members = loop {
            self.inquiry.investigate(self.ledger, pack.iter().copied(), Looking::ForFaults)?;
            let ledger = &*self.ledger;
            let stays = |&index: &usize| {
                !matches!(ledger.states[index], State::Excused) && !ledger.is_set_aside(index)
            };
            let members: Vec<_> = pack.iter().copied().filter(stays).collect();
            if ledger.is_exhausted()
                || !members.iter().any(|&index| matches!(ledger.states[index], State::Open))
            {
                return Ok(());
            } else if let [only] = members[..] {
                self.ledger.try_alone(&[only])?;
            } else if members.len() > self.largest || self.tried.contains(&members) {
                break members;
            } else {
                self.try_packs(vec![members], is_binding)?;
            }
        };
        let (left, right) = members.split_at(members.len() / 2);
        let findings = self.ledger.examiner.causes.findings.len();
        self.settle(left, is_binding)?;
        self.settle(right, is_binding)?;
        let is_unexplained = findings == self.ledger.examiner.causes.findings.len()
            && members.len() <= self.largest
            && !members.iter().any(|&index| self.ledger.is_set_aside(index));
        if is_unexplained && is_binding && !self.ledger.has_leak && !self.ledger.is_exhausted() {
            self.try_seam(
                &members[left.len().saturating_sub(SEAM)..members.len().min(left.len() + SEAM)],
            )?;
            if !self.ledger.has_leak {
                self.try_whole(&members)?;
            }
        }
        Ok(())
    }

    /// The pack failed and its halves did not. One probe may have left something behind for the next.
    fn try_seam(&mut self, members: &[usize]) -> Result<()> {
        let seam = self.as_one_probe(members);
        let verdict = self.ledger.examiner.examine(&seam)?.verdict();
        self.trace_leak(&seam, &verdict)
    }

    /// Or it failed for its size, or for something that builds up.
    fn try_whole(&mut self, members: &[usize]) -> Result<()> {
        let whole = self.as_one_probe(members);
        let was_steady = !self.ledger.examiner.runner.record().is_unsteady;
        let (verdict, has_ended_badly) = self.judge_large(&whole)?;
        if has_ended_badly {
            self.largest = members.len().div_ceil(2);
        }
        self.trace_leak(&whole, &verdict)?;
        if !self.ledger.has_leak && was_steady && self.ledger.examiner.runner.record().is_unsteady {
            self.ledger.unrepeated.push(whole.text);
        }
        Ok(())
    }

    fn as_one_probe(&self, members: &[usize]) -> Probe {
        let examiner = &self.ledger.examiner;
        examiner.probe(&[&examiner.judge.pack(&self.ledger.probes_at(members))])
    }

    fn trace_leak(&mut self, probe: &Probe, verdict: &Verdict) -> Result<()> {
        let is_new = |mismatch: &&Mismatch| match mismatch.aspect {
            _ if mismatch.is_note => false,
            Aspect::Ending | Aspect::Token => true,
            Aspect::Form => false,
            aspect => !self.ledger.examiner.causes.has_fault_in(aspect),
        };
        if let Some(&mismatch) = verdict.iter().find(is_new) {
            self.ledger.has_leak = find_cause(self.ledger, probe, mismatch, false)?;
        }
        Ok(())
    }

    fn try_large(&mut self, index: usize) -> Result<()> {
        if self.ledger.is_open(index) && !self.ledger.is_exhausted() {
            let (left, _) = self.judge_large(&self.ledger.probes.all[index])?;
            self.ledger.states[index] = State::Judged { left, was_alone: true };
        }
        Ok(())
    }

    /// No handout asks for speed, or for a quiet standard error, so a lack of either is a note and
    /// no part of the verdict. Tells too whether the run ended badly in any way.
    fn judge_large(&mut self, probe: &Probe) -> Result<(Verdict, bool)> {
        let examiner = &mut self.ledger.examiner;
        let trial = examiner.examine_anew(probe, Patience::Full)?;
        match trial.0.first() {
            Some((stopped @ Mismatch { slip: Slip::Hang | Slip::Flood, .. }, witness)) => {
                let note = Mismatch { rule: Some(SPEED.id), is_note: true, ..*stopped };
                let signature = blame(examiner.judge.book, &probe.text, &note).signature;
                if examiner.causes.with_signature(&signature).is_none() {
                    examiner.causes.add(signature, witness.clone());
                }
                Ok((Verdict::new(), true))
            }
            first => Ok((
                trial.verdict(),
                first.is_some_and(|(first, _)| first.aspect == Aspect::Ending),
            )),
        }
    }
}
