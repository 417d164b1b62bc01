//! Gets a verdict for every probe, and a cause for every failure.
//!
//! A pack is run again without the probes that known faults account for, until it agrees. One that
//! will not is split. So no probe hides another, and none passes unseen.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use anyhow::Result;

use super::blame::{Blame, Signature, blame};
use super::diagnosis::{Diagnosis, diagnose};
use super::examiner::Examiner;
use super::mismatch::{Aspect, Mismatch, Slip, Verdict};
use super::runner::Patience;
use super::shrink::Failure;
use crate::probes::features::Feature;
use crate::probes::probe::{Probe, awkwardness};
use crate::probes::{Pack, Probes};

use crate::syllabus::common::{EVERY_BYTE, NAME, SPEED};

/// A lexer with dozens of faults gets no further than this.
const MOST_STARTS: usize = 1500;
/// How many probes are run alone, for each fault, to test what it seems to need.
const CHALLENGES: usize = 8;

#[derive(Clone)]
pub enum State {
    /// It has no verdict yet.
    Open,
    /// The mismatches that are not yet accounted for, and whether it had the file to itself.
    Judged { left: Verdict, was_alone: bool },
    /// It fails for a known cause, in a way that may hide the probes after it.
    Failed,
    /// It needs no verdict.
    Excused,
}

pub struct Search<'a> {
    pub examiner: Examiner<'a>,
    probes: &'a Probes,
    pub states: Vec<State>,
    /// The inputs of failures that could not be made to happen again.
    pub unrepeated: Vec<Vec<u8>>,
    /// The packs that have been run.
    tried: HashSet<Vec<usize>>,
    /// How often a failure of each sort was in a pack and not by itself.
    pack_only: HashMap<Signature, usize>,
    challenged: HashMap<Feature, usize>,
    /// The most probes in a pack, which falls if the lexer cannot take a large file.
    largest: usize,
    /// Whether a fault has been found that only shows across probes.
    leaks: bool,
}

impl<'a> Search<'a> {
    pub fn new(examiner: Examiner<'a>, probes: &'a Probes) -> Self {
        let states = vec![State::Open; probes.all.len()];
        let (unrepeated, tried, pack_only, challenged) = Default::default();
        Self {
            examiner,
            probes,
            states,
            unrepeated,
            tried,
            pack_only,
            challenged,
            largest: usize::MAX,
            leaks: false,
        }
    }

    pub fn run(&mut self) -> Result<()> {
        let probes = self.probes;
        let (mut alone, mut packs) = (probes.alone.clone(), &probes.packs[..]);
        if !self.examiner.can_pack {
            (alone, packs) = ((0..probes.listed).collect(), &[]);
            self.states[probes.listed..].fill(State::Excused);
        }
        let (binding, others): (Vec<&Pack>, Vec<_>) =
            packs.iter().partition(|pack| pack.is_binding);
        self.try_packs(binding.iter().map(|pack| pack.members.clone()).collect(), true)?;
        let mut starts_before = 0;
        loop {
            alone
                .iter()
                .filter(|&&index| self.is_open(index))
                .copied()
                .collect::<Vec<_>>()
                .chunks(32)
                .try_for_each(|some| self.try_alone(some))?;
            self.investigate(0..probes.all.len(), false)?;
            for pack in binding.iter().chain(&others) {
                self.settle(&pack.members, pack.is_binding)?;
            }
            if !self.challenge()? {
                probes.large.iter().try_for_each(|&index| self.try_large(index))?;
                self.investigate(0..probes.all.len(), false)?;
                self.investigate(0..probes.all.len(), true)?;
            }
            // What was learned may have freed probes that were set aside.
            let starts = self.examiner.runner.record().starts;
            if std::mem::replace(&mut starts_before, starts) == starts || self.is_exhausted() {
                return Ok(());
            }
        }
    }

    /// Whether the probe still needs a verdict.
    pub fn is_open(&self, index: usize) -> bool {
        matches!(self.states[index], State::Open) && !self.is_set_aside(index)
    }

    /// Whether the probe has a failure that counts, and that nothing accounts for.
    pub fn is_suspect(&self, index: usize) -> bool {
        self.unexplained(index).any(|mismatch| !mismatch.is_note)
    }

    fn is_exhausted(&self) -> bool {
        self.examiner.runner.record().starts >= MOST_STARTS
    }

    /// Whether a known fault would derail the probe, which therefore stays out of packs.
    fn is_set_aside(&self, index: usize) -> bool {
        let (causes, probe) = (&self.examiner.causes, &self.probes.all[index]);
        match &self.states[index] {
            State::Failed => true,
            State::Judged { left, .. } => left.iter().any(|mismatch| {
                mismatch.aspect <= Aspect::Token && causes.explaining(probe, mismatch).is_some()
            }),
            _ => causes.derailing(probe, index < self.probes.listed).next().is_some(),
        }
    }

    fn unexplained(&self, index: usize) -> impl Iterator<Item = Mismatch> {
        let left = match &self.states[index] {
            State::Judged { left, .. } => &left[..],
            _ => &[],
        };
        let causes = &self.examiner.causes;
        left.iter()
            .copied()
            .filter(move |mismatch| causes.explaining(&self.probes.all[index], mismatch).is_none())
    }

    fn probes_at(&self, indices: &[usize]) -> Vec<&'a Probe> {
        indices.iter().map(|&index| &self.probes.all[index]).collect()
    }

    fn try_alone(&mut self, indices: &[usize]) -> Result<()> {
        let verdicts = self.examiner.examine_each(&self.probes_at(indices))?;
        for (&index, left) in indices.iter().zip(verdicts) {
            self.states[index] = State::Judged { left, was_alone: true };
        }
        Ok(())
    }

    fn try_packs(&mut self, packs: Vec<Vec<usize>>, is_binding: bool) -> Result<()> {
        let probes: Vec<_> = packs.iter().map(|members| self.probes_at(members)).collect();
        for (members, (verdicts, is_fatal)) in
            packs.into_iter().zip(self.examiner.examine_packs(&probes)?)
        {
            let may_stop = !is_binding
                && (!is_fatal
                    || self.examiner.judge.book.stops_at_error() && self.have_errors(&members));
            for (&index, verdict) in members.iter().zip(verdicts) {
                match (&self.states[index], verdict) {
                    (State::Open, Some(left)) => {
                        self.states[index] = State::Judged { left, was_alone: false }
                    }
                    (State::Open, None) if may_stop => self.states[index] = State::Excused,
                    _ => {}
                }
            }
            self.tried.insert(members);
        }
        Ok(())
    }

    fn have_errors(&self, members: &[usize]) -> bool {
        self.probes.all[members[0]].has_errors
    }

    /// Goes on until each probe of the pack has a verdict, or is accounted for.
    fn settle(&mut self, pack: &[usize], is_binding: bool) -> Result<()> {
        let members = loop {
            self.investigate(pack.iter().copied(), false)?;
            let members: Vec<_> =
                pack.iter().copied().filter(|&index| !self.is_set_aside(index)).collect();
            if self.is_exhausted() || !members.iter().any(|&index| self.is_open(index)) {
                return Ok(());
            } else if let [only] = members[..] {
                self.try_alone(&[only])?;
            } else if members.len() > self.largest || self.tried.contains(&members) {
                break members;
            } else {
                self.try_packs(vec![members], is_binding)?;
            }
        };
        let (left, right) = members.split_at(members.len() / 2);
        let (findings, largest) = (self.examiner.causes.findings.len(), self.largest);
        self.settle(left, is_binding)?;
        self.settle(right, is_binding)?;
        let is_unchanged = findings == self.examiner.causes.findings.len()
            && members.len() <= largest.min(self.largest)
            && !members.iter().any(|&index| self.is_set_aside(index));
        if is_unchanged && is_binding && !self.is_exhausted() {
            self.try_whole(&members)
        } else {
            Ok(())
        }
    }

    /// The pack failed and its halves did not: for its size, or for what one probe left behind.
    fn try_whole(&mut self, members: &[usize]) -> Result<()> {
        let whole = self.examiner.probe(&[&self.examiner.judge.pack(&self.probes_at(members))]);
        let was_steady = !self.examiner.runner.record().is_unsteady;
        let verdict = self.judge_large(&whole)?;
        if verdict.iter().any(|mismatch| mismatch.aspect == Aspect::Ending) {
            self.largest = members.len().div_ceil(2);
        }
        let causes = &self.examiner.causes;
        let is_new = |mismatch: &&Mismatch| {
            mismatch.aspect <= Aspect::Token
                || mismatch.aspect != Aspect::Form && !causes.has_fault_in(mismatch.aspect)
        };
        match verdict
            .iter()
            .filter(|mismatch| {
                !mismatch.is_note && mismatch.slip != Slip::Hang && mismatch.slip != Slip::Flood
            })
            .find(is_new)
        {
            Some(&mismatch) if !self.leaks => {
                self.leaks = true;
                self.diagnose(&whole, mismatch, false)?;
            }
            None if was_steady && self.examiner.runner.record().is_unsteady => {
                self.unrepeated.push(whole.text);
            }
            _ => {}
        }
        Ok(())
    }

    fn try_large(&mut self, index: usize) -> Result<()> {
        if self.is_open(index) && !self.is_exhausted() {
            let mut left = self.judge_large(&self.probes.all[index])?;
            left.retain(|mismatch| !matches!(mismatch.slip, Slip::Hang | Slip::Flood));
            self.states[index] = State::Judged { left, was_alone: true };
        }
        Ok(())
    }

    /// No handout asks for speed, or for a quiet standard error, so a lack of either is a note.
    fn judge_large(&mut self, probe: &Probe) -> Result<Verdict> {
        let trial = self.examiner.examine_anew(probe, Patience::Full)?;
        if let Some((mismatch, witness)) =
            trial.0.iter().find(|(mismatch, _)| matches!(mismatch.slip, Slip::Hang | Slip::Flood))
        {
            let note = Mismatch { rule: Some(SPEED.id), is_note: true, ..*mismatch };
            let signature = blame(self.examiner.judge.book, &probe.text, &note).signature;
            if self.examiner.causes.with_signature(&signature).is_none() {
                self.examiner.causes.add(signature, witness.clone());
            }
        }
        Ok(trial.verdict())
    }

    /// Finds the cause of each failure among these probes, the gravest and simplest first.
    fn investigate(
        &mut self,
        indices: impl Iterator<Item = usize> + Clone,
        notes: bool,
    ) -> Result<()> {
        let mut done = HashSet::new();
        loop {
            let of_probe = |index| self.unexplained(index).map(move |mismatch| (index, mismatch));
            let mut suspects: Vec<_> = (indices.clone().flat_map(of_probe))
                .filter(|(index, mismatch)| {
                    mismatch.is_note == notes
                        && done.insert((*index, mismatch.aspect, mismatch.slip, mismatch.rule))
                })
                .collect();
            if suspects.is_empty() {
                return Ok(());
            }
            suspects.sort_by_cached_key(|&(index, mismatch)| {
                let probe = &self.probes.all[index];
                // A note is shown as it is found, and a fault is plainest in a good input.
                let is_poor = if notes {
                    index >= self.probes.listed
                } else {
                    probe.has_errors || mismatch.aspect == Aspect::Form && probe.text.len() < 2
                };
                // Either of these can pass for the other, and the simpler input tells which it is.
                let aspect =
                    if mismatch.aspect == Aspect::Label { Aspect::Token } else { mismatch.aspect };
                // Of the rules' own probes, those of the more general rules come last.
                (aspect, is_poor, awkwardness(&probe.text), Reverse(index))
            });
            for (index, mismatch) in suspects {
                if !self.is_exhausted() && self.unexplained(index).any(|left| left == mismatch) {
                    self.look_into(index, mismatch)?;
                }
            }
        }
    }

    fn look_into(&mut self, index: usize, mismatch: Mismatch) -> Result<()> {
        let probe = &self.probes.all[index];
        let Blame { first_sight: signature, culprit, .. } =
            blame(self.examiner.judge.book, &probe.text, &mismatch);
        let was_alone = matches!(self.states[index], State::Judged { was_alone: true, .. });
        let is_guess = mismatch.aspect == Aspect::Ending && !was_alone;
        if let Some(cause) = self.examiner.causes.precedent(&signature).filter(|_| !is_guess) {
            self.examiner.causes.suspect(probe, &mismatch, culprit, cause);
            self.account_for(index, &mismatch);
            return Ok(());
        }
        let calls_on = |rule| probe.features.contains(&Feature::calling(rule));
        let mut known = self.examiner.causes.findings.iter().map(|finding| finding.rule);
        // Whatever else a lexer does with a byte that it takes for EOF is the same fault.
        if (mismatch.is_note || mismatch.aspect >= Aspect::Line)
            && known.any(|rule| rule == EVERY_BYTE.id && calls_on(rule))
        {
            self.account_for(index, &mismatch);
            return Ok(());
        }
        if !was_alone
            && !is_guess
            && self.pack_only.get(&signature).is_some_and(|&times| times >= 2)
        {
            self.dismiss(index, &mismatch);
            return Ok(());
        }

        let verdict = self.examiner.examine(probe)?.verdict();
        if let Some(&again) = verdict.iter().find(|again| again.is_like(&mismatch)) {
            if self.examiner.causes.explaining(probe, &again).is_some()
                || self.diagnose(probe, again, !was_alone)?
            {
                self.account_for(index, &mismatch);
            }
        } else if was_alone || verdict.iter().any(|other| other.aspect <= Aspect::Token) {
            self.states[index] = State::Judged { left: verdict, was_alone: true };
            self.doubt_if_unsteady(probe, &mismatch, was_alone);
        } else if !is_guess && !mismatch.is_note && self.diagnose_in_company(probe, &mismatch)? {
            self.account_for(index, &mismatch);
        } else {
            *self.pack_only.entry(signature).or_default() += 1;
            self.dismiss(index, &mismatch);
        }
        Ok(())
    }

    /// Some faults show only in what follows, or only once they have added up.
    fn diagnose_in_company(&mut self, probe: &Probe, mismatch: &Mismatch) -> Result<bool> {
        let witness = self.examiner.judge.book.material.stock.line_witness.as_bytes();
        let thrice = probe.text.repeat(3);
        let company = self.examiner.probe(&[NAME.as_bytes(), b"\n", &thrice, witness, b"\n"]);
        match self.examiner.examine(&company)?.like(mismatch) {
            Some(&(again, _)) => self.diagnose(&company, again, false),
            None => Ok(false),
        }
    }

    /// Tells whether a cause was found.
    fn diagnose(
        &mut self,
        probe: &Probe,
        mismatch: Mismatch,
        shows_in_packs: bool,
    ) -> Result<bool> {
        match diagnose(
            &mut self.examiner,
            Failure { probe: probe.clone(), mismatch },
            shows_in_packs,
        )? {
            Diagnosis::Explained => {}
            Diagnosis::NotRepeated => self.unrepeated.push(probe.text.clone()),
            Diagnosis::NotHung => {
                let has_hung = |state: &State| matches!(state, State::Judged { left, .. } if left.iter().any(|left| left.slip == Slip::Hang));
                self.states
                    .iter_mut()
                    .filter(|state| has_hung(state))
                    .for_each(|state| *state = State::Open);
                self.tried.clear();
                self.examiner.forget_hangs();
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn doubt_if_unsteady(&mut self, probe: &Probe, mismatch: &Mismatch, was_alone: bool) {
        if was_alone
            && !mismatch.is_note
            && mismatch.slip != Slip::Hang
            && self.examiner.runner.record().is_unsteady
        {
            self.unrepeated.push(probe.text.clone());
        }
    }

    fn account_for(&mut self, index: usize, mismatch: &Mismatch) {
        match &mut self.states[index] {
            state if mismatch.aspect <= Aspect::Token => *state = State::Failed,
            State::Judged { left, .. } => left.retain(|other| other != mismatch),
            _ => {}
        }
    }

    /// The probe is innocent. The pack is to be run again, unless a known fault may have caused this.
    fn dismiss(&mut self, index: usize, mismatch: &Mismatch) {
        let has_cause = self.leaks
            || mismatch.aspect > Aspect::Token
                && self.examiner.causes.has_fault_in(mismatch.aspect);
        let is_binding = self
            .probes
            .packs
            .iter()
            .any(|pack| pack.is_binding && pack.members.binary_search(&index).is_ok());
        match &mut self.states[index] {
            State::Judged { left, .. }
                if mismatch.aspect != Aspect::Ending
                    && (has_cause || mismatch.is_note || !is_binding) =>
            {
                left.retain(|other| other != mismatch);
            }
            state => *state = State::Open,
        }
    }

    /// A feature may seem to be needed just because no probe with it has had a verdict. Runs a
    /// probe that is set aside for such a one, and tells whether there was any.
    fn challenge(&mut self) -> Result<bool> {
        let causes = &self.examiner.causes;
        let mut holders: HashMap<Feature, Vec<(usize, usize)>> = HashMap::new();
        for (index, probe) in self.probes.all.iter().enumerate().filter(|&(index, _)| {
            matches!(self.states[index], State::Open) && !self.probes.large.contains(&index)
        }) {
            let needs: Vec<_> =
                causes.derailing(probe, false).collect::<HashSet<_>>().into_iter().collect();
            needs
                .iter()
                .for_each(|&need| holders.entry(need).or_default().push((needs.len(), index)));
        }
        let is_spent =
            self.challenged.values().sum::<usize>() >= CHALLENGES * causes.findings.len();
        let times = |need: &Feature| self.challenged.get(need).copied().unwrap_or_default();
        let widest = holders
            .into_iter()
            .filter(|(need, _)| times(need) < 2)
            .max_by_key(|(need, holders)| (holders.len(), *need));
        let Some((need, mut holders)) = widest.filter(|_| !is_spent) else { return Ok(false) };
        // The one with the fewest other needs, and then an unlike one.
        holders.sort_unstable();
        let fewest = holders.iter().take_while(|holder| holder.0 == holders[0].0).count();
        let (_, index) = holders[if times(&need) == 0 { 0 } else { fewest / 2 }];
        *self.challenged.entry(need).or_default() += 1;
        self.try_alone(&[index])?;
        Ok(true)
    }
}
