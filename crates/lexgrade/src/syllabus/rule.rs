//! One thing that a lexer can get wrong.

use super::piece::Piece;

/// Such as `string.doubled-quote`. Scripts and gradebooks rely on these, so none may change.
pub type RuleId = &'static str;

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub id: RuleId,
    pub topic: Topic,
    pub sentence: &'static str,
    /// Where the course says so. Left empty, it is the handout's section on the topic.
    pub source: &'static str,
    /// `None` if the course requires it. Otherwise it is a ruling of ours, and does not count.
    pub leeway: Option<Leeway>,
    /// Whether a piece of input calls on it. `None` for a rule about the run or listing as a whole.
    pub applies: Option<fn(&Piece) -> bool>,
    /// Each is tried as a line of its own.
    pub probes: &'static [&'static [u8]],
}

/// How a listing may differ from ours on an input that calls on a ruling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leeway {
    Anything,
    /// Anything, so long as it has an error.
    AnyError,
    /// Anything but stopping there in silence.
    AnyButSilence,
    Values,
    Lines,
    Columns,
    /// Only what the course's reader accepts.
    Wording,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Format,
    Keywords,
    Identifiers,
    Operators,
    Numbers,
    Strings,
    Comments,
    Places,
    Errors,
    EndOfInput,
}

impl Topic {
    pub fn name(self) -> String {
        match self {
            Self::EndOfInput => "end of input".into(),
            _ => format!("{self:?}").to_lowercase(),
        }
    }
}

pub const fn rule(id: RuleId, topic: Topic, sentence: &'static str) -> Rule {
    Rule { id, topic, sentence, source: "", leeway: None, applies: None, probes: &[] }
}

impl Rule {
    pub const fn from(self, source: &'static str) -> Self {
        Self { source, ..self }
    }

    pub const fn ruling(self, leeway: Leeway) -> Self {
        Self { leeway: Some(leeway), source: "our ruling", ..self }
    }

    pub const fn when(self, applies: fn(&Piece) -> bool) -> Self {
        Self { applies: Some(applies), ..self }
    }

    pub const fn probes(self, probes: &'static [&'static [u8]]) -> Self {
        Self { probes, ..self }
    }

    /// A shared rule, in one course's own words.
    pub const fn worded(self, sentence: &'static str) -> Self {
        Self { sentence, ..self }
    }

    pub fn counts(&self) -> bool {
        self.leeway.is_none()
    }

    pub fn is_called_on_by(&self, piece: &Piece) -> bool {
        self.applies.is_some_and(|applies| applies(piece))
    }
}
