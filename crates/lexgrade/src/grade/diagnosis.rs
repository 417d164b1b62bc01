//! From one failure to its cause: shrunk, told apart from those already known, and confirmed alone.

use anyhow::Result;
use bstr::ByteSlice;

use super::blame::{Blame, blame};
use super::causes::Cause;
use super::examiner::Examiner;
use super::mismatch::{Aspect, Mismatch, Slip};
use super::runner::Patience;
use super::shrink::{Failure, shrink};
use crate::probes::features::Feature;
use crate::probes::probe::awkwardness;
use crate::report::finding::Witness;
use crate::syllabus::common::NAME;
use crate::syllabus::rulebook::Rulebook;

/// How often a failure is given the chance to happen again.
const CONFIRMATIONS: usize = 3;
/// An input that has more tails than this after shrinking fails for its size.
const MOST_TAILS: usize = 8;

pub enum Diagnosis {
    /// It has a cause among the findings, old or new.
    Explained(Cause),
    /// It was only slow, and the short time limit has grown.
    NotHung,
    /// It failed once, and then no more.
    NotRepeated,
}

/// The failure has shown with nothing else running. If it has in a pack too, packs can shrink it.
pub fn diagnose(
    examiner: &mut Examiner,
    failure: Failure,
    shows_in_packs: bool,
) -> Result<Diagnosis> {
    let (book, Mismatch { aspect, is_note, .. }) = (examiner.judge.book, failure.mismatch);
    let first_sight = blame(book, &failure.probe.text, &failure.mismatch).first_sight;
    // A note is shrunk only to see whether it is a known fault in disguise.
    let is_plain_note =
        is_note && (aspect == Aspect::Form || !examiner.causes.has_fault_in(aspect));
    let small = if is_plain_note { failure } else { shrink(examiner, failure, shows_in_packs)? };

    let blame = blame(book, &small.probe.text, &small.mismatch);
    let known = match examiner.causes.explaining(&small.probe, &small.mismatch) {
        None if aspect == Aspect::Ending => cause_in_tail(examiner, &small),
        None if !is_plain_note => match cause_of_twin(examiner, &small, &blame)? {
            None => cause_in_part(examiner, &small, shows_in_packs)?,
            known => known,
        },
        known => known,
    };
    let cause = match known {
        Some(cause) => cause,
        None => match confirm(examiner, &small)? {
            Some(witness) => examiner.causes.add(blame.signature, witness),
            None if small.mismatch.slip == Slip::Hang => return Ok(Diagnosis::NotHung),
            None => return Ok(Diagnosis::NotRepeated),
        },
    };
    examiner.causes.suspect(&small.probe, &small.mismatch, blame.culprit, cause, shows_in_packs);
    examiner.causes.set_precedent(first_sight, cause, known.is_none());
    if aspect == Aspect::Label {
        examiner.causes.reconsider_labels();
    }
    Ok(Diagnosis::Explained(cause))
}

/// Runs it again with the whole time limit, and gives the evidence if it fails again.
fn confirm(
    examiner: &mut Examiner,
    Failure { probe, mismatch }: &Failure,
) -> Result<Option<Witness>> {
    let tries = if mismatch.slip == Slip::Hang { 1 } else { CONFIRMATIONS };
    for _ in 0..tries {
        let trial = match mismatch.is_note {
            true => examiner.examine(probe)?,
            false => examiner.examine_anew(probe, Patience::Full)?,
        };
        if let Some((_, witness)) = trial.like(mismatch) {
            return Ok(Some(witness.clone()));
        }
    }
    Ok(None)
}

/// A crash or hang that needs the last lines or tokens, when a known one needs no more than those.
fn cause_in_tail(examiner: &Examiner, Failure { probe, mismatch }: &Failure) -> Option<Cause> {
    let pieces = examiner.judge.book.pieces(&probe.text);
    let piece_starts =
        pieces.iter().filter(|piece| !piece.is_filler()).map(|piece| piece.before.len());
    let line_starts = probe.text.find_iter("\n").map(|at| at + 1);
    let starts =
        piece_starts.chain(line_starts).filter(|start| (1..probe.text.len()).contains(start));
    let mut tails = starts.take(MOST_TAILS).map(|start| examiner.probe(&[&probe.text[start..]]));
    tails.find_map(|tail| examiner.causes.explaining(&tail, mismatch))
}

/// A wrong cut looks different beside each neighbour. So a failure of several pieces is put down to
/// one of them, if that goes wrong by itself or just before a name.
fn cause_in_part(
    examiner: &mut Examiner,
    Failure { probe, mismatch }: &Failure,
    shows_in_packs: bool,
) -> Result<Option<Cause>> {
    let book = examiner.judge.book;
    let mut pieces = book.pieces(&probe.text);
    pieces.retain(|piece| !piece.is_filler());
    let [first, second] = &pieces[..] else { return Ok(None) };
    if mismatch.is_note || mismatch.aspect > Aspect::Label || !probe.text.ends_with(b"\n") {
        return Ok(None);
    }
    let whole = examiner.examine(probe)?;
    let label = whole.like(mismatch).and_then(|(_, witness)| wrong_label(book, witness));
    let is_root = |(found, witness): &&(Mismatch, Witness)| match (found.aspect, found.slip) {
        (Aspect::Token, _) => !found.is_note,
        (Aspect::Label, Slip::OtherLabel(_)) => {
            !found.is_note && wrong_label(book, witness) == label
        }
        _ => false,
    };
    for part in [first.text, second.text, &[first.text, NAME.as_bytes()].concat()] {
        let part = examiner.probe(&[part.strip_suffix(b"\n").unwrap_or(part), b"\n"]);
        if awkwardness(&part.text) < awkwardness(&probe.text)
            && let Some(&(mismatch, _)) = examiner.examine(&part)?.0.iter().find(is_root)
            && let Diagnosis::Explained(cause) =
                diagnose(examiner, Failure { probe: part, mismatch }, shows_in_packs)?
        {
            return Ok(Some(cause));
        }
    }
    Ok(None)
}

fn wrong_label<'a>(book: &Rulebook, witness: &'a Witness) -> Option<&'a [u8]> {
    Some(book.material.reader.listing(witness.actual.as_ref()?, 1).entries.pop()?.label)
}

/// Some faults look quite different at the edge of an input. The twin of such an input has more
/// after it, and shows the fault as it is known.
fn cause_of_twin(
    examiner: &mut Examiner,
    failure: &Failure,
    blame: &Blame,
) -> Result<Option<Cause>> {
    let (text, aspect) = (&failure.probe.text[..], failure.mismatch.aspect);
    let body = text.strip_suffix(b"\n").unwrap_or(text);
    let mut twins = Vec::new();
    if matches!(aspect, Aspect::Line | Aspect::Column) {
        // A lexer that takes a byte too many shows it as a wrong place if that byte is a newline.
        twins.extend([body, text].map(|start| examiner.probe(&[start, NAME.as_bytes(), b"\n"])));
    }
    let rule = Feature::calling(blame.signature.rule);
    if failure.probe.has_errors && examiner.causes.is_cleared(rule, Aspect::Label) {
        // Others that lack their end pass, so it may be about what this one has before that.
        let closers = examiner.judge.book.material.stock.closers.iter();
        let closed = closers.map(|closer| examiner.probe(&[body, closer.as_bytes(), b"\n"]));
        twins.extend(closed.filter(|twin| !twin.has_errors));
    }
    for twin in twins {
        if examiner.causes.hindering(&twin).is_some() {
            let verdict = examiner.examine(&twin)?.verdict();
            let is_kin =
                |found: &&Mismatch| found.aspect == aspect || found.aspect == Aspect::Token;
            if let Some(cause) = verdict
                .iter()
                .filter(is_kin)
                .find_map(|found| examiner.causes.explaining(&twin, found))
            {
                return Ok(Some(cause));
            }
        }
    }
    Ok(None)
}
