//! Oberon, as the course's test driver lists it.

mod labels;
mod lexeme;
mod listing;

use labels::*;

use crate::accuracy::language::Outcome::{Before, Closes, Label, Nothing, Opens, Spelled};
use crate::accuracy::language::{Language, OTHER, SKIPPED, STOP, State, Token};

pub const LANGUAGE: Language = Language {
    states: STATES,
    spellings: SPELLINGS,
    reads_utf8: true,
    lone_cr_ends_line: true,
    print: listing::print,
    counts,
};

const NEWLINE: &str = "\n\r↵";

#[rustfmt::skip]
const STATES: &[State] = &[
    ("",      Label(UNKNOWN),       &[
        (" \t-\r↵", " "), ("a-zA-Z", "q"), ("0-9", "1"), ("&^|,;=#+*/~{}[])-", ";"), (":<>", ":"),
        (".", "."), ("(", "("), ("\"", "\"q"), ("'", "'q"), (OTHER, "$"),
    ]),
    (" ",     Label(SKIPPED),       &[]),
    ("$",     Label(UNKNOWN),       &[]),
    ("q",     Spelled(IDENTIFIER),  &[("a-zA-Z0-9", "q")]),
    (";",     Spelled(UNKNOWN),     &[]),
    (":",     Spelled(UNKNOWN),     &[("=", ";")]),
    (".",     Spelled(UNKNOWN),     &[(".", ";")]),
    ("(",     Spelled(UNKNOWN),     &[("*", "(*")]),

    ("1",     Label(INTEGER),       &[
        ("0-9", "1"), ("A-F", "1A"), ("H", "1H"), ("X", "1X"), (".", "1."),
    ]),
    ("1A",    Label(HEX_WITHOUT_H), &[("0-9A-F", "1A"), ("H", "1H"), ("X", "1X")]),
    ("1H",    Label(HEX),           &[]),
    ("1X",    Label(CHARACTER),     &[]),
    ("1.",    Label(REAL),          &[("0-9", "1.1"), ("ED", "1.E"), (".", "1..")]),
    ("1..",   Before(2, INTEGER),   &[]),
    ("1.1",   Label(REAL),          &[("0-9", "1.1"), ("ED", "1.E")]),
    ("1.E",   Nothing,              &[("0-9", "1.E1"), ("+-", "1.E+")]),
    ("1.E+",  Nothing,              &[("0-9", "1.E1")]),
    ("1.E1",  Label(REAL),          &[("0-9", "1.E1")]),

    ("\"q",   Label(OPEN_STRING),   &[("\"", "'q'"), (NEWLINE, STOP), (OTHER, "\"q")]),
    ("'q",    Label(OPEN_STRING),   &[("'", "'q'"), (NEWLINE, STOP), (OTHER, "'q")]),
    ("'q'",   Label(STRING),        &[]),

    ("(*",    Opens("(*q"),         &[]),
    ("(*q",   Label(OPEN_COMMENT),  &[("(", "(*q("), ("*", "(*q*"), (OTHER, "(*q")]),
    ("(*q(",  Label(OPEN_COMMENT),  &[("(", "(*q("), ("*", "(*"), (OTHER, "(*q")]),
    ("(*q*",  Label(OPEN_COMMENT),  &[("(", "(*q("), ("*", "(*q*"), (")", "(*q*)"), (OTHER, "(*q")]),
    ("(*q*)", Closes("(*q"),        &[]),
];

/// A label that is not in `labels.rs` is the name of a piece of punctuation.
#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    (KEYWORD, "ARRAY BEGIN BY CASE CONST DIV DO ELSE ELSIF END EXIT FOR IF IMPORT IN IS LOOP MOD"),
    (KEYWORD, "MODULE NIL OF OR POINTER PROCEDURE RECORD REPEAT RETURN THEN TO TYPE UNTIL VAR"),
    (KEYWORD, "WHILE WITH"),
    (PREDEFINED, "BOOLEAN CHAR FALSE INTEGER NEW REAL TRUE"),
    ("AMPERSAND", "&"), ("ARROW", "^"), ("ASSIGN", ":="), ("BAR", "|"), ("COLON", ":"),
    ("COMMA", ","), ("DOTDOT", ".."), ("DOT", "."), ("SEMI", ";"), ("EQU", "="), ("NEQ", "#"),
    ("GT", ">"), ("GTE", ">="), ("LT", "<"), ("LTE", "<="), ("PLUS", "+"), ("MINUS", "-"),
    ("STAR", "*"), ("SLASH", "/"), ("TILDE", "~"), ("LBRACE", "{"), ("RBRACE", "}"),
    ("LBRACKET", "["), ("RBRACKET", "]"), ("LPAREN", "("), ("RPAREN", ")"),
];

fn counts(right: &[Token], _: &[Token]) -> bool {
    !right.iter().any(rests_on_ruling)
}

fn rests_on_ruling(token: &Token) -> bool {
    let is_printable = token.text.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\t'));
    match token.label {
        SKIPPED | OPEN_COMMENT => token.text.iter().any(|byte| matches!(byte, b'\x0B'..=b'\r')),
        INTEGER | HEX | HEX_WITHOUT_H => token.after.starts_with(b".."),
        REAL => matches!(token.after, [b'E' | b'D', ..]),
        _ => !is_printable,
    }
}
