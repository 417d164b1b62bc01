//! The kinds of token, each spelling listed once.

use std::borrow::Cow;

use lexcore::toolkit::{TokenKind, Vocabulary};

use crate::{LexError, Token, errors};

/// The most bytes in an identifier or a number.
pub const LONGEST_TOKEN: usize = 1024;

/// What a spike1 token is: a literal, a keyword, an identifier, a number or an internal token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// `(`
    OpnPar,
    /// `)`
    ClsPar,
    /// `[`
    OpnBrk,
    /// `]`
    ClsBrk,
    /// `{`
    OpnBrc,
    /// `}`
    ClsBrc,
    /// `.`
    Dot,
    /// `,`
    Comma,
    /// `;`
    Semi,
    /// `:`
    Colon,
    /// `::`
    ColonColon,
    /// `!`
    Bang,
    /// `?`
    Quest,
    /// `=`
    Equal,
    /// `==`
    EqualEqual,
    /// `!=`
    NotEqual,
    /// `<<`
    LeftShift,
    /// `>>`
    RightShift,
    /// `>`
    Gtr,
    /// `<`
    Lss,
    /// `>=`
    GtrEqual,
    /// `<=`
    LssEqual,
    /// `&`
    And,
    /// `&&`
    AndAnd,
    /// `|`
    Or,
    /// `||`
    OrOr,
    /// `^`
    Xor,
    /// `*`
    Star,
    /// `%`
    Mod,
    /// `/`
    Slash,
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `++`
    PlusPlus,
    /// `--`
    MinusMinus,

    /// `bool`
    Bool,
    /// `break`
    Break,
    /// `case`
    Case,
    /// `continue`
    Continue,
    /// `default`
    Default,
    /// `do`
    Do,
    /// `else`
    Else,
    /// `false`
    False,
    /// `float`
    Float,
    /// `if`
    If,
    /// `return`
    Return,
    /// `signed`
    Signed,
    /// `static`
    Static,
    /// `struct`
    Struct,
    /// `switch`
    Switch,
    /// `true`
    True,
    /// `unsigned`
    Unsigned,
    /// `var`
    Var,
    /// `void`
    Void,
    /// `while`
    While,

    /// `x`, `_tmp2`, `While`
    Id,
    /// `7`, `007`, `2.`, `2.50`
    Num,

    /// One byte that begins no token: `#`, `"`, or a byte of `é`.
    IllChr,
    /// An identifier or number of more than 1024 bytes.
    TooLong,
    /// The end of input.
    Eof,
}

/// Each kind with its name and its spelling, in the order of the enum.
pub const VOCABULARY: &Vocabulary<Kind> = &[
    (Kind::OpnPar, "opnpar", "("),
    (Kind::ClsPar, "clspar", ")"),
    (Kind::OpnBrk, "opnbrk", "["),
    (Kind::ClsBrk, "clsbrk", "]"),
    (Kind::OpnBrc, "opnbrc", "{"),
    (Kind::ClsBrc, "clsbrc", "}"),
    (Kind::Dot, "dot", "."),
    (Kind::Comma, "comma", ","),
    (Kind::Semi, "semi", ";"),
    (Kind::Colon, "colon", ":"),
    (Kind::ColonColon, "coloncolon", "::"),
    (Kind::Bang, "bang", "!"),
    (Kind::Quest, "quest", "?"),
    (Kind::Equal, "equal", "="),
    (Kind::EqualEqual, "equalequal", "=="),
    (Kind::NotEqual, "notequal", "!="),
    (Kind::LeftShift, "leftshift", "<<"),
    (Kind::RightShift, "rightshift", ">>"),
    (Kind::Gtr, "gtr", ">"),
    (Kind::Lss, "lss", "<"),
    (Kind::GtrEqual, "gtrequal", ">="),
    (Kind::LssEqual, "lssequal", "<="),
    (Kind::And, "and", "&"),
    (Kind::AndAnd, "andand", "&&"),
    (Kind::Or, "or", "|"),
    (Kind::OrOr, "oror", "||"),
    (Kind::Xor, "xor", "^"),
    (Kind::Star, "star", "*"),
    (Kind::Mod, "mod", "%"),
    (Kind::Slash, "slash", "/"),
    (Kind::Plus, "plus", "+"),
    (Kind::Minus, "minus", "-"),
    (Kind::PlusPlus, "plusplus", "++"),
    (Kind::MinusMinus, "minusminus", "--"),
    (Kind::Bool, "bool", "bool"),
    (Kind::Break, "break", "break"),
    (Kind::Case, "case", "case"),
    (Kind::Continue, "continue", "continue"),
    (Kind::Default, "default", "default"),
    (Kind::Do, "do", "do"),
    (Kind::Else, "else", "else"),
    (Kind::False, "false", "false"),
    (Kind::Float, "float", "float"),
    (Kind::If, "if", "if"),
    (Kind::Return, "return", "return"),
    (Kind::Signed, "signed", "signed"),
    (Kind::Static, "static", "static"),
    (Kind::Struct, "struct", "struct"),
    (Kind::Switch, "switch", "switch"),
    (Kind::True, "true", "true"),
    (Kind::Unsigned, "unsigned", "unsigned"),
    (Kind::Var, "var", "var"),
    (Kind::Void, "void", "void"),
    (Kind::While, "while", "while"),
    (Kind::Id, "id", ""),
    (Kind::Num, "num", ""),
    (Kind::IllChr, "illchr", ""),
    (Kind::TooLong, "toolong", ""),
    (Kind::Eof, "EOF", ""),
];

impl TokenKind for Kind {
    fn name(self) -> &'static str {
        VOCABULARY[self as usize].1
    }

    fn value(self, text: &[u8]) -> Option<Cow<'_, [u8]>> {
        (self == Kind::TooLong).then(|| text[..LONGEST_TOKEN].into())
    }

    fn errors(token: Token) -> Vec<LexError> {
        errors::of(token)
    }
}
