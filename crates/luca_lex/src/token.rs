//! The kinds of token, each spelling listed once.

use std::borrow::Cow;

use lexcore::toolkit::{TokenKind, Vocabulary};

use crate::{LexError, Token, errors, value};

/// What a Luca token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `*`
    Star,
    /// `/`
    Slash,
    /// `%`
    Percent,
    /// `:=`
    ColonEq,
    /// `!`
    Bang,
    /// `:`
    Colon,
    /// `,`
    Comma,
    /// `[`
    LBrack,
    /// `]`
    RBrack,
    /// `(`
    LParen,
    /// `)`
    RParen,
    /// `.`
    Period,
    /// `;`
    Semicolon,
    /// `^`
    Caret,
    /// `@`
    AtChar,
    /// `` ` ``
    Backquote,
    /// `=`
    Eq,
    /// `>=`
    Ge,
    /// `>`
    Gt,
    /// `<`
    Lt,
    /// `<=`
    Le,
    /// `#`
    Ne,

    /// `AND`
    And,
    /// `ARRAY`
    Array,
    /// `BEGIN`
    Begin,
    /// `BY`
    By,
    /// `CLASS`
    Class,
    /// `CONST`
    Const,
    /// `DO`
    Do,
    /// `ELSE`
    Else,
    /// `END`
    End,
    /// `ENDDO`
    EndDo,
    /// `ENDFOR`
    EndFor,
    /// `ENDIF`
    EndIf,
    /// `ENDLOOP`
    EndLoop,
    /// `ENUM`
    Enum,
    /// `EXIT`
    Exit,
    /// `EXTENDS`
    Extends,
    /// `FLOAT`
    Float,
    /// `FOR`
    For,
    /// `IF`
    If,
    /// `IN`
    In,
    /// `ISA`
    Isa,
    /// `LOOP`
    Loop,
    /// `METHOD`
    Method,
    /// `NARROW`
    Narrow,
    /// `NEW`
    New,
    /// `NOT`
    Not,
    /// `OF`
    Of,
    /// `OR`
    Or,
    /// `PROCEDURE`
    Procedure,
    /// `PROGRAM`
    Program,
    /// `READ`
    Read,
    /// `RECORD`
    Record,
    /// `REF`
    Ref,
    /// `REPEAT`
    Repeat,
    /// `THEN`
    Then,
    /// `TO`
    To,
    /// `TRUNC`
    Trunc,
    /// `TYPE`
    Type,
    /// `UNTIL`
    Until,
    /// `VAR`
    Var,
    /// `WHILE`
    While,
    /// `WRITE`
    Write,
    /// `WRITELN`
    WriteLn,

    /// `x`, `route66`, `While`
    Ident,
    /// `7`, `007`; with honors also `0x1F`, `0o17`, `0b101`, whose values are in decimal.
    IntLit,
    /// `2.`, `.25`, `2.5E-3`, `2.e3`
    RealLit,
    /// `""`, `"text"`. The value has no quotes.
    StringLit,
    /// `'x'`, `'é'`. The value has no quotes.
    CharLit,
    /// The end of input.
    Eof,

    /// `"open`, to the end of the line.
    ErrorUnterminatedString,
    /// `2.E`, `2.E+;`: an exponent with no digit, and the character in its place.
    ErrorRealLit,
    /// One character that begins no token, or a whole literal or comment that holds a control
    /// character or, with honors, an unknown escape.
    ErrorIllegalCharacter,
    /// `(* open`, with the rest of the input.
    ErrorUnterminatedComment,
    /// `'x` with no closing quote, or `'` at the end of a line.
    ErrorUnterminatedChar,
    /// `''`
    ErrorEmptyChar,
}

/// Each kind with its name and its spelling, in the order of the enum.
pub const VOCABULARY: &Vocabulary<Kind> = &[
    (Kind::Plus, "PLUS", "+"),
    (Kind::Minus, "MINUS", "-"),
    (Kind::Star, "STAR", "*"),
    (Kind::Slash, "SLASH", "/"),
    (Kind::Percent, "PERCENT", "%"),
    (Kind::ColonEq, "COLONEQ", ":="),
    (Kind::Bang, "BANG", "!"),
    (Kind::Colon, "COLON", ":"),
    (Kind::Comma, "COMMA", ","),
    (Kind::LBrack, "LBRACK", "["),
    (Kind::RBrack, "RBRACK", "]"),
    (Kind::LParen, "LPAREN", "("),
    (Kind::RParen, "RPAREN", ")"),
    (Kind::Period, "PERIOD", "."),
    (Kind::Semicolon, "SEMICOLON", ";"),
    (Kind::Caret, "CARET", "^"),
    (Kind::AtChar, "ATCHAR", "@"),
    (Kind::Backquote, "BACKQUOTE", "`"),
    (Kind::Eq, "EQ", "="),
    (Kind::Ge, "GE", ">="),
    (Kind::Gt, "GT", ">"),
    (Kind::Lt, "LT", "<"),
    (Kind::Le, "LE", "<="),
    (Kind::Ne, "NE", "#"),
    (Kind::And, "AND", "AND"),
    (Kind::Array, "ARRAY", "ARRAY"),
    (Kind::Begin, "BEGIN", "BEGIN"),
    (Kind::By, "BY", "BY"),
    (Kind::Class, "CLASS", "CLASS"),
    (Kind::Const, "CONST", "CONST"),
    (Kind::Do, "DO", "DO"),
    (Kind::Else, "ELSE", "ELSE"),
    (Kind::End, "END", "END"),
    (Kind::EndDo, "ENDDO", "ENDDO"),
    (Kind::EndFor, "ENDFOR", "ENDFOR"),
    (Kind::EndIf, "ENDIF", "ENDIF"),
    (Kind::EndLoop, "ENDLOOP", "ENDLOOP"),
    (Kind::Enum, "ENUM", "ENUM"),
    (Kind::Exit, "EXIT", "EXIT"),
    (Kind::Extends, "EXTENDS", "EXTENDS"),
    (Kind::Float, "FLOAT", "FLOAT"),
    (Kind::For, "FOR", "FOR"),
    (Kind::If, "IF", "IF"),
    (Kind::In, "IN", "IN"),
    (Kind::Isa, "ISA", "ISA"),
    (Kind::Loop, "LOOP", "LOOP"),
    (Kind::Method, "METHOD", "METHOD"),
    (Kind::Narrow, "NARROW", "NARROW"),
    (Kind::New, "NEW", "NEW"),
    (Kind::Not, "NOT", "NOT"),
    (Kind::Of, "OF", "OF"),
    (Kind::Or, "OR", "OR"),
    (Kind::Procedure, "PROCEDURE", "PROCEDURE"),
    (Kind::Program, "PROGRAM", "PROGRAM"),
    (Kind::Read, "READ", "READ"),
    (Kind::Record, "RECORD", "RECORD"),
    (Kind::Ref, "REF", "REF"),
    (Kind::Repeat, "REPEAT", "REPEAT"),
    (Kind::Then, "THEN", "THEN"),
    (Kind::To, "TO", "TO"),
    (Kind::Trunc, "TRUNC", "TRUNC"),
    (Kind::Type, "TYPE", "TYPE"),
    (Kind::Until, "UNTIL", "UNTIL"),
    (Kind::Var, "VAR", "VAR"),
    (Kind::While, "WHILE", "WHILE"),
    (Kind::Write, "WRITE", "WRITE"),
    (Kind::WriteLn, "WRITELN", "WRITELN"),
    (Kind::Ident, "IDENT", ""),
    (Kind::IntLit, "INTLIT", ""),
    (Kind::RealLit, "REALLIT", ""),
    (Kind::StringLit, "STRINGLIT", ""),
    (Kind::CharLit, "CHARLIT", ""),
    (Kind::Eof, "EOF", ""),
    (Kind::ErrorUnterminatedString, "ERROR_UNTERMINATED_STRING", ""),
    (Kind::ErrorRealLit, "ERROR_REALLIT", ""),
    (Kind::ErrorIllegalCharacter, "ERROR_ILLEGAL_CHARACTER", ""),
    (Kind::ErrorUnterminatedComment, "ERROR_UNTERMINATED_COMMENT", ""),
    (Kind::ErrorUnterminatedChar, "ERROR_UNTERMINATED_CHAR", ""),
    (Kind::ErrorEmptyChar, "ERROR_EMPTY_CHAR", ""),
];

impl TokenKind for Kind {
    fn name(self) -> &'static str {
        VOCABULARY[self as usize].1
    }

    fn value(self, text: &[u8]) -> Option<Cow<'_, [u8]>> {
        value::of(self, text)
    }

    fn errors(token: Token) -> Vec<LexError> {
        errors::of(token)
    }
}
