//! From a probe that differs to a confirmed failure: shrunk, run once more alone, and blamed.

use anyhow::Result;
use bstr::ByteSlice;

use super::blame::{Blame, blame, piece_of_entry};
use super::examiner::Examiner;
use super::shrink::{Candidate, candidates};
use crate::compare::difference::{Aspect, Difference, Slip};
use crate::probes::probe::{Probe, can_share, line};
use crate::syllabus::common::NAME;

/// Enough for a probe, each of whose candidates may need a start of its own.
const MOST_TRIES: usize = 25;
/// Enough to halve a whole pack down to two lines that are far apart.
const MOST_TRIES_FOR_A_PACK: usize = 100;
/// A lexer that reads memory which it never set does not fail on every run.
const CONFIRMATIONS: usize = 3;

/// A probe, and a way in which it differed when it had the file to itself.
#[derive(Clone)]
pub struct Suspect {
    pub probe: Probe,
    pub difference: Difference,
}

pub struct Failure {
    pub probe: Probe,
    pub difference: Difference,
    pub blame: Blame,
}

/// `None` if it does not happen again. If it `shows_in_packs`, one run tries all the candidates.
pub fn trace(
    examiner: &Examiner,
    suspect: Suspect,
    shows_in_packs: bool,
) -> Result<Option<Failure>> {
    // What a ruling excuses is shown as it was found: with less, the ruling may not apply.
    let mut small = suspect;
    if !small.difference.is_note {
        small = shrink(examiner, small, shows_in_packs)?;
        if let Some(clearer) = with_more_after_it(examiner, &small)? {
            small = match clearer.difference.aspect {
                Aspect::Token => shrink(examiner, clearer, shows_in_packs)?,
                _ => clearer,
            };
        }
    }
    let Suspect { probe, difference } = small;
    for _ in 0..if difference.slip == Slip::Endless { 1 } else { CONFIRMATIONS } {
        let again = examiner.confirm(&probe)?.into_iter().find(|it| it.is_like(&difference));
        if let Some(difference) = again {
            let blame = blame(examiner.judge.book, &probe, &difference);
            return Ok(Some(Failure { probe, difference, blame }));
        }
    }
    Ok(None)
}

fn shrink(examiner: &Examiner, mut suspect: Suspect, shows_in_packs: bool) -> Result<Suspect> {
    let (book, runner) = (examiner.judge.book, examiner.runner);
    let is_pack = suspect.probe.text.len() > 10_000;
    let last_start = runner.starts() + if is_pack { MOST_TRIES_FOR_A_PACK } else { MOST_TRIES };
    'smaller: loop {
        let pieces = book.pieces(&suspect.probe.text);
        let parting = piece_of_entry(book, &pieces, suspect.difference.entry);
        let parting = parting.map_or(suspect.probe.text.len(), |at| pieces[at].before.len());
        let mut candidates = candidates(book, &suspect.probe, parting);
        if shows_in_packs && examiner.can_pack && suspect.difference.aspect != Aspect::Ending {
            candidates = weed_out(examiner, candidates, &suspect.difference)?;
        }
        for candidate in candidates {
            if runner.starts() >= last_start || runner.is_spent() {
                break;
            }
            let found = examiner.alone(&candidate.probe)?;
            let is_again =
                if candidate.is_new_text { Difference::is_same } else { Difference::is_like };
            if let Some(difference) = found.into_iter().find(|it| is_again(it, &suspect.difference))
            {
                suspect = Suspect { probe: candidate.probe, difference };
                continue 'smaller;
            }
        }
        return Ok(suspect);
    }
}

/// Runs the candidates as a pack, and drops those that it shows not to fail.
fn weed_out(
    examiner: &Examiner,
    candidates: Vec<Candidate>,
    wanted: &Difference,
) -> Result<Vec<Candidate>> {
    let shares = |candidate: &Candidate| can_share(examiner.judge.book, &candidate.probe.text);
    let members: Vec<_> = candidates.iter().filter(|it| shares(it)).map(|it| &it.probe).collect();
    if members.len() < 2 {
        return Ok(candidates);
    }
    let mut results = examiner.packed(&members)?.into_iter().flatten();
    let may_fail = |candidate: &Candidate| {
        let result = if shares(candidate) { results.next().flatten() } else { None };
        result.is_none_or(|found| found.iter().any(|it| it.is_like(wanted)))
    };
    Ok(candidates.into_iter().filter(may_fail).collect())
}

/// A wrong place may be only a sign of something else, which shows once a token follows.
///
/// A lexer that loses the byte after `$` loses a newline in `$⏎`, but a token in `$q⏎`. And one that
/// never counts lines misplaces only EOF in `⏎`, but a name in `⏎q⏎`.
fn with_more_after_it(
    examiner: &Examiner,
    Suspect { probe, difference }: &Suspect,
) -> Result<Option<Suspect>> {
    if !matches!(difference.aspect, Aspect::Line | Aspect::Column) || !probe.text.ends_with(b"\n") {
        return Ok(None);
    }
    let book = examiner.judge.book;
    let twin = examiner.probe(probe.text.replace("\n", line(&[NAME.as_bytes()])));
    if let Some(difference) =
        examiner.alone(&twin)?.into_iter().find(|it| it.aspect == Aspect::Token && !it.is_note)
    {
        return Ok(Some(Suspect { probe: twin, difference }));
    }
    let is_at_end = |probe: &Probe, it: &Difference| {
        piece_of_entry(book, &book.pieces(&probe.text), it.entry).is_none()
    };
    if !is_at_end(probe, difference) {
        return Ok(None);
    }
    let twin = examiner.probe(line(&[&probe.text, book.material.stock.line_witness.as_bytes()]));
    let found = examiner
        .alone(&twin)?
        .into_iter()
        .find(|it| it.is_same(difference) && !is_at_end(&twin, it));
    Ok(found.map(|difference| Suspect { probe: twin, difference }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grade::stand_in::with_examiner;

    #[test]
    fn a_program_that_differs_ends_as_one_token_under_its_rule() {
        for shows_in_packs in [false, true] {
            let change = |listing: &str| listing.replace("STRING", "TEXT");
            with_examiner(change, |examiner| {
                let probe = examiner.probe("Facts: at('5 o''clock').\n".into());
                let difference = examiner.alone(&probe).unwrap().remove(0);
                let failure = trace(examiner, Suspect { probe, difference }, shows_in_packs)
                    .unwrap()
                    .unwrap();
                assert_eq!(
                    (&failure.probe.text[..], failure.blame.rule),
                    (&b"''\n"[..], "string.plain")
                );
            });
        }
    }
}
