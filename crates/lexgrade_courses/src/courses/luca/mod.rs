//! Arizona's Luca, plain and with the honors extensions.

mod programs;
mod reader;
mod rules;

use bstr::ByteSlice;

use crate::spec::course_spec::{BUFFER_SIZES, CourseSpec, ProbeSeeds, Stretch, stretch};
use crate::spec::lexeme::{AnyToken, comment_len, spellings};

pub static SPEC: CourseSpec = CourseSpec { honors: Some(&HONORS), ..PLAIN };

const PLAIN: CourseSpec = CourseSpec {
    program: "luca_lex",
    extension: "luc",
    listing_extension: "luc.out",
    honors: None,
    runner: lexcore::toolkit::run::<luca_lex::Command>,
    flags: &[],
    tokens: |source| Box::new(luca_lex::Lexer::new(source).map(AnyToken::of)),
    spellings: || spellings(luca_lex::VOCABULARY),
    skipped_len: |text| skipped_len(text, false),
    reader: reader::READER,
    entries_of: |_| 1,
    advice: None,
    rules: &[rules::RULES],
    section: rules::section,
    seeds: SEEDS,
    grammar: programs::GRAMMAR,
};

const HONORS: CourseSpec = CourseSpec {
    flags: &["--honors"],
    tokens: |source| Box::new(luca_lex::Lexer::honors(source).map(AnyToken::of)),
    skipped_len: |text| skipped_len(text, true),
    rules: &[rules::HONORS, rules::RULES],
    ..PLAIN
};

fn skipped_len(text: &[u8], nests: bool) -> usize {
    match text {
        [b'(', ..] => comment_len(text, nests),
        _ => text.find_byteset("\r\n").unwrap_or(text.len()),
    }
}

// What the extensions add is worth trying without them too, where it must mean something else.
#[rustfmt::skip]
const SEEDS: ProbeSeeds = ProbeSeeds {
    states: &[
        ("", "q"), ("q", "q"), ("END", "q"), ("0", "1"), ("12", "1"), ("0x", "1"), ("0x1", "F"),
        ("0o1", "7"), ("0b1", "0"), (".", "1"), ("1.", "1"), (".1", "1"), ("1.25", "1"), ("1.E", "1"),
        ("1.5E+", "1"), ("1.5E1", "1"), (":", "="), ("<", "="), (">", "="), ("!", "q"), ("-", "q"),
        ("(", "q"), ("--", "q"), ("--q", "q"), ("(*", "*)"), ("(*q*", "*)"), ("(*q(", "q*)"),
        ("(*q*)", "q"), ("\"", "\""), ("\"q", "q\""), ("\"\\", "\""), ("\"q\"", "q"), ("'", "'"),
        ("'q", "q"), ("'q'", "q"), ("''", "q"), ("$", "q"), (",", "q"), (":=", "q"), ("q ", "q"),
        ("(*\x01", "*)"), ("\"\x01", "\""), ("'\x01", "'"), ("--\x01", "q"), ("(*\x01*", ")"), ("1.Eq", "q"),
    ],
    suffixes: &["q", "1", ".1", "E1", "+1", ")", "*)", "\"", "'", "\nq", "**)", "-", "=", "q'"],
    endings: &[" ", "''", ":="],
    samples: &[
        "q", "Q1", "E1", "0", "12", "1.", ".5", "1.25", "1.5E-3", "\"\"", "\"q q\"", "'q'", "--\n",
        "-- q\n", "(**)", "(* q *)",
    ],
    delimiters: "q1.E-(*)\"' \n",
    openers: &["(*", "--", "\"", "'"],
    closers: &["\"", "'", "*)", "1"],
    runs:  RUNS,
    repeats: &[["", "q", ""], ["\"", "q", "\""], ["", "--\n", "q"], ["(*", "q", "*)"], ["", "(**)", "q"]],
    line_witness: "q",
    directives: &[],
    companions: &[],
};

const RUNS: &[Stretch] = &[
    stretch("", "q", "", BUFFER_SIZES),
    stretch("", "1", "", &[100, 300]),
    stretch("", "0", "1", &[]),
    stretch("", "1", ".5E9", &[]),
    stretch("1.", "5", "", &[100]),
    stretch("100.", "5", "E99", &[]),
    stretch(".", "5", "e-1", &[]),
    stretch("1.5E", "1", "", &[]),
    stretch("0x", "f", "", &[]),
    stretch("0o", "7", "", &[]),
    stretch("0b", "1", "", &[31]),
    stretch("\"", "q", "\"", BUFFER_SIZES),
    stretch("--", "q", "\nq", BUFFER_SIZES),
    stretch("", "--\n", "q", &[300]),
    stretch("(*", "q", "*) q", BUFFER_SIZES),
    stretch("(*", "*", ") q", &[100]),
    stretch("(*", "\n", "*) q", &[300]),
    stretch("(*", "(**)", "*) q", &[]),
];
