//! The ways in which a lexer's listing can differ from ours.

use std::hash::BuildHasher;

use crate::report::finding::Witness;
use crate::syllabus::entry::{Entry, Role, is_same};
use crate::syllabus::rule::RuleId;

/// What is wrong, the gravest first. Each is judged apart, so a wrong column hides no wrong label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Aspect {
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

/// How it is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slip {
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
    pub aspect: Aspect,
    pub slip: Slip,
    /// The rule that is broken or the ruling that excuses it, where the comparison can tell.
    pub rule: Option<RuleId>,
    /// Whether a ruling excuses it.
    pub is_note: bool,
    /// How many of the input's entries come before it.
    pub entry: usize,
    /// The two entries. The input and the ending are filled in only for a probe that ran alone.
    pub witness: Witness,
}

impl Difference {
    pub fn new(aspect: Aspect, slip: Slip) -> Self {
        Self { aspect, slip, rule: None, is_note: false, entry: 0, witness: Witness::default() }
    }

    /// Whether it is wrong in the very same way as `other`, perhaps on another input.
    pub fn is_same(&self, other: &Self) -> bool {
        (self.aspect, self.slip, self.rule) == (other.aspect, other.slip, other.rule)
    }

    /// Whether one fault could well cause both. A lexer that misreads a byte cuts a token too
    /// short, makes it too long or gives it another label, depending on what stands beside it.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_misread = |it: &Self| {
            it.aspect == Aspect::Token
                || matches!(it.slip, Slip::OtherStart | Slip::OtherLabel(_) | Slip::TakenForKeyword)
        };
        self.is_same(other) || self.rule == other.rule && is_misread(self) && is_misread(other)
    }
}

/// How two lists differ, given each from the first entry at which they do.
pub fn slip(ours: &[Entry], theirs: &[Entry]) -> Slip {
    let (our, their) = match (ours, theirs) {
        ([our, ..], [their, ..]) => (our, their),
        ([], _) => return Slip::Extra,
        (_, []) => return Slip::Missing,
    };
    let is_next = |entry, others: &[Entry]| others.get(1).is_some_and(|next| is_same(next, entry));
    match (our.role == Role::Frame, their.role == Role::Frame) {
        (false, true) => Slip::Missing,
        (true, false) => Slip::Extra,
        _ if is_next(their, ours) => Slip::Missing,
        _ if is_next(our, theirs) && theirs.len() > ours.len() => Slip::Extra,
        _ if our.label != their.label && (our.text.is_empty() || their.text.is_empty()) => {
            other_label(our, their)
        }
        _ if their.text.starts_with(&our.text) => Slip::Longer,
        _ if our.text.starts_with(&their.text) => Slip::Shorter,
        _ => other_text(our, their),
    }
}

pub fn other_text(our: &Entry, their: &Entry) -> Slip {
    let (ours, theirs) = (&our.text, &their.text);
    let ends_alike = !theirs.is_empty() && (ours.ends_with(theirs) || theirs.ends_with(ours));
    if ends_alike { Slip::OtherStart } else { Slip::OtherText }
}

pub fn other_label(our: &Entry, their: &Entry) -> Slip {
    let hash = rustc_hash::FxBuildHasher.hash_one(their.label);
    let [label, our_label, text] =
        [their.label, our.label, &our.text].map(<[u8]>::to_ascii_uppercase);
    let is_named =
        |label: &[u8]| label.rsplit(|byte| !byte.is_ascii_alphanumeric()).next() == Some(&text);
    if !text.is_empty() && is_named(&label) && !is_named(&our_label) {
        Slip::TakenForKeyword
    } else if their.is_foreign {
        Slip::ForeignLabel(hash)
    } else {
        Slip::OtherLabel(hash)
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
            ("z", Slip::Missing),
            ("x abc z", Slip::Extra),
            ("abcz", Slip::Longer),
            ("ab c z", Slip::Shorter),
            ("bc z", Slip::OtherStart),
            ("axc z", Slip::OtherText),
        ] {
            assert_eq!(slip(&entries("abc z"), &entries(theirs)), expected, "{theirs}");
        }
    }
}
