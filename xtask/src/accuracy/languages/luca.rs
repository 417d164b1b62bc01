//! Luca, without the honors extensions.

use std::io::{self, Write};

use crate::accuracy::language::Outcome::{Label, Spelled};
use crate::accuracy::language::{Language, OTHER, SKIPPED, STOP, Source, State, Token, line_ends};

pub const LANGUAGE: Language = Language {
    states: STATES,
    spellings: SPELLINGS,
    reads_utf8: true,
    lone_cr_ends_line: true,
    print,
    counts,
};

const ILLEGAL: &str = "ERROR_ILLEGAL_CHARACTER";
const BAD_REAL: &str = "ERROR_REALLIT";
const OPEN_STRING: &str = "ERROR_UNTERMINATED_STRING";
const OPEN_CHAR: &str = "ERROR_UNTERMINATED_CHAR";
const OPEN_COMMENT: &str = "ERROR_UNTERMINATED_COMMENT";

const NEWLINE: &str = "\n\r↵";
const CONTROL: &str = "\0-\x08\x0B\x0C\x0E-\x1F\x7F";

// A state with \x01 in its name has met a control character.
#[rustfmt::skip]
const STATES: &[State] = &[
    ("",        Label(ILLEGAL),      &[
        (" \t\n\r↵", " "), ("a-zA-Z", "q"), ("0-9", "1"), ("+*/%!,[]);^@`=#", ";"), (":<>", ":"),
        (".", "."), ("-", "-"), ("(", "("), ("\"", "\"q"), ("'", "'"), (OTHER, "$"),
    ]),
    (" ",       Label(SKIPPED),      &[]),
    ("$",       Label(ILLEGAL),      &[]),
    ("q",       Spelled("IDENT"),    &[("a-zA-Z0-9", "q")]),
    (";",       Spelled(ILLEGAL),    &[]),
    (":",       Spelled(ILLEGAL),    &[("=", ";")]),
    (".",       Spelled(ILLEGAL),    &[("0-9", "1.")]),
    ("-",       Spelled(ILLEGAL),    &[("-", "--q")]),
    ("(",       Spelled(ILLEGAL),    &[("*", "(*q")]),

    ("1",       Label("INTLIT"),     &[("0-9", "1"), (".", "1.")]),
    ("1.",      Label("REALLIT"),    &[("0-9", "1."), ("Ee", "1.E")]),
    ("1.E",     Label(BAD_REAL),     &[
        ("0-9", "1.E1"), ("+-", "1.E+"), (NEWLINE, STOP), (OTHER, "1.Eq"),
    ]),
    ("1.E+",    Label(BAD_REAL),     &[("0-9", "1.E1"), (NEWLINE, STOP), (OTHER, "1.Eq")]),
    ("1.E1",    Label("REALLIT"),    &[("0-9", "1.E1")]),
    ("1.Eq",    Label(BAD_REAL),     &[]),

    ("\"q",     Label(OPEN_STRING),  &[
        ("\"", "\"q\""), (NEWLINE, STOP), (CONTROL, "\"\x01"), (OTHER, "\"q"),
    ]),
    ("\"\x01",  Label(OPEN_STRING),  &[("\"", "$"), (NEWLINE, STOP), (OTHER, "\"\x01")]),
    ("\"q\"",   Label("STRINGLIT"),  &[]),
    ("'",       Label(OPEN_CHAR),    &[
        ("'", "''"), (NEWLINE, STOP), (CONTROL, "'\x01"), (OTHER, "'q"),
    ]),
    ("'q",      Label(OPEN_CHAR),    &[("'", "'q'")]),
    ("'\x01",   Label(OPEN_CHAR),    &[("'", "$")]),
    ("'q'",     Label("CHARLIT"),    &[]),
    ("''",      Label("ERROR_EMPTY_CHAR"), &[]),

    ("--q",     Label(SKIPPED),      &[(NEWLINE, STOP), (CONTROL, "--\x01"), (OTHER, "--q")]),
    ("--\x01",  Label(ILLEGAL),      &[(NEWLINE, STOP), (OTHER, "--\x01")]),
    ("(*q",     Label(OPEN_COMMENT), &[("*", "(*q*"), (CONTROL, "(*\x01"), (OTHER, "(*q")]),
    ("(*q*",    Label(OPEN_COMMENT), &[
        (")", " "), ("*", "(*q*"), (CONTROL, "(*\x01"), (OTHER, "(*q"),
    ]),
    ("(*\x01",  Label(OPEN_COMMENT), &[("*", "(*\x01*"), (OTHER, "(*\x01")]),
    ("(*\x01*", Label(OPEN_COMMENT), &[(")", "$"), ("*", "(*\x01*"), (OTHER, "(*\x01")]),
];

/// A keyword is listed by its own spelling.
const KEYWORD: &str = "(keyword)";

#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    (KEYWORD, "AND ARRAY BEGIN BY CLASS CONST DO ELSE END ENDDO ENDFOR ENDIF ENDLOOP ENUM EXIT"),
    (KEYWORD, "EXTENDS FLOAT FOR IF IN ISA LOOP METHOD NARROW NEW NOT OF OR PROCEDURE PROGRAM"),
    (KEYWORD, "READ RECORD REF REPEAT THEN TO TRUNC TYPE UNTIL VAR WHILE WRITE WRITELN"),
    ("PLUS", "+"), ("MINUS", "-"), ("STAR", "*"), ("SLASH", "/"), ("PERCENT", "%"), ("BANG", "!"),
    ("COLONEQ", ":="), ("COLON", ":"), ("COMMA", ","), ("PERIOD", "."), ("SEMICOLON", ";"),
    ("LBRACK", "["), ("RBRACK", "]"), ("LPAREN", "("), ("RPAREN", ")"), ("CARET", "^"),
    ("ATCHAR", "@"), ("BACKQUOTE", "`"), ("EQ", "="), ("GE", ">="), ("GT", ">"), ("LT", "<"),
    ("LE", "<="), ("NE", "#"),
];

fn print(source: &Source, out: &mut Vec<u8>) -> io::Result<()> {
    writeln!(out, "<block>")?;
    for token in source.tokens() {
        let (kind, value) = kind_and_value(&token);
        let control = token.text.iter().position(is_control).filter(|_| kind == ILLEGAL);
        let line = token.line + line_ends(&token.text[..control.unwrap_or(0)]);
        write!(out, "   <TOKEN kind=\"{kind}\" line=\"{line}")?;
        if let Some(value) = value {
            write!(out, "\" value=\"")?;
            print_escaped(value, out)?;
        }
        writeln!(out, "\"/>")?;
    }
    writeln!(out, "</block>")
}

fn kind_and_value<'a>(token: &Token<'a>) -> (&'a str, Option<&'a [u8]>) {
    let Token { label, text, .. } = *token;
    match label {
        KEYWORD => (str::from_utf8(text).unwrap_or(label), None),
        "IDENT" | "INTLIT" | "REALLIT" => (label, Some(text)),
        "STRINGLIT" | "CHARLIT" => (label, text.get(1..text.len() - 1)),
        _ => (label, None),
    }
}

fn print_escaped(value: &[u8], out: &mut Vec<u8>) -> io::Result<()> {
    for chunk in value.utf8_chunks() {
        let text = chunk.valid().replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
        write!(out, "{}", text.replace(['\u{FFFE}', '\u{FFFF}'], "&#xFFFD;"))?;
        chunk.invalid().iter().try_for_each(|byte| write!(out, "&#x{byte:X};"))?;
    }
    Ok(())
}

fn is_control(byte: &u8) -> bool {
    byte.is_ascii_control() && !b"\t\n\r".contains(byte)
}

fn is_error(token: &Token) -> bool {
    token.label.starts_with("ERROR")
}

fn counts(right: &[Token], wrong: &[Token]) -> bool {
    let is_excused = right.iter().any(may_be_any_error) && wrong.iter().any(is_error);
    let rests_on_ruling = |token: &Token| token.holds(b"\r") || !token.text.is_ascii();
    required(right) != required(wrong) && !is_excused && !right.iter().any(rests_on_ruling)
}

/// Nothing counts after the first error. Lines are left out, since they may be off by one.
fn required<'a>(tokens: &[Token<'a>]) -> Vec<(&'a str, Option<&'a [u8]>)> {
    let up_to_error = tokens.split_inclusive(is_error).take(1).flatten();
    up_to_error.filter(|token| token.label != SKIPPED).map(kind_and_value).collect()
}

/// A literal or comment with a control character, or a character literal that may be `'ab'` or `'''`.
fn may_be_any_error(token: &Token) -> bool {
    let hides_control = token.text.iter().skip(1).any(is_control);
    let ends_line = matches!(token.after, [] | [b'\n', ..]);
    let holds_quote = token.text == b"''" && token.after.starts_with(b"'");
    hides_control
        || holds_quote
        || token.label == OPEN_CHAR && !(token.text.len() == 2 && ends_line)
}
