//! spike1.

use std::io::{self, Write};

use crate::accuracy::language::Outcome::{Label, Spelled};
use crate::accuracy::language::{EOF, Language, OTHER, SKIPPED, STOP, Source, State, Token};

pub const LANGUAGE: Language = Language {
    states: STATES,
    spellings: SPELLINGS,
    reads_utf8: false,
    lone_cr_ends_line: false,
    print,
    counts,
};

const ILLEGAL: &str = "$illchr:";
const LONGEST_TOKEN: usize = 1024;

#[rustfmt::skip]
const STATES: &[State] = &[
    ("",    Label(ILLEGAL),   &[
        (" \t-\r↵", " "), ("a-zA-Z_", "q"), ("0-9", "1"), ("()[]{}.,;?^*%", ";"), ("!=", "="),
        (":", ":"), ("<", "<"), (">", ">"), ("&", "&"), ("|", "|"), ("+", "+"), ("-", "-"),
        ("/", "/"), (OTHER, "#"),
    ]),
    (" ",   Label(SKIPPED),   &[]),
    ("#",   Label(ILLEGAL),   &[]),
    ("q",   Spelled("$id:"),  &[("a-zA-Z0-9_", "q")]),
    ("1",   Label("$num:"),   &[("0-9", "1"), (".", "1.")]),
    ("1.",  Label("$num:"),   &[("0-9", "1.")]),
    (";",   Spelled(ILLEGAL), &[]),
    ("=",   Spelled(ILLEGAL), &[("=", ";")]),
    (":",   Spelled(ILLEGAL), &[(":", ";")]),
    ("<",   Spelled(ILLEGAL), &[("<=", ";")]),
    (">",   Spelled(ILLEGAL), &[(">=", ";")]),
    ("&",   Spelled(ILLEGAL), &[("&", ";")]),
    ("|",   Spelled(ILLEGAL), &[("|", ";")]),
    ("+",   Spelled(ILLEGAL), &[("+", ";")]),
    ("-",   Spelled(ILLEGAL), &[("-", ";")]),
    ("/",   Spelled(ILLEGAL), &[("/", "//q")]),
    ("//q", Label(SKIPPED),   &[("\n↵", STOP), (OTHER, "//q")]),
];

/// These are listed with no label.
const SPELLINGS: &[(&str, &str)] = &[
    ("", "( ) [ ] { } . , ; : :: ! ? = == != << >> > < >= <= & && | || ^ * % / + - ++ --"),
    ("", "bool break case continue default do else false float if return signed static struct"),
    ("", "switch true unsigned var void while"),
];

fn print(source: &Source, out: &mut Vec<u8>) -> io::Result<()> {
    for Token { label, text, line, column, .. } in source.tokens() {
        let (label, text) = match label {
            EOF => ("$EOF", text),
            _ if text.len() > LONGEST_TOKEN => ("$toolong:", &text[..LONGEST_TOKEN]),
            _ => (label, text),
        };
        out.extend(source.name());
        write!(out, ":{line}:{column}:{label}")?;
        out.extend(text);
        out.push(b'\n');
    }
    Ok(())
}

/// The course says nothing of what is not ASCII, outside a comment.
fn counts(right: &[Token], _: &[Token]) -> bool {
    right.iter().all(|token| token.label == SKIPPED || token.text.is_ascii())
}
