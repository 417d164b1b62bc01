//! One thing that a lexer can get wrong.

use super::lexeme::Lexeme;

/// Such as `string.doubled-quote`. Scripts and gradebooks rely on these, so none may change.
pub type RuleId = &'static str;

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub id: RuleId,
    pub topic: Topic,
    pub sentence: &'static str,
    /// Where the rule comes from. Left empty, it is the handout's section on the topic.
    pub source: &'static str,
    /// `None` if the rule counts. Otherwise a lexer may differ from ours in this way, and gets a note.
    pub leeway: Option<Leeway>,
    /// How far from its lexeme the leeway goes.
    pub reach: Reach,
    /// For the lexemes at which it goes further, to the end of the input.
    pub reaches_rest_if: fn(&Lexeme) -> bool,
    /// Whether a lexeme of input exercises it. `None` for a rule about the run or listing as a whole.
    pub applies: Option<fn(&Lexeme) -> bool>,
    /// Its own probes, each without its last newline. `probes/own.rs` finds some for a rule with none.
    pub probes: &'static [&'static [u8]],
}

/// The source of a rule on which the course is silent.
pub const OUR_RULING: &str = "our ruling";

/// How a listing may differ from ours, at a lexeme that exercises a rule which does not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leeway {
    Anything,
    /// Anything, so long as it has an error.
    AnyError,
    /// Anything but stopping there in silence.
    AnyButSilence,
    /// Anything, if the lexeme itself is listed wrongly. `--waive` gives this to a rule that counts.
    Waived,
    Values,
    /// Line numbers, from there on.
    Lines,
    Columns,
    /// Only what the course's reader accepts.
    Wording,
}

/// A rule has the shortest reach that any honest reading of the handout needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Token,
    /// From the token that touches the lexeme to the end of its line. The newline must be right.
    Line,
    /// From the token that touches the lexeme to the end of the listing.
    Rest,
}

impl Leeway {
    /// Whether a lexer may even cut the input into other tokens.
    pub fn is_wide(self) -> bool {
        matches!(self, Self::Anything | Self::AnyError | Self::AnyButSilence | Self::Waived)
    }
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
    Rule {
        id,
        topic,
        sentence,
        source: "",
        leeway: None,
        reach: Reach::Token,
        reaches_rest_if: |_| false,
        applies: None,
        probes: &[],
    }
}

impl Rule {
    pub const fn from(self, source: &'static str) -> Self {
        Self { source, ..self }
    }

    /// The rule does not count, wherever it comes from.
    pub const fn allows(self, leeway: Leeway) -> Self {
        Self { leeway: Some(leeway), ..self }
    }

    /// The course is silent, so the rule is ours and does not count.
    pub const fn ruling(self, leeway: Leeway) -> Self {
        self.from(OUR_RULING).allows(leeway)
    }

    pub const fn reaches(self, reach: Reach) -> Self {
        Self { reach, ..self }
    }

    pub const fn reaches_rest_if(self, reaches_rest_if: fn(&Lexeme) -> bool) -> Self {
        Self { reaches_rest_if, ..self }
    }

    pub const fn when(self, applies: fn(&Lexeme) -> bool) -> Self {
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

    pub fn is_exercised_by(&self, lexeme: &Lexeme) -> bool {
        self.applies.is_some_and(|applies| applies(lexeme))
    }
}
