//! The verdict of `conform` on one listing, with where to look in both. The playground shows it.

use std::ops::Range;

use bstr::ByteSlice;
use lexgrade_run::Run;

use super::blame::{guess, lexeme_of_entry};
use super::difference::{DiffKind, Difference, Severity};
use super::expected::Expected;
use crate::probe::{Probe, lacks_last_newline, line};
use crate::spec::entry::Role;
use crate::spec::rule::RuleId;
use crate::spec::rulebook::Rulebook;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Same,
    /// It passes. This is the first difference that does not count.
    Tolerated(Mismatch),
    /// It fails. This is the first difference that counts.
    Wrong(Mismatch),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    /// The rule that it is about.
    pub rule: RuleId,
    /// The bytes of each listing that differ. `None` where a listing has no more lines, and for both
    /// if only the way in which the run ended is wrong.
    pub expected: Option<Range<usize>>,
    pub actual: Option<Range<usize>>,
}

/// Compares a run on `input` with the listing that is `expected`.
pub fn verdict(book: &Rulebook, input: &[u8], expected: &[u8], run: &Run) -> Verdict {
    let differences = Expected::new(input, expected).differences(book, run);
    let Some(difference) = differences.iter().min_by_key(|it| it.is_note) else {
        return Verdict::Same;
    };
    let difference = &match difference.earlier_entry {
        Some(entry) => Difference { entry, kind: DiffKind::OtherText, ..difference.clone() },
        None => difference.clone(),
    };
    let entries = book.spec.reader.listing(expected, 1).entries;
    let opening = entries.iter().filter(|it| it.role == Role::Frame && it.line.is_none()).count();
    let our_entry = difference.entry.saturating_add(opening);
    let their_entry = difference.their_entry.unwrap_or(usize::MAX);
    let mismatch = Mismatch {
        rule: likely_rule(book, input, difference),
        expected: difference.expected.as_ref().and_then(|it| find(book, expected, our_entry, it)),
        actual: difference.actual.as_ref().and_then(|it| find(book, &run.stdout, their_entry, it)),
    };
    if difference.is_note { Verdict::Tolerated(mismatch) } else { Verdict::Wrong(mismatch) }
}

/// The rule that a difference on a whole input is most likely about. A missing last newline is
/// blamed only if the listing goes wrong at the very end.
pub fn likely_rule(book: &Rulebook, input: &[u8], difference: &Difference) -> RuleId {
    let lexemes = book.lexemes(input);
    let at = lexeme_of_entry(book, &lexemes, difference.entry);
    let is_at_end =
        at.is_none_or(|at| at + 1 == lexemes.len()) && difference.severity != Severity::Label;
    let text = if lacks_last_newline(input) && !is_at_end { line(&[input]) } else { input.into() };
    guess(book, &Probe::new(book, text), difference).rule
}

/// Where `lines` stand in `listing`. The same lines may stand in many places, so the search begins
/// after the entries that come before the entry of this `index`.
fn find(book: &Rulebook, listing: &[u8], index: usize, lines: &[u8]) -> Option<Range<usize>> {
    let before = book.spec.reader.listing(listing, index).entries;
    let from: usize = before.iter().map(|entry| entry.stray.len() + entry.raw.len()).sum();
    let start = listing[from..].find(lines).map(|at| from + at).or_else(|| listing.rfind(lines))?;
    Some(start..start + lines.len())
}
