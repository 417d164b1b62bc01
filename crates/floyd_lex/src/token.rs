//! The kinds of token, each spelling listed once.

use lexcore::toolkit::{TokenKind, Vocabulary};

use crate::{LexError, Token, errors};

/// What a Floyd token is. There is none for the end of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// `and`
    And,
    /// `begin`
    Begin,
    /// `boolean`
    Boolean,
    /// `class`
    Class,
    /// `else`
    Else,
    /// `end`
    End,
    /// `false`
    False,
    /// `from`
    From,
    /// `if`
    If,
    /// `inherits`
    Inherits,
    /// `int`
    Int,
    /// `is`
    Is,
    /// `loop`
    Loop,
    /// `me`
    Me,
    /// `new`
    New,
    /// `not`
    Not,
    /// `null`
    Null,
    /// `or`
    Or,
    /// `string`
    String,
    /// `then`
    Then,
    /// `true`
    True,
    /// `while`
    While,

    /// `&`
    Concat,
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `*`
    Times,
    /// `/`
    Divide,
    /// `>`
    Greater,
    /// `>=`
    GreaterEqual,
    /// `=`
    Equal,

    /// `:=`
    Assign,
    /// `(`
    OpenParen,
    /// `)`
    CloseParen,
    /// `[`
    OpenBracket,
    /// `]`
    CloseBracket,
    /// `,`
    Comma,
    /// `;`
    Semicolon,
    /// `:`
    Colon,
    /// `.`
    Period,

    /// LF or CRLF, unless a `_` continues the line.
    Newline,
    /// `x`, `_tmp2`, `While`
    Identifier,
    /// `7`, `007`, `-40`
    IntLit,
    /// `""`, `"a\tb"`, `"\101"`
    StringLit,

    /// One character that begins no token: `<`, `é`, a lone CR.
    UnrecognizedChar,
    /// `"open` or `"open\"`, to the end of the line.
    UnterminatedString,
    /// A closed string with a bad escape or a character that is not printable ASCII: `"\z"`, `"é"`.
    IllegalString,
}

impl Kind {
    #[inline(always)]
    pub(crate) fn is_error(self) -> bool {
        matches!(self, Self::UnrecognizedChar | Self::UnterminatedString | Self::IllegalString)
    }
}

/// Each kind with its name and its spelling, in the order of the enum.
pub const VOCABULARY: &Vocabulary<Kind> = &[
    (Kind::And, "and", "and"),
    (Kind::Begin, "begin", "begin"),
    (Kind::Boolean, "boolean", "boolean"),
    (Kind::Class, "class", "class"),
    (Kind::Else, "else", "else"),
    (Kind::End, "end", "end"),
    (Kind::False, "false", "false"),
    (Kind::From, "from", "from"),
    (Kind::If, "if", "if"),
    (Kind::Inherits, "inherits", "inherits"),
    (Kind::Int, "int", "int"),
    (Kind::Is, "is", "is"),
    (Kind::Loop, "loop", "loop"),
    (Kind::Me, "me", "me"),
    (Kind::New, "new", "new"),
    (Kind::Not, "not", "not"),
    (Kind::Null, "null", "null"),
    (Kind::Or, "or", "or"),
    (Kind::String, "string", "string"),
    (Kind::Then, "then", "then"),
    (Kind::True, "true", "true"),
    (Kind::While, "while", "while"),
    (Kind::Concat, "&", "&"),
    (Kind::Plus, "+", "+"),
    (Kind::Minus, "-", "-"),
    (Kind::Times, "*", "*"),
    (Kind::Divide, "/", "/"),
    (Kind::Greater, ">", ">"),
    (Kind::GreaterEqual, ">=", ">="),
    (Kind::Equal, "=", "="),
    (Kind::Assign, ":=", ":="),
    (Kind::OpenParen, "(", "("),
    (Kind::CloseParen, ")", ")"),
    (Kind::OpenBracket, "[", "["),
    (Kind::CloseBracket, "]", "]"),
    (Kind::Comma, ",", ","),
    (Kind::Semicolon, ";", ";"),
    (Kind::Colon, ":", ":"),
    (Kind::Period, ".", "."),
    (Kind::Newline, "cr", ""),
    (Kind::Identifier, "identifier", ""),
    (Kind::IntLit, "int lit", ""),
    (Kind::StringLit, "string lit", ""),
    (Kind::UnrecognizedChar, "Unrecognized char", ""),
    (Kind::UnterminatedString, "Unterminated string", ""),
    (Kind::IllegalString, "Illegal string", ""),
];

impl TokenKind for Kind {
    fn name(self) -> &'static str {
        VOCABULARY[self as usize].1
    }

    fn errors(token: Token) -> Vec<LexError> {
        errors::of(token)
    }
}
