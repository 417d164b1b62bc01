//! The kinds of token, each spelling listed once.

use std::borrow::Cow;

use lexcore::toolkit::{TokenKind, Vocabulary};

use crate::lexeme::Lexeme;
use crate::{LexError, Token, errors};

/// What an Oberon token is. The value of an identifier or literal is its lexeme, repaired if it
/// has errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// `ARRAY`
    Array,
    /// `BEGIN`
    Begin,
    /// `BY`
    By,
    /// `CASE`
    Case,
    /// `CONST`
    Const,
    /// `DIV`
    Div,
    /// `DO`
    Do,
    /// `ELSE`
    Else,
    /// `ELSIF`
    Elsif,
    /// `END`
    End,
    /// `EXIT`
    Exit,
    /// `FOR`
    For,
    /// `IF`
    If,
    /// `IMPORT`
    Import,
    /// `IN`
    In,
    /// `IS`
    Is,
    /// `LOOP`
    Loop,
    /// `MOD`
    Mod,
    /// `MODULE`
    Module,
    /// `NIL`
    Nil,
    /// `OF`
    Of,
    /// `OR`
    Or,
    /// `POINTER`
    Pointer,
    /// `PROCEDURE`
    Procedure,
    /// `RECORD`
    Record,
    /// `REPEAT`
    Repeat,
    /// `RETURN`
    Return,
    /// `THEN`
    Then,
    /// `TO`
    To,
    /// `TYPE`
    Type,
    /// `UNTIL`
    Until,
    /// `VAR`
    Var,
    /// `WHILE`
    While,
    /// `WITH`
    With,

    /// `BOOLEAN`
    Boolean,
    /// `CHAR`
    Char,
    /// `FALSE`
    False,
    /// `INTEGER`
    Integer,
    /// `NEW`
    New,
    /// `REAL`
    Real,
    /// `TRUE`
    True,

    /// `&`
    Ampersand,
    /// `^`
    Arrow,
    /// `:=`
    Assign,
    /// `|`
    Bar,
    /// `:`
    Colon,
    /// `,`
    Comma,
    /// `..`
    DotDot,
    /// `.`
    Dot,
    /// `=`
    Equ,
    /// `>`
    Gt,
    /// `>=`
    Gte,
    /// `{`
    LBrace,
    /// `[`
    LBracket,
    /// `(`
    LParen,
    /// `<`
    Lt,
    /// `<=`
    Lte,
    /// `-`
    Minus,
    /// `#`
    Neq,
    /// `+`
    Plus,
    /// `}`
    RBrace,
    /// `]`
    RBracket,
    /// `)`
    RParen,
    /// `;`
    Semi,
    /// `~`
    Tilde,
    /// `/`
    Slash,
    /// `*`
    Star,

    /// `x`, `route66`, `While`, `FFH`
    Id,
    /// `7`, `007`, `0FFH`, and `0FF`, which lacks its `H`.
    IntLiteral,
    /// `2.`, `2.5`, `2.5E-3`, `2.D10`
    RealLiteral,
    /// `"text"`, `'text'`, and `"open`, cut off by the end of the line or input.
    StrLiteral,
    /// `41X`, `0FFX`
    CharLiteral,
    /// The end of input.
    Eof,

    /// One character that begins no token. The course has an error for it, and no token.
    UnknownCharacter,
    /// `(* open`, with the rest of the input. The course has an error for it, and no token.
    UnterminatedComment,
}

impl Kind {
    pub(crate) fn is_only_an_error(self) -> bool {
        matches!(self, Self::UnknownCharacter | Self::UnterminatedComment)
    }
}

/// Each kind with its name and its spelling, in the order of the enum.
pub const VOCABULARY: &Vocabulary<Kind> = &[
    (Kind::Array, "T_ARRAY", "ARRAY"),
    (Kind::Begin, "T_BEGIN", "BEGIN"),
    (Kind::By, "T_BY", "BY"),
    (Kind::Case, "T_CASE", "CASE"),
    (Kind::Const, "T_CONST", "CONST"),
    (Kind::Div, "T_DIV", "DIV"),
    (Kind::Do, "T_DO", "DO"),
    (Kind::Else, "T_ELSE", "ELSE"),
    (Kind::Elsif, "T_ELSIF", "ELSIF"),
    (Kind::End, "T_END", "END"),
    (Kind::Exit, "T_EXIT", "EXIT"),
    (Kind::For, "T_FOR", "FOR"),
    (Kind::If, "T_IF", "IF"),
    (Kind::Import, "T_IMPORT", "IMPORT"),
    (Kind::In, "T_IN", "IN"),
    (Kind::Is, "T_IS", "IS"),
    (Kind::Loop, "T_LOOP", "LOOP"),
    (Kind::Mod, "T_MOD", "MOD"),
    (Kind::Module, "T_MODULE", "MODULE"),
    (Kind::Nil, "T_NIL", "NIL"),
    (Kind::Of, "T_OF", "OF"),
    (Kind::Or, "T_OR", "OR"),
    (Kind::Pointer, "T_POINTER", "POINTER"),
    (Kind::Procedure, "T_PROCEDURE", "PROCEDURE"),
    (Kind::Record, "T_RECORD", "RECORD"),
    (Kind::Repeat, "T_REPEAT", "REPEAT"),
    (Kind::Return, "T_RETURN", "RETURN"),
    (Kind::Then, "T_THEN", "THEN"),
    (Kind::To, "T_TO", "TO"),
    (Kind::Type, "T_TYPE", "TYPE"),
    (Kind::Until, "T_UNTIL", "UNTIL"),
    (Kind::Var, "T_VAR", "VAR"),
    (Kind::While, "T_WHILE", "WHILE"),
    (Kind::With, "T_WITH", "WITH"),
    (Kind::Boolean, "T_BOOLEAN", "BOOLEAN"),
    (Kind::Char, "T_CHAR", "CHAR"),
    (Kind::False, "T_FALSE", "FALSE"),
    (Kind::Integer, "T_INTEGER", "INTEGER"),
    (Kind::New, "T_NEW", "NEW"),
    (Kind::Real, "T_REAL", "REAL"),
    (Kind::True, "T_TRUE", "TRUE"),
    (Kind::Ampersand, "T_AMPERSAND", "&"),
    (Kind::Arrow, "T_ARROW", "^"),
    (Kind::Assign, "T_ASSIGN", ":="),
    (Kind::Bar, "T_BAR", "|"),
    (Kind::Colon, "T_COLON", ":"),
    (Kind::Comma, "T_COMMA", ","),
    (Kind::DotDot, "T_DOTDOT", ".."),
    (Kind::Dot, "T_DOT", "."),
    (Kind::Equ, "T_EQU", "="),
    (Kind::Gt, "T_GT", ">"),
    (Kind::Gte, "T_GTE", ">="),
    (Kind::LBrace, "T_LBRACE", "{"),
    (Kind::LBracket, "T_LBRACKET", "["),
    (Kind::LParen, "T_LPAREN", "("),
    (Kind::Lt, "T_LT", "<"),
    (Kind::Lte, "T_LTE", "<="),
    (Kind::Minus, "T_MINUS", "-"),
    (Kind::Neq, "T_NEQ", "#"),
    (Kind::Plus, "T_PLUS", "+"),
    (Kind::RBrace, "T_RBRACE", "}"),
    (Kind::RBracket, "T_RBRACKET", "]"),
    (Kind::RParen, "T_RPAREN", ")"),
    (Kind::Semi, "T_SEMI", ";"),
    (Kind::Tilde, "T_TILDE", "~"),
    (Kind::Slash, "T_SLASH", "/"),
    (Kind::Star, "T_STAR", "*"),
    (Kind::Id, "T_ID", ""),
    (Kind::IntLiteral, "T_INT_LITERAL", ""),
    (Kind::RealLiteral, "T_REAL_LITERAL", ""),
    (Kind::StrLiteral, "T_STR_LITERAL", ""),
    (Kind::CharLiteral, "T_CHAR_LITERAL", ""),
    (Kind::Eof, "T_EOF", ""),
    (Kind::UnknownCharacter, "ERROR", ""),
    (Kind::UnterminatedComment, "ERROR", ""),
];

impl TokenKind for Kind {
    fn name(self) -> &'static str {
        VOCABULARY[self as usize].1
    }

    fn value(self, text: &[u8]) -> Option<Cow<'_, [u8]>> {
        Some(Lexeme::of(self, text).joined())
    }

    fn errors(token: Token) -> Vec<LexError> {
        errors::of(token)
    }
}
