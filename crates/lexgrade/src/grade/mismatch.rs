//! The ways in which a lexer's answer can differ from ours.

use crate::syllabus::rule::RuleId;

/// The gravest first. Each is judged apart, so that a wrong column hides no wrong token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Aspect {
    /// A crash, a hang or a flood.
    Ending,
    /// The input is cut into tokens wrongly.
    Token,
    /// A token has the right extent, and the wrong label or value.
    Label,
    Line,
    Column,
    /// Something about the listing or the run as a whole, which names its own rule.
    Form,
}

impl Aspect {
    pub const ALL: [Self; 6] =
        [Self::Ending, Self::Token, Self::Label, Self::Line, Self::Column, Self::Form];

    /// Whether a mismatch in this aspect leaves nothing to be said about `other`.
    pub fn hides(self, other: Self) -> bool {
        self == other
            || self <= Self::Token && self < other
            || (self, other) == (Self::Line, Self::Column)
    }
}

/// What went wrong. Failures under one rule that differ in this have different causes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Slip {
    Crash,
    Hang,
    Flood,
    Missing,
    Extra,
    NoError,
    Longer,
    Shorter,
    OtherText,
    /// With a hash of the lexer's label, which is one of the course's.
    OtherLabel(u64),
    /// The same, for a label of its own.
    ForeignLabel(u64),
    TakenForKeyword,
    Misplaced,
    Misprinted,
    Preceded,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mismatch {
    pub aspect: Aspect,
    pub slip: Slip,
    /// The rule that is broken or the ruling that excuses it, where the comparison can tell.
    pub rule: Option<RuleId>,
    /// Whether a ruling excuses it.
    pub is_note: bool,
    /// How many of the input's entries come before it.
    pub entry: usize,
}

/// No two of its mismatches are alike. With none, the lexer agrees with ours.
pub type Verdict = Vec<Mismatch>;

/// A mismatch with its evidence.
#[derive(Clone)]
pub struct Difference<'a> {
    pub mismatch: Mismatch,
    /// What the two listings have there, if anything.
    pub expected: Option<&'a [u8]>,
    pub actual: Option<&'a [u8]>,
}

impl Mismatch {
    /// Whether this may be `other` again, on another input.
    pub fn is_like(&self, other: &Self) -> bool {
        let slip_matters = matches!(self.aspect, Aspect::Ending | Aspect::Label | Aspect::Form);
        (self.aspect, self.rule) == (other.aspect, other.rule)
            && (self.slip == other.slip || !slip_matters)
    }
}
