//! Makes an input smaller and plainer for as long as it fails in the same way.

use anyhow::Result;

use super::blame::{blame, focus};
use super::edits::candidates;
use super::examiner::Examiner;
use super::mismatch::{Aspect, Mismatch, Verdict};
use crate::probes::can_share;
use crate::probes::probe::{Probe, awkwardness};

/// Each try may start a slow program, so shrinking stops after this many.
const MOST_TRIES: usize = 40;

#[derive(Clone)]
pub struct Failure {
    pub probe: Probe,
    pub mismatch: Mismatch,
}

/// The result has failed with the file to itself, or else a known fault accounts for it.
pub fn shrink(examiner: &mut Examiner, failure: Failure, shows_in_packs: bool) -> Result<Failure> {
    let last_start = examiner.runner.record().starts + MOST_TRIES;
    let by_packs = shows_in_packs && examiner.can_pack && failure.mismatch.aspect != Aspect::Ending;
    let mut small = failure.clone();
    while examiner.causes.explaining(&small.probe, &small.mismatch).is_none() {
        let candidates = promising_candidates(examiner, &small);
        let step = match by_packs {
            _ if examiner.runner.record().starts >= last_start => None,
            true => step_by_pack(examiner, &small, candidates, last_start)?,
            false => step_one_by_one(examiner, &small, candidates, last_start)?,
        };
        match step {
            Some(smaller) => small = smaller,
            None if examiner.examine(&small.probe)?.like(&small.mismatch).is_some() => break,
            // It failed only in the company that a pack gave it.
            None if by_packs => return shrink(examiner, failure, false),
            None => break,
        }
    }
    Ok(small)
}

fn promising_candidates(examiner: &Examiner, Failure { probe, mismatch }: &Failure) -> Vec<Probe> {
    let book = examiner.judge.book;
    let pieces = book.pieces(&probe.text);
    let parting =
        focus(book, &pieces, mismatch.entry).map_or(probe.text.len(), |at| pieces[at].before.len());
    let candidates =
        candidates(book, &probe.text, parting).into_iter().map(|text| Probe::new(book, text));

    // With only features that have passed, an input could fail only for a cause that they miss.
    let is_suspect = |probe: &Probe| {
        probe.features.iter().any(|&feature| !examiner.causes.is_cleared(feature, mismatch.aspect))
    };
    let features_tell = !matches!(mismatch.aspect, Aspect::Ending | Aspect::Form)
        && probe.text.len() < 100
        && is_suspect(probe);
    candidates.filter(|candidate| !features_tell || is_suspect(candidate)).collect()
}

fn step_one_by_one(
    examiner: &mut Examiner,
    failure: &Failure,
    candidates: Vec<Probe>,
    last_start: usize,
) -> Result<Option<Failure>> {
    for candidate in candidates {
        if examiner.runner.record().starts < last_start {
            let verdict = examiner.examine(&candidate)?.verdict();
            if let Some(smaller) = same_failure(examiner, failure, &candidate, &verdict) {
                return Ok(Some(smaller));
            }
        }
    }
    Ok(None)
}

/// Tries all at once, and takes the simplest that fails.
fn step_by_pack(
    examiner: &mut Examiner,
    failure: &Failure,
    mut candidates: Vec<Probe>,
    last_start: usize,
) -> Result<Option<Failure>> {
    candidates.retain(|candidate| can_share(examiner.judge.book, &candidate.text));
    candidates.sort_by_cached_key(|candidate| awkwardness(&candidate.text));
    if candidates.len() < 2 {
        return step_one_by_one(examiner, failure, candidates, last_start);
    }
    let (verdicts, _) = examiner.examine_packs(&[candidates.iter().collect()])?.remove(0);
    let mut unseen = Vec::new();
    for (candidate, verdict) in candidates.into_iter().zip(verdicts) {
        match verdict.filter(|verdict| verdict.iter().all(|found| found.aspect != Aspect::Ending)) {
            Some(verdict) => match same_failure(examiner, failure, &candidate, &verdict) {
                None => {}
                smaller => return Ok(smaller),
            },
            None if examiner.causes.derailing(&candidate, true).next().is_none() => {
                unseen.push(candidate)
            }
            None => {}
        }
    }
    step_one_by_one(examiner, failure, unseen, last_start)
}

/// A note may turn out to be a fault, but never the reverse. An input that a known fault accounts
/// for is a step forward only if it goes wrong in the very same way, and since all crashes look
/// alike, a crash only if it is in the same sort of token.
fn same_failure(
    examiner: &Examiner,
    failure: &Failure,
    candidate: &Probe,
    verdict: &Verdict,
) -> Option<Failure> {
    let original = &failure.mismatch;
    let unexcused = Mismatch { rule: None, ..*original };
    let culprit = |probe: &Probe, mismatch: &Mismatch| {
        blame(examiner.judge.book, &probe.text, mismatch).culprit
    };
    let is_same = |found: &&Mismatch| {
        let has_same_slip = found.slip == original.slip;
        let is_like = found.is_like(original)
            || original.is_note && found.is_like(&unexcused) && has_same_slip;
        is_like
            && (examiner.causes.explaining(candidate, found).is_none()
                || has_same_slip
                    && (found.aspect != Aspect::Ending
                        || culprit(candidate, found) == culprit(&failure.probe, original)))
    };
    verdict.iter().find(is_same).map(|&mismatch| Failure { probe: candidate.clone(), mismatch })
}
