//! Floyd.

use std::io::{self, Write};

use crate::accuracy::language::Outcome::{Label, Spelled};
use crate::accuracy::language::{EOF, Language, OTHER, SKIPPED, STOP, Source, State, Token};

pub const LANGUAGE: Language = Language {
    states: STATES,
    spellings: SPELLINGS,
    reads_utf8: true,
    lone_cr_ends_line: false,
    print,
    counts,
};

const IDENTIFIER: &str = "identifier:";
const INTEGER: &str = "int lit:";
const UNRECOGNIZED: &str = "Unrecognized char: ";
const UNTERMINATED: &str = "Unterminated string:";
const ILLEGAL: &str = "Illegal string:";

const NEWLINE: &str = "\n↵";
const WORD: &str = "a-zA-Z0-9_";

// The states inside a string.
const OPEN: &str = r#""q"#;
const ESCAPE: &str = r#""\"#;
const ONE_DIGIT: &str = r#""\1"#;
const TWO_DIGITS: &str = r#""\11"#;
const CLOSED: &str = r#""q""#;
const BAD: &str = r#""\q"#;
const BAD_ESCAPE: &str = r#""\q\"#;
const BAD_CLOSED: &str = r#""\q""#;

#[rustfmt::skip]
const STATES: &[State] = &[
    ("",         Label(UNRECOGNIZED),   &[
        (" \t", " "), (NEWLINE, "\n"), ("a-zA-Z", "q"), ("_", "_"), ("0-9", "1"), ("-", "-"),
        ("&+*/=()[],;.", ";"), (":>", ":"), ("~", "~q"), ("\"", OPEN), (OTHER, "%"),
    ]),
    (" ",        Label(SKIPPED),        &[]),
    ("\n",       Label("cr"),           &[]),
    ("%",        Label(UNRECOGNIZED),   &[]),
    ("q",        Spelled(IDENTIFIER),   &[(WORD, "q")]),
    ("_",        Label(IDENTIFIER),     &[(WORD, "q"), (NEWLINE, " ")]),
    ("1",        Label(INTEGER),        &[("0-9", "1")]),
    ("-",        Spelled(UNRECOGNIZED), &[("0-9", "1")]),
    (";",        Spelled(UNRECOGNIZED), &[]),
    (":",        Spelled(UNRECOGNIZED), &[("=", ";")]),
    ("~q",       Label(SKIPPED),        &[(NEWLINE, STOP), (OTHER, "~q")]),
    (OPEN,       Label(UNTERMINATED),   &[
        ("\"", CLOSED), ("\\", ESCAPE), (" -~", OPEN), (NEWLINE, STOP), (OTHER, BAD),
    ]),
    (ESCAPE,     Label(UNTERMINATED),   &[
        ("tnfr\"\\", OPEN), ("0-7", ONE_DIGIT), (NEWLINE, STOP), (OTHER, BAD),
    ]),
    (ONE_DIGIT,  Label(UNTERMINATED),   &[
        ("0-7", TWO_DIGITS), ("\"", BAD_CLOSED), ("\\", BAD_ESCAPE), (NEWLINE, STOP), (OTHER, BAD),
    ]),
    (TWO_DIGITS, Label(UNTERMINATED),   &[
        ("0-7", OPEN), ("\"", BAD_CLOSED), ("\\", BAD_ESCAPE), (NEWLINE, STOP), (OTHER, BAD),
    ]),
    (CLOSED,     Label("string lit:"),  &[]),
    (BAD,        Label(UNTERMINATED),   &[
        ("\"", BAD_CLOSED), ("\\", BAD_ESCAPE), (NEWLINE, STOP), (OTHER, BAD),
    ]),
    (BAD_ESCAPE, Label(UNTERMINATED),   &[(NEWLINE, STOP), (OTHER, BAD)]),
    (BAD_CLOSED, Label(ILLEGAL),        &[]),
];

const SPELLINGS: &[(&str, &str)] = &[
    ("keyword:", "and begin boolean class else end false from if inherits int is loop me new"),
    ("keyword:", "not null or string then true while"),
    ("operator:'", "& + - * / > >= ="),
    ("'", ":= ( ) [ ] , ; : ."),
];

fn print(source: &Source, out: &mut Vec<u8>) -> io::Result<()> {
    for Token { label, text, line, column, .. } in source.tokens().filter(|t| t.label != EOF) {
        out.extend(source.name());
        write!(out, ":{line},{column}:{label}")?;
        if label != "cr" {
            out.extend(text);
        }
        writeln!(out, "{}", if label.ends_with('\'') { "'" } else { "" })?;
    }
    Ok(())
}

fn counts(right: &[Token], wrong: &[Token]) -> bool {
    let is_error = |token: &Token| matches!(token.label, UNRECOGNIZED | UNTERMINATED | ILLEGAL);
    let is_excused = right.iter().any(may_be_any_error) && wrong.iter().any(is_error);
    !is_excused && !right.iter().any(rests_on_ruling)
}

fn rests_on_ruling(token: &Token) -> bool {
    let Token { label, text, after, column, .. } = *token;
    let may_follow_operand = label == INTEGER && text.starts_with(b"-") && column > 1;
    let may_continue_line = text.ends_with(b"_") && matches!(after, [b'\r' | b'\n', ..]);
    may_follow_operand || may_continue_line || label == UNRECOGNIZED && !text.is_ascii()
}

/// A string that holds what is not printable, or may have two faults at once.
fn may_be_any_error(token: &Token) -> bool {
    let backslashes = token.text.iter().filter(|&&byte| byte == b'\\').count();
    let is_printable = token.text.iter().all(|byte| matches!(byte, b' '..=b'~'));
    match token.label {
        UNTERMINATED => !is_printable || backslashes > 0,
        ILLEGAL => !is_printable || backslashes > 1,
        _ => false,
    }
}
