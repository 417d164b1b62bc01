//! BYU's Datalog.

mod programs;
mod reader;
mod rules;

use crate::spec::course_spec::{BUFFER_SIZES, CourseSpec, ProbeSeeds, stretch};
use crate::spec::lexeme::{AnyToken, spellings};

pub static SPEC: CourseSpec = CourseSpec {
    program: "datalog_scan",
    extension: "dl",
    listing_extension: "out",
    honors: None,
    runner: lexcore::toolkit::run::<datalog_scan::Command>,
    flags: &[],
    tokens: |source| Box::new(datalog_scan::Lexer::new(source).map(AnyToken::of)),
    spellings: || spellings(datalog_scan::VOCABULARY),
    // Even a comment is a token.
    skipped_len: |_| 0,
    reader: reader::READER,
    entries_of: |_| 1,
    advice: None,
    rules: &[rules::RULES],
    section: rules::section,
    seeds: SEEDS,
    grammar: programs::GRAMMAR,
};

#[rustfmt::skip]
const SEEDS: ProbeSeeds = ProbeSeeds {
    states: &[
        ("", "q"), ("q ", "q"), ("q", "q"), ("Q", "q"), ("q1", "q"), ("Fact", "s"), ("Facts", "q"),
        ("Queries", "q"), ("Rules", "q"), ("Schemes", "q"), ("1", "q"), ("$", "q"), (":", "-"),
        (":-", "q"), ("(", "q"), (".", "q"), ("-", "q"), ("|", "#"),
        ("'", "'"), ("'q", "q'"), ("''", "q"), ("'q'", "q"), ("'''", "'"), ("'q''", "'"),
        ("#", "q"), ("#q", "q"), ("#|", "|#"), ("#|q", "q|#"), ("#||", "|#"), ("#|q|", "|#"),
        ("#||#", "q"), ("#|q|#", "q"),
    ],
    suffixes: &["q", "'", "#q", "|#", "-", "|\n", "\nq"],
    endings: &[
        " ", "\t", "q\n ", "?", "q:", "# q ", "q#q", "''''", "'q''q'", "'q\nq'", "'q\nq", "'q' 'q",
        "'q'\n'", "#|q\nq|#", "#|q\nq", "#|q||", "#|q|# #|q", "#|q#",
    ],
    samples: &[
        "q", "Q1", "facts", "1", "_", "$", "-", "|", "\"", "''", "'q'", "'q q'", "'q''q'", "''''",
        "'\n'", "#\n", "# q\n", "#||#", "#|q|#", "#|\n|#", "\t",
    ],
    delimiters: "q1'#|:- \n",
    openers: &["#|", "#", "'"],
    closers: &["'", "|#"],
    runs:  &[
        stretch("", "q", "", BUFFER_SIZES),
        stretch("'", "q", "'", BUFFER_SIZES),
        stretch("'q", "'", " q", &[101]),
        stretch("'", "\n", "' q", &[300]),
        stretch("#", "q", "\nq", BUFFER_SIZES),
        stretch("#|", "q", "|#", BUFFER_SIZES),
        stretch("#|", "|", "# q", &[100]),
        stretch("#|q", "#", "q|#", &[]),
        stretch("#|", "\n", "|# q", &[300]),
    ],
    repeats: &[["", "q", ""], ["'", "q", "'"], ["", "#\n", ""], ["#", "q", ""], ["#|", "q", "|#"]],
    line_witness: "q",
    directives: &[],
    companions: &[],
};
