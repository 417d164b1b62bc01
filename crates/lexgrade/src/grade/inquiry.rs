//! Looks into the failures that no known fault accounts for, the gravest and simplest first.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use anyhow::Result;

use super::blame::{Blame, Signature, blame};
use super::diagnosis::{Diagnosis, diagnose};
use super::ledger::{Ledger, State};
use super::mismatch::{Aspect, Mismatch, Slip};
use super::shrink::Failure;
use crate::probes::features::Feature;
use crate::probes::probe::{Probe, awkwardness};
use crate::syllabus::common::{EVERY_BYTE, NAME};

/// After this many failures of one sort have proved to be a neighbour's doing, the rest are too.
const MOST_FALSE_LEADS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Looking {
    ForFaults,
    ForNotes,
}

#[derive(Default)]
pub struct Inquiry {
    /// How often a failure of each sort was in a pack and not by itself.
    false_leads: HashMap<Signature, usize>,
}

impl Inquiry {
    pub fn investigate(
        &mut self,
        ledger: &mut Ledger,
        indices: impl Iterator<Item = usize> + Clone,
        looking: Looking,
    ) -> Result<()> {
        let mut done = HashSet::new();
        loop {
            let of_probe = |index| ledger.unexplained(index).map(move |mismatch| (index, mismatch));
            let mut suspects: Vec<_> = (indices.clone().flat_map(of_probe))
                .filter(|(_, mismatch)| mismatch.is_note == (looking == Looking::ForNotes))
                .filter(|&(index, Mismatch { aspect, slip, rule, .. })| {
                    done.insert((index, aspect, slip, rule))
                })
                .collect();
            if suspects.is_empty() {
                return Ok(());
            }
            suspects.sort_by_cached_key(|(index, mismatch)| turn(ledger, *index, mismatch));
            for (index, mismatch) in suspects {
                if !ledger.is_exhausted() && ledger.unexplained(index).any(|left| left == mismatch)
                {
                    self.look_into(ledger, index, mismatch)?;
                }
            }
        }
    }

    fn look_into(&mut self, ledger: &mut Ledger, index: usize, mismatch: Mismatch) -> Result<()> {
        let probe = &ledger.probes.all[index];
        let Blame { first_sight, culprit, .. } =
            blame(ledger.examiner.judge.book, &probe.text, &mismatch);
        let was_alone = matches!(ledger.states[index], State::Judged { was_alone: true, .. });
        let is_guess = mismatch.aspect == Aspect::Ending && !was_alone;

        if let Some(cause) = ledger.examiner.causes.precedent(&first_sight).filter(|_| !is_guess) {
            ledger.examiner.causes.suspect(probe, &mismatch, culprit, cause, !was_alone);
            ledger.account_for(index, &mismatch);
            return Ok(());
        } else if is_more_of_byte_ff(ledger, probe, &mismatch) {
            ledger.account_for(index, &mismatch);
            return Ok(());
        } else if !was_alone
            && !is_guess
            && self.false_leads.get(&first_sight) >= Some(&MOST_FALSE_LEADS)
        {
            acquit(ledger, index, &mismatch);
            return Ok(());
        }

        let verdict = ledger.examiner.examine(probe)?.verdict();
        if let Some(&again) = verdict.iter().find(|again| again.is_like(&mismatch)) {
            if find_cause(ledger, probe, again, !was_alone)? {
                ledger.account_for(index, &mismatch);
            }
        } else if was_alone || verdict.iter().any(|other| other.aspect <= Aspect::Token) {
            let is_unsteady = ledger.examiner.runner.record().is_unsteady;
            if was_alone && is_unsteady && !mismatch.is_note && mismatch.slip != Slip::Hang {
                ledger.unrepeated.push(probe.text.clone());
            }
            ledger.states[index] = State::Judged { left: verdict, was_alone: true };
        } else if !is_guess && !mismatch.is_note && find_cause_in_company(ledger, probe, &mismatch)?
        {
            ledger.account_for(index, &mismatch);
        } else {
            *self.false_leads.entry(first_sight).or_default() += 1;
            acquit(ledger, index, &mismatch);
        }
        Ok(())
    }
}

/// Tells whether a cause was found, or the failure put on record as one that did not repeat.
pub fn find_cause(
    ledger: &mut Ledger,
    probe: &Probe,
    mismatch: Mismatch,
    shows_in_packs: bool,
) -> Result<bool> {
    match diagnose(
        &mut ledger.examiner,
        Failure { probe: probe.clone(), mismatch },
        shows_in_packs,
    )? {
        Diagnosis::Explained(_) => {}
        Diagnosis::NotRepeated => ledger.unrepeated.push(probe.text.clone()),
        Diagnosis::NotHung => {
            ledger.forget_hangs();
            return Ok(false);
        }
    }
    Ok(true)
}

/// Some faults show only in what follows, or only once they have added up.
fn find_cause_in_company(ledger: &mut Ledger, probe: &Probe, mismatch: &Mismatch) -> Result<bool> {
    let witness = ledger.examiner.judge.book.material.stock.line_witness.as_bytes();
    let company =
        ledger.examiner.probe(&[NAME.as_bytes(), b"\n", &probe.text.repeat(3), witness, b"\n"]);
    match ledger.examiner.examine(&company)?.like(mismatch) {
        Some(&(again, _)) => find_cause(ledger, &company, again, false),
        None => Ok(false),
    }
}

/// Orders the suspects.
fn turn(ledger: &Ledger, index: usize, mismatch: &Mismatch) -> impl Ord + use<> {
    let (probe, is_constructed) = (&ledger.probes.all[index], index >= ledger.probes.listed);
    let is_poor_evidence = match mismatch.aspect {
        // A note is shown as it is found.
        _ if mismatch.is_note => is_constructed,
        Aspect::Form => probe.text.len() < 2,
        _ => probe.has_errors,
    };
    // Either of these can pass for the other, and the simpler input tells which it is.
    let aspect = if mismatch.aspect == Aspect::Label { Aspect::Token } else { mismatch.aspect };
    // Of the rules' own probes, those of the more general rules are the later.
    (aspect, is_poor_evidence, awkwardness(&probe.text), is_constructed, Reverse(index))
}

/// Whatever else a lexer does with a byte that it takes for EOF is the same fault.
fn is_more_of_byte_ff(ledger: &Ledger, probe: &Probe, mismatch: &Mismatch) -> bool {
    (mismatch.is_note || mismatch.aspect >= Aspect::Line)
        && probe.features.contains(&Feature::calling(EVERY_BYTE.id))
        && ledger.examiner.causes.findings.iter().any(|finding| finding.rule == EVERY_BYTE.id)
}

/// The probe is innocent. Its pack is to be run again, unless a known fault may be the cause.
fn acquit(ledger: &mut Ledger, index: usize, mismatch: &Mismatch) {
    let is_lesser = mismatch.aspect > Aspect::Token;
    let has_cause =
        ledger.has_leak || is_lesser && ledger.examiner.causes.has_fault_in(mismatch.aspect);
    let mut binding = ledger.probes.packs.iter().filter(|pack| pack.is_binding);
    let matters =
        !mismatch.is_note && binding.any(|pack| pack.members.binary_search(&index).is_ok());
    if mismatch.aspect == Aspect::Ending || matters && !has_cause {
        ledger.states[index] = State::Open;
    } else {
        ledger.strike_out(index, mismatch);
    }
}
