//! UCSD's Oberon, in the listing of the course's test driver.

mod programs;
mod reader;
mod rules;

use crate::spec::course_spec::{CourseSpec, ProbeSeeds, stretch};
use crate::spec::lexeme::{AnyToken, comment_len, spellings};

pub static SPEC: CourseSpec = CourseSpec {
    program: "oberon_lex",
    extension: "Mod",
    listing_extension: "out",
    honors: None,
    runner: lexcore::toolkit::run::<oberon_lex::Command>,
    flags: &["--tester"],
    tokens: |source| Box::new(oberon_lex::Lexer::new(source).map(AnyToken::of)),
    spellings: || spellings(oberon_lex::VOCABULARY),
    skipped_len: |text| comment_len(text, true),
    reader: reader::READER,
    entries_of: |lexeme| lexeme.errors + usize::from(!lexeme.is("ERROR")),
    advice: Some(
        "Oberon is graded in the form of the course's driver, as oberon_lex --tester prints.",
    ),
    rules: &[rules::RULES],
    section: rules::section,
    seeds: SEEDS,
    grammar: programs::GRAMMAR,
};

#[rustfmt::skip]
const SEEDS: ProbeSeeds = ProbeSeeds {
    states: &[
        ("", "q"), ("q ", "q"), ("q", "q"), ("END", "q"), ("A", "H"), ("0", "00X"), ("12", "00X"), ("1A", "H"),
        ("1AH", "q"), ("1X", "q"), ("1.", "1"), ("1.25", "1"), ("1.5E", "1"), ("1.5D-", "1"),
        ("1.5E1", "111"), (".", "."), (":", "="), ("<", "="), (">", "="), ("(", "q"), ("*", "q"), ("$", "q"),
        ("\"", "\""), ("\"q", "q\""), ("'", "'"), ("'q'", "q"), ("(*", "*)"), ("(*q*", "*)"),
        ("(*q(", "q*)"), ("(*(**)", "*)"), ("(*q*)", "q"), (":=", "q"), ("..", "q"),
    ],
    suffixes: &["q", "1", "H", ".1", "E1", "+1", ")", "*)", "\"", "'"],
    endings: &[
        " ", "..", ":=", "\"\"", "'q", "'q' 'q", "007", "12345678901", "1.234567891", "1.E1234", "1FFFX",
        "\"qqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqq",
        "qqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqq", "(*(*q*)*)", "(*(*",
    ],
    samples: &[
        "q", "Q1", "FFH", "0", "12", "0FFH", "1F", "41X", "1.", "1.25", "1.5E-3", "\"\"", "\"q q\"", "'q'",
        "\"q\n", "$", "(**)", "(* (* q *) *)",
    ],
    delimiters: "01.EHX(*)' \n",
    openers: &["(*", "\"", "'"],
    closers: &["\"", "'", "*)", "H"],
    runs:  &[
        stretch("", "q", "", &[39, 40, 41, 42, 80, 300]),
        stretch("q", "1", " q", &[38, 39, 40]),
        stretch("", "1", "", &[300]),
        stretch("", "0", "1234567890", &[]),
        stretch("", "0", "", &[100]),
        stretch("", "1", "H", &[]),
        stretch("0", "F", "H", &[]),
        stretch("1", "A", "", &[]),
        stretch("", "1", "X", &[]),
        stretch("", "0", "1FFX", &[]),
        stretch("1.", "5", "", &[100]),
        stretch("001.", "5", "E1", &[]),
        stretch("", "1", ".5", &[]),
        stretch("", "1", ".D1", &[]),
        stretch("1.5E", "1", "", &[]),
        stretch("1.5D-", "0", "123", &[]),
        stretch("\"", "q", "\" q", &[79, 80, 81, 82, 300]),
        stretch("'", "\"", "' q", &[80, 81]),
        stretch("\"", "q", "\n$", &[79, 80, 81, 300]),
        stretch("(*", "q", "*) q", &[100, 300, 1024, 1025, 5000]),
        stretch("(*", "*", ") q", &[]),
        stretch("(*", "\n", "*) $", &[300]),
        stretch("", "\n", "$", &[300]),
    ],
    repeats: &[["", "q", ""], ["", "(**)", "q"], ["(*", "q", "*) q"], ["", "$", ""], ["", "(*", ""]],
    // Only errors are listed with their line.
    line_witness: "$",
    directives: &["INCLUDE"],
    companions: &[("includer.Mod", "before INCLUDE \"part.Mod\" after\n"), ("part.Mod", "inside\n"), ("with-error.Mod", "\n$\n")],
};
