//! Where each probe stands.

use anyhow::Result;

use super::examiner::Examiner;
use super::mismatch::{Aspect, Mismatch, Slip, Verdict};
use crate::probes::Probes;
use crate::probes::probe::Probe;

/// A lexer with dozens of faults gets no further than this.
const MOST_STARTS: usize = 1500;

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

pub struct Ledger<'a> {
    pub examiner: Examiner<'a>,
    pub probes: &'a Probes,
    pub states: Vec<State>,
    /// The inputs of failures that could not be made to happen again.
    pub unrepeated: Vec<Vec<u8>>,
    /// Whether a fault has been found that only shows across probes.
    pub has_leak: bool,
}

impl<'a> Ledger<'a> {
    pub fn new(examiner: Examiner<'a>, probes: &'a Probes) -> Self {
        let states = vec![State::Open; probes.all.len()];
        Self { examiner, probes, states, unrepeated: Vec::new(), has_leak: false }
    }

    pub fn starts(&self) -> usize {
        self.examiner.runner.record().starts
    }

    pub fn is_exhausted(&self) -> bool {
        self.starts() >= MOST_STARTS
    }

    pub fn probes_at(&self, indices: &[usize]) -> Vec<&'a Probe> {
        indices.iter().map(|&index| &self.probes.all[index]).collect()
    }

    /// Whether the probe still needs a verdict.
    pub fn is_open(&self, index: usize) -> bool {
        matches!(self.states[index], State::Open) && !self.is_set_aside(index)
    }

    /// Whether a known fault would derail the probe, which therefore stays out of packs. One that
    /// stands beside a rule is given the benefit of the doubt.
    pub fn is_set_aside(&self, index: usize) -> bool {
        let (causes, probe) = (&self.examiner.causes, &self.probes.all[index]);
        match &self.states[index] {
            State::Failed => true,
            State::Judged { left, .. } => left.iter().any(|mismatch| {
                mismatch.aspect <= Aspect::Token && causes.explaining(probe, mismatch).is_some()
            }),
            _ => causes.derailing(probe, index < self.probes.listed).next().is_some(),
        }
    }

    /// The probe's mismatches that no known fault accounts for.
    pub fn unexplained(&self, index: usize) -> impl Iterator<Item = Mismatch> {
        let left = match &self.states[index] {
            State::Judged { left, .. } => &left[..],
            _ => &[],
        };
        let (causes, probe) = (&self.examiner.causes, &self.probes.all[index]);
        left.iter().copied().filter(move |mismatch| causes.explaining(probe, mismatch).is_none())
    }

    /// Runs each probe in a file of its own.
    pub fn try_alone(&mut self, indices: &[usize]) -> Result<()> {
        let verdicts = self.examiner.examine_each(&self.probes_at(indices))?;
        for (&index, left) in indices.iter().zip(verdicts) {
            self.states[index] = State::Judged { left, was_alone: true };
        }
        Ok(())
    }

    /// Notes that the mismatch has a cause.
    pub fn account_for(&mut self, index: usize, mismatch: &Mismatch) {
        match mismatch.aspect {
            Aspect::Ending | Aspect::Token => self.states[index] = State::Failed,
            _ => self.strike_out(index, mismatch),
        }
    }

    pub fn strike_out(&mut self, index: usize, mismatch: &Mismatch) {
        if let State::Judged { left, .. } = &mut self.states[index] {
            left.retain(|other| other != mismatch);
        }
    }

    /// The short time limit has proved too short, so what it stopped is to be run again.
    pub fn forget_hangs(&mut self) {
        self.examiner.forget_hangs();
        for state in &mut self.states {
            if let State::Judged { left, .. } = state
                && left.iter().any(|mismatch| mismatch.slip == Slip::Hang)
            {
                *state = State::Open;
            }
        }
    }
}
