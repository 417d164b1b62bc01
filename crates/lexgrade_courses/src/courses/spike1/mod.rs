//! UNM's spike1.

mod programs;
mod reader;
mod rules;

use crate::spec::course_spec::{CourseSpec, ProbeSeeds, stretch};
use crate::spec::lexeme::{AnyToken, line_len, spellings};

pub static SPEC: CourseSpec = CourseSpec {
    program: "spike1",
    extension: "lexi",
    listing_extension: "lexo",
    honors: None,
    runner: lexcore::toolkit::run::<spike1::Command>,
    flags: &[],
    tokens: |source| Box::new(spike1::Lexer::new(source).map(AnyToken::of)),
    spellings: || spellings(spike1::VOCABULARY),
    skipped_len: line_len,
    reader: reader::READER,
    entries_of: |_| 1,
    advice: None,
    rules: &[rules::RULES],
    section: rules::section,
    seeds: SEEDS,
    grammar: programs::GRAMMAR,
};

const UP_TO_THE_LIMIT: &[usize] = &[31, 32, 33, 64, 65, 100, 128, 129, 256, 257, 1023, 1024, 1025];

#[rustfmt::skip]
const SEEDS: ProbeSeeds = ProbeSeeds {
    states: &[
        ("", "q"), ("q ", "q"), ("q", "q"), ("_", "q"), ("q1", "q"), ("if", "q"), ("whil", "e"),
        ("0", "1"), ("1", "1"), ("12", "1"), ("1.", "1"), ("1.2", "1"), ("1.23", "1"), (".", "1"),
        ("/", "q"), ("//", "q"), ("//q", "q"), ("#", "q"), ("(", "q"), (":", ":"), ("!", "="),
        ("=", "="), ("<", "="), (">", "="), ("&", "&"), ("|", "|"), ("+", "+"), ("-", "-"),
        ("<<", "="), ("==", "="), ("++", "+"),
    ],
    suffixes: &["q", "1", ".1"],
    endings: &[
        " ", "\t", "q\r", "q\n ", "q\n\n ", "q//q", "// é", "1.2.", "q;", "*", "::", "!=", ">>", ">=",
        "<=", "&&", "||", "--", "q #", "unsigned", "q 1", "1 q",
    ],
    samples: &["q", "_", "Q_1", "0", "12", "1.", "1.25", "#", "\"", "\\", "//\n", "// q\n", "\t"],
    delimiters: "q1./<=# \n",
    openers: &["//"],
    closers: &[],
    runs:  &[
        stretch("", "q", "", UP_TO_THE_LIMIT),
        stretch("", "1", "", UP_TO_THE_LIMIT),
        stretch("1.", "1", "", &[100, 1021, 1022]),
        stretch("", "0", "1", &[]),
        stretch("//", "q", "\nq", &[100, 300, 1024, 1025, 5000]),
        stretch("", "//\n", "q", &[300]),
    ],
    repeats: &[["", "//\n", "q"], ["//", "q", "\nq"], ["", "$", ""]],
    line_witness: "q",
    directives: &[],
    companions: &[],
};
