//! The kinds of token, each spelling listed once.

use lexcore::toolkit::{TokenKind, Vocabulary};

use crate::{LexError, Token, errors};

/// What a Datalog token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// `,`
    Comma,
    /// `.`
    Period,
    /// `?`
    QMark,
    /// `(`
    LeftParen,
    /// `)`
    RightParen,
    /// `:`
    Colon,
    /// `:-`
    ColonDash,
    /// `*`
    Multiply,
    /// `+`
    Add,

    /// `Schemes`
    Schemes,
    /// `Facts`
    Facts,
    /// `Rules`
    Rules,
    /// `Queries`
    Queries,

    /// `x`, `route66`, `facts`
    Id,
    /// `''`, `'Oslo'`, `'o''clock'`. It may span lines.
    String,
    /// `# to the end of the line`, or `#| over any number of lines |#`. A parser skips these.
    Comment,
    /// One byte that begins no token, or `'open` or `#| open` with the rest of the input.
    Undefined,
    /// The end of input.
    Eof,
}

/// Each kind with its name and its spelling, in the order of the enum.
pub const VOCABULARY: &Vocabulary<Kind> = &[
    (Kind::Comma, "COMMA", ","),
    (Kind::Period, "PERIOD", "."),
    (Kind::QMark, "Q_MARK", "?"),
    (Kind::LeftParen, "LEFT_PAREN", "("),
    (Kind::RightParen, "RIGHT_PAREN", ")"),
    (Kind::Colon, "COLON", ":"),
    (Kind::ColonDash, "COLON_DASH", ":-"),
    (Kind::Multiply, "MULTIPLY", "*"),
    (Kind::Add, "ADD", "+"),
    (Kind::Schemes, "SCHEMES", "Schemes"),
    (Kind::Facts, "FACTS", "Facts"),
    (Kind::Rules, "RULES", "Rules"),
    (Kind::Queries, "QUERIES", "Queries"),
    (Kind::Id, "ID", ""),
    (Kind::String, "STRING", ""),
    (Kind::Comment, "COMMENT", ""),
    (Kind::Undefined, "UNDEFINED", ""),
    (Kind::Eof, "EOF", ""),
];

impl TokenKind for Kind {
    fn name(self) -> &'static str {
        VOCABULARY[self as usize].1
    }

    fn errors(token: Token) -> Vec<LexError> {
        errors::of(token)
    }
}
