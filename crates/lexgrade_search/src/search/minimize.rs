//! From a probe that differs to a failure: shrunk, confirmed with nothing else running, and blamed.

use anyhow::Result;
use bstr::ByteSlice;
use lexgrade_courses::compare::{Blame, DiffKind, Difference, Severity, blame, lexeme_of_entry};
use lexgrade_courses::probe::{Probe, line};
use lexgrade_courses::spec::common::NAME;

use super::budget::Budget;
use super::pack;
use super::runner::Runner;
use super::shrink::{Candidate, candidates};
use crate::probes::marker::can_share;

/// A lexer that reads memory which it never set does not fail on every run.
const CONFIRMATIONS: usize = 3;

/// A probe, and a way in which it differs when it has the file to itself.
pub struct Failure {
    pub probe: Probe,
    /// The file that the lexer was given. A habit may have added to the probe.
    pub file: Vec<u8>,
    pub difference: Difference,
    /// It can be trusted once the probe has been shrunk.
    pub blame: Blame,
}

impl Failure {
    pub fn new(runner: &Runner, probe: Probe, difference: Difference) -> Self {
        let blame = blame(runner.book, &probe, &difference);
        Self { file: runner.comparator.habits.file(&probe.text), probe, difference, blame }
    }
}

/// `None` if it does not happen again. If it `shows_in_packs`, one run can try many smaller inputs.
pub fn minimize(
    runner: &Runner,
    budget: &Budget,
    mut failure: Failure,
    shows_in_packs: bool,
) -> Result<Option<Failure>> {
    // A note is not shrunk, since its ruling may not apply to a smaller input.
    if !failure.difference.is_note {
        failure = shrink(runner, budget, failure, shows_in_packs)?;
        if let Some(clearer) = with_a_token_after(runner, &failure)? {
            failure = match clearer.difference.severity {
                Severity::Token => shrink(runner, budget, clearer, shows_in_packs)?,
                _ => clearer,
            };
        }
    }
    let Failure { probe, difference, .. } = failure;
    for _ in 0..if difference.kind == DiffKind::Endless { 1 } else { CONFIRMATIONS } {
        let found = runner.confirmed_differences(&probe)?;
        if let Some(again) = found.iter().find(|it| it.is_like(&difference)) {
            // Of two wrong labels, the student's own diff would show the first.
            let is_as_grave =
                |it: &&Difference| it.severity == again.severity && it.rule == again.rule;
            let first = found.iter().find(is_as_grave).unwrap_or(again);
            let shown = again.clone().between(first.expected.as_deref(), first.actual.as_deref());
            return Ok(Some(Failure::new(runner, probe, shown)));
        }
    }
    Ok(None)
}

/// Takes the simplest candidate that still fails, again and again, until none does.
fn shrink(
    runner: &Runner,
    budget: &Budget,
    mut failure: Failure,
    shows_in_packs: bool,
) -> Result<Failure> {
    let book = runner.book;
    let last_start = budget.end_of_shrinking(&failure.probe.text);
    'smaller: loop {
        let Failure { probe, difference, .. } = &failure;
        let lexemes = book.lexemes(&probe.text);
        let parting = lexeme_of_entry(book, &lexemes, difference.entry);
        let parting = parting.map_or(probe.text.len(), |at| lexemes[at].before.len());
        let mut candidates = candidates(book, probe, parting);
        if shows_in_packs && runner.can_pack && difference.severity != Severity::Ending {
            candidates = without_passing(runner, candidates, difference)?;
        }
        for candidate in candidates
            .into_iter()
            .take_while(|_| runner.starts() < last_start && !budget.is_spent())
        {
            let is_again =
                if candidate.is_new_text { Difference::is_same } else { Difference::is_like };
            let found = runner.differences(&candidate.probe)?;
            if let Some(again) = found.into_iter().find(|it| is_again(it, difference)) {
                failure = Failure::new(runner, candidate.probe, again);
                continue 'smaller;
            }
        }
        return Ok(failure);
    }
}

/// Runs the candidates as one pack, and drops those that do not fail in it.
fn without_passing(
    runner: &Runner,
    candidates: Vec<Candidate>,
    wanted: &Difference,
) -> Result<Vec<Candidate>> {
    let shares = |candidate: &Candidate| can_share(runner.book, &candidate.probe.text);
    let members: Vec<_> = candidates.iter().filter(|it| shares(it)).map(|it| &it.probe).collect();
    if members.len() < 2 {
        return Ok(candidates);
    }
    let mut results = pack::run(runner, &members)?.into_iter().flatten();
    let may_fail = |candidate: &Candidate| {
        let result = if shares(candidate) { results.next().flatten() } else { None };
        result.is_none_or(|found| found.iter().any(|it| it.is_like(wanted)))
    };
    Ok(candidates.into_iter().filter(may_fail).collect())
}

/// A wrong line or column may be only a sign of something else, which shows once a token follows.
///
/// A lexer that loses the byte after `$` loses a newline in `$⏎`, but a token in `$q⏎`. And one that
/// never counts lines misplaces only EOF in `⏎`, but a name in `⏎q⏎`.
fn with_a_token_after(runner: &Runner, failure: &Failure) -> Result<Option<Failure>> {
    let (book, Failure { probe, difference, .. }) = (runner.book, failure);
    if !matches!(difference.severity, Severity::Line | Severity::Column)
        || !probe.text.ends_with(b"\n")
    {
        return Ok(None);
    }
    let longer = Probe::new(book, probe.text.replace("\n", line(&[NAME.as_bytes()])));
    let mut found = runner.differences(&longer)?.into_iter();
    if let Some(lost) = found.find(|it| it.severity == Severity::Token && !it.is_note) {
        return Ok(Some(Failure::new(runner, longer, lost)));
    }
    let is_at_end = |probe: &Probe, it: &Difference| {
        lexeme_of_entry(book, &book.lexemes(&probe.text), it.entry).is_none()
    };
    if !is_at_end(probe, difference) {
        return Ok(None);
    }
    let longer = Probe::new(book, line(&[&probe.text, book.spec.seeds.line_witness.as_bytes()]));
    let mut found = runner.differences(&longer)?.into_iter();
    let misplaced = found.find(|it| it.is_same(difference) && !is_at_end(&longer, it));
    Ok(misplaced.map(|difference| Failure::new(runner, longer, difference)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fake::with_runner;

    #[test]
    fn a_program_that_differs_ends_as_one_token_under_its_rule() {
        for shows_in_packs in [false, true] {
            let change = |listing: &str| listing.replace("STRING", "TEXT");
            with_runner(change, |runner| {
                let probe = Probe::new(runner.book, "Facts: at('5 o''clock').\n".into());
                let difference = runner.differences(&probe).unwrap().remove(0);
                let found = Failure::new(runner, probe, difference);
                let small =
                    minimize(runner, &Budget::new(runner), found, shows_in_packs).unwrap().unwrap();
                assert_eq!(
                    (&small.probe.text[..], small.blame.rule),
                    (&b"''\n"[..], "string.plain")
                );
            });
        }
    }
}
