//! Datalog.

use std::io::{self, Write};

use crate::accuracy::language::Outcome::{Label, Spelled};
use crate::accuracy::language::{Language, OTHER, SKIPPED, STOP, Source, State, Token};

pub const LANGUAGE: Language = Language {
    states: STATES,
    spellings: SPELLINGS,
    reads_utf8: false,
    lone_cr_ends_line: false,
    print,
    counts,
};

const UNDEFINED: &str = "UNDEFINED";

#[rustfmt::skip]
const STATES: &[State] = &[
    ("",      Label(UNDEFINED),   &[
        (" \t-\r↵", " "), ("a-zA-Z", "q"), (",.?()*+", ","), (":", ":"), ("'", "'q"), ("#", "#"),
        (OTHER, "$"),
    ]),
    (" ",     Label(SKIPPED),     &[]),
    ("$",     Label(UNDEFINED),   &[]),
    ("q",     Spelled("ID"),      &[("a-zA-Z0-9", "q")]),
    (",",     Spelled(UNDEFINED), &[]),
    (":",     Spelled(UNDEFINED), &[("-", ",")]),
    ("'q",    Label(UNDEFINED),   &[("'", "'q'"), (OTHER, "'q")]),
    ("'q'",   Label("STRING"),    &[("'", "'q")]),
    ("#",     Label("COMMENT"),   &[("|", "#|q"), ("\n↵", STOP), (OTHER, "#q")]),
    ("#q",    Label("COMMENT"),   &[("\n↵", STOP), (OTHER, "#q")]),
    ("#|q",   Label(UNDEFINED),   &[("|", "#|q|"), (OTHER, "#|q")]),
    ("#|q|",  Label(UNDEFINED),   &[("#", "#|q|#"), ("|", "#|q|"), (OTHER, "#|q")]),
    ("#|q|#", Label("COMMENT"),   &[]),
];

#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    ("COMMA", ","), ("PERIOD", "."), ("Q_MARK", "?"), ("LEFT_PAREN", "("), ("RIGHT_PAREN", ")"),
    ("COLON", ":"), ("COLON_DASH", ":-"), ("MULTIPLY", "*"), ("ADD", "+"),
    ("SCHEMES", "Schemes"), ("FACTS", "Facts"), ("RULES", "Rules"), ("QUERIES", "Queries"),
];

fn print(source: &Source, out: &mut Vec<u8>) -> io::Result<()> {
    let mut total = 0;
    for Token { label, text, line, .. } in source.tokens() {
        write!(out, "({label},\"")?;
        out.extend(text);
        writeln!(out, "\",{line})")?;
        total += 1;
    }
    writeln!(out, "Total Tokens = {total}")
}

fn counts(right: &[Token], _: &[Token]) -> bool {
    !right.iter().any(rests_on_ruling)
}

fn rests_on_ruling(token: &Token) -> bool {
    match token.text {
        // VT, FF, CR or CRLF as white space, or a stray byte that is not ASCII.
        [b'\x0B'..=b'\r' | 0x80..=0xFF, ..] => true,
        // Whether `#|#` is closed, and whether comments nest.
        [b'#', b'|', text @ ..] => text.starts_with(b"#") || Token { text, ..*token }.holds(b"#|"),
        _ => false,
    }
}
