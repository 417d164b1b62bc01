//! BJU's Floyd.

mod programs;
mod reader;
mod rules;

use crate::spec::course_spec::{BUFFER_SIZES, CourseSpec, ProbeSeeds, stretch};
use crate::spec::lexeme::{AnyToken, line_len, spellings};

pub static SPEC: CourseSpec = CourseSpec {
    program: "floyd_lex",
    extension: "floyd",
    listing_extension: "out",
    honors: None,
    runner: lexcore::toolkit::run::<floyd_lex::Command>,
    flags: &[],
    tokens: |source| Box::new(floyd_lex::Lexer::new(source).map(AnyToken::of)),
    spellings: || spellings(floyd_lex::VOCABULARY),
    skipped_len: |text| match text {
        [b'_', b'\r', ..] => 3,
        [b'_', ..] => 2,
        _ => line_len(text),
    },
    reader: reader::READER,
    entries_of: |_| 1,
    advice: Some(
        "The course's program lists tokens only if it is given -ds: does yours need that?",
    ),
    rules: &[rules::RULES],
    section: rules::section,
    seeds: SEEDS,
    grammar: programs::GRAMMAR,
};

#[rustfmt::skip]
const SEEDS: ProbeSeeds = ProbeSeeds {
    states: &[
        ("", "q"), ("q ", "q"), ("q", "q"), ("_", "q"), ("q1", "q"), ("if", "q"), ("whil", "e"),
        ("0", "1"), ("12", "1"), ("-", "1"), ("-1", "1"), (":", "="), (">", "="), (":=", "q"),
        ("=", "="), ("(", "q"), ("%", "q"), ("~", "q"), ("~q", "q"), ("_\n", "q"),
        ("\"", "\""), ("\"q", "q\""), ("\"\\", "\""), ("\"\\1", "1\""), ("\"\\10", "\""),
        ("\"\\101", "\""), ("\"\\n", "\""), ("\"\\\\", "\""), ("\"\\\"", "\""), ("\"\\q", "\""),
        ("\"q\"", "q"), ("\"\\q\"", "q"), ("\"\\\r", "\""), ("\"\x01", "\""), ("\"\\q\\", "\""),
    ],
    suffixes: &["q", "1", "=", "\r", "\"", "n\"", "1\"", "11\""],
    endings: &[
        " ", "\t", "q\n ", "q _", "q~q", "\"\"", "\"\\q\"", "\"q\" \"q", "\"\\q\" \"q", ">=", "q.", "+",
        "inherits", "q 1", "q %", "q\r\n",
    ],
    samples: &[
        "q", "_q", "Q_1", "0", "12", "-7", "\"\"", "\"q q\"", "\"\\n\"", "\"\\\"\"", "\"\\\\\"",
        "\"\\101\"", "\"\\q\"", "\"q\n", "%", "~\n", "~ q\n", " _\n", "\r\n",
    ],
    delimiters: "q1\"\\n~_- \n",
    openers: &["\"", "~"],
    closers: &["\""],
    runs:  &[
        stretch("", "q", "", BUFFER_SIZES),
        stretch("", "1", "", &[100, 300]),
        stretch("", "0", "1", &[]),
        stretch("\"", "q", "\"", BUFFER_SIZES),
        stretch("\"", "q", "", &[100, 300]),
        stretch("\"", "\\", "\" q", &[]),
        stretch("\"", "\\\"", "\"", &[]),
        stretch("\"\\", "1", "\"", &[]),
        stretch("~", "q", "\nq", BUFFER_SIZES),
        stretch("q ", "_\n", "q", &[300]),
    ],
    repeats: &[["", "q", ""], ["\"", "q", "\""], ["", "~\n", ""], ["~", "q", ""], ["", "_\n", "q"]],
    line_witness: "q",
    directives: &[],
    companions: &[],
};
