//! The ways in which a lexer's listing can differ from ours.

use std::hash::BuildHasher;

use bstr::ByteSlice;

use crate::spec::entry::{Entry, Role, is_same};
use crate::spec::rule::RuleId;

/// What is wrong, the gravest first. Each is judged apart, so a wrong column hides no wrong label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// A crash, a hang or a flood.
    Ending,
    /// The input is cut into tokens wrongly, so nothing after that point can be compared.
    Token,
    /// A token has the right extent, and the wrong label or value.
    Label,
    Line,
    Column,
    /// Something about the listing or the run as a whole, which names its own rule.
    Form,
}

impl Severity {
    pub fn is_at_least(self, other: Self) -> bool {
        self as u8 <= other as u8
    }
}

/// How it is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DiffKind {
    Crash,
    /// It was stopped at a limit of time, memory or output.
    Endless,
    Missing,
    Extra,
    NoError,
    Longer,
    Shorter,
    /// The text ends rightly, but begins too early or too late.
    OtherStart,
    OtherText,
    /// With a hash of the lexer's label, which is one of the course's.
    OtherLabel(u64),
    /// The same, for a label that the course does not have.
    ForeignLabel(u64),
    TakenForKeyword,
    Misplaced,
    Misprinted,
    /// Something stands before the listing, such as a banner.
    Preceded,
}

#[derive(Clone, Debug)]
pub struct Difference {
    pub severity: Severity,
    pub kind: DiffKind,
    /// The rule that is broken or the ruling that excuses it, where the comparison can tell.
    pub rule: Option<RuleId>,
    /// Whether a ruling excuses it.
    pub is_note: bool,
    /// How many of the input's entries come before it.
    pub entry: usize,
    /// The same, for an earlier entry with a wrong label or value. If there is one, it is shown.
    pub earlier_entry: Option<usize>,
    /// The index of the lexer's entry that is shown, in its listing. `None` if it has no more.
    pub their_entry: Option<usize>,
    /// The two entries. Both are `None` if only the way in which the run ended is wrong.
    pub expected: Option<Vec<u8>>,
    pub actual: Option<Vec<u8>>,
    /// How the run ended, unless quietly with status 0. It is `None` for a probe in a pack.
    pub ending: Option<String>,
}

impl Difference {
    pub fn new(severity: Severity, kind: DiffKind) -> Self {
        let (expected, actual, ending) = (None, None, None);
        Self {
            severity,
            kind,
            rule: None,
            is_note: false,
            entry: 0,
            earlier_entry: None,
            their_entry: None,
            expected,
            actual,
            ending,
        }
    }

    /// The same, between these two entries.
    pub fn between(self, expected: Option<&[u8]>, actual: Option<&[u8]>) -> Self {
        Self { expected: expected.map(clipped), actual: actual.map(clipped), ..self }
    }

    /// Whether it is wrong in the very same way as `other`, perhaps on another input.
    pub fn is_same(&self, other: &Self) -> bool {
        (self.severity, self.kind, self.rule) == (other.severity, other.kind, other.rule)
    }

    /// Whether one fault could well cause both. A lexer that misreads a byte cuts a token too
    /// short, makes it too long or gives it another label, depending on what stands beside it.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_misread = |it: &Self| {
            it.severity == Severity::Token
                || matches!(
                    it.kind,
                    DiffKind::OtherStart | DiffKind::OtherLabel(_) | DiffKind::TakenForKeyword
                )
        };
        self.is_same(other) || self.rule == other.rule && is_misread(self) && is_misread(other)
    }
}

/// As much of an entry as is kept.
pub fn clipped(entry: &[u8]) -> Vec<u8> {
    /// Longer than the entry of any token that counts, and far shorter than a flood.
    const LONGEST: usize = 8000;
    entry[..entry.len().min(LONGEST)].to_vec()
}

/// The first line at which two texts differ: its number, from 1, and that line of each.
pub fn first_differing_line<'a>(
    expected: &'a [u8],
    actual: &'a [u8],
) -> Option<(usize, [Option<&'a [u8]>; 2])> {
    let mut lines = [expected, actual].map(|text| text.lines_with_terminator());
    let pairs = std::iter::repeat_with(|| lines.each_mut().map(Iterator::next));
    (1..).zip(pairs.take_while(|pair| *pair != [None, None])).find(|(_, [a, b])| a != b)
}

/// How two lists differ, given each from the first entry at which they do.
pub fn diff_kind(ours: &[Entry], theirs: &[Entry]) -> DiffKind {
    let (our, their) = match (ours, theirs) {
        ([our, ..], [their, ..]) => (our, their),
        ([], _) => return DiffKind::Extra,
        (_, []) => return DiffKind::Missing,
    };
    let is_next = |entry, others: &[Entry]| others.get(1).is_some_and(|next| is_same(next, entry));
    match (our.role == Role::Frame, their.role == Role::Frame) {
        (false, true) => DiffKind::Missing,
        (true, false) => DiffKind::Extra,
        _ if is_next(their, ours) => DiffKind::Missing,
        _ if is_next(our, theirs) && theirs.len() > ours.len() => DiffKind::Extra,
        _ if our.label != their.label && (our.text.is_empty() || their.text.is_empty()) => {
            other_label(our, their)
        }
        _ if their.text.starts_with(&our.text) => DiffKind::Longer,
        _ if our.text.starts_with(&their.text) => DiffKind::Shorter,
        _ => other_text(our, their),
    }
}

pub fn other_text(our: &Entry, their: &Entry) -> DiffKind {
    let (ours, theirs) = (&our.text, &their.text);
    let ends_alike = !theirs.is_empty() && (ours.ends_with(theirs) || theirs.ends_with(ours));
    if ends_alike { DiffKind::OtherStart } else { DiffKind::OtherText }
}

pub fn other_label(our: &Entry, their: &Entry) -> DiffKind {
    let hash = rustc_hash::FxBuildHasher.hash_one(their.label);
    let [label, our_label, text] =
        [their.label, our.label, &our.text].map(<[u8]>::to_ascii_uppercase);
    let is_named =
        |label: &[u8]| label.rsplit(|byte| !byte.is_ascii_alphanumeric()).next() == Some(&text);
    if !text.is_empty() && is_named(&label) && !is_named(&our_label) {
        DiffKind::TakenForKeyword
    } else if their.is_foreign {
        DiffKind::ForeignLabel(hash)
    } else {
        DiffKind::OtherLabel(hash)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_is_told_from_the_entries_where_two_lists_part() {
        let entries = |texts: &'static str| {
            let entry = |text: &'static str| Entry {
                text: text.as_bytes().into(),
                raw: text.as_bytes(),
                ..Entry::default()
            };
            texts.split(' ').map(entry).collect::<Vec<_>>()
        };
        for (theirs, expected) in [
            ("z", DiffKind::Missing),
            ("x abc z", DiffKind::Extra),
            ("abcz", DiffKind::Longer),
            ("ab c z", DiffKind::Shorter),
            ("bc z", DiffKind::OtherStart),
            ("axc z", DiffKind::OtherText),
        ] {
            assert_eq!(diff_kind(&entries("abc z"), &entries(theirs)), expected, "{theirs}");
        }
    }
}
