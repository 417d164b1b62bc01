//! What spike1's handout requires, and our rulings.

use crate::spec::common::*;
use crate::spec::lexeme::BLANK;
use crate::spec::rule::Leeway::*;
use crate::spec::rule::Topic::{self, *};
use crate::spec::rule::{Reach, Rule, rule};

pub fn section(topic: Topic) -> &'static str {
    match topic {
        Format => "handout s1.2.2.3.1 and s1.4.4",
        Keywords => "handout s1.3.2.1.2",
        Identifiers => "handout s1.3.2.1.3",
        Operators => "handout s1.3.1.1.2 and s1.3.2.1.1",
        Numbers | Strings => "handout s1.3.2.1.4",
        Comments => "handout s1.4.2",
        Places => "handout s1.4.3",
        Errors => "handout s1.3.2.1.5.2 and s1.4.4",
        EndOfInput => "handout s1.4.3.3.1.1.5 and s1.5.2",
    }
}

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    EVERY_BYTE.probes(&[b"//\xFFq\nq"]),
    rule("error.control", Errors,
        "A control byte that is not white space, such as NUL, is printed as $illchr: followed by that byte.")
        .when(|lexeme| lexeme.is("illchr") && lexeme.holds_control())
        .probes(&[b"\0", b"\x01", b"\x1A", b"\x1C", b"\x7F"]),
    rule("error.character", Errors,
        "A byte that cannot start a token, such as #, is printed as $illchr: followed by that byte. Scanning goes on with the next byte.")
        .when(|lexeme| lexeme.is("illchr"))
        .probes(&[b"#", b"#q", b"##", b"\"q\"", b"'q'", b"$q", b"`", b"@", b"~", b"\\"]),
    rule("comment.line", Comments, "A comment goes from // to the next newline, whatever it contains, and is not printed.")
        .when(|lexeme| lexeme.skips("//"))
        .probes(&[b"//", b"// if 1 # //", b"///", b"q//q", b"//q\rq", b"//q\\\nq", b"/ /", b"/* q */"]),
    rule("number.long", Numbers, "A number of up to 1024 bytes is printed in full, exactly as written.")
        .when(|lexeme| lexeme.is("num") && lexeme.text.len() > 8),
    rule("number.period", Numbers, "A number may contain one period. A second period ends it, so 1.2.3 is 1.2, then . and then 3.")
        .when(|lexeme| lexeme.is("num") && lexeme.holds("."))
        .probes(&[b"7.", b"7.25", b"00.50", b"1.2.3", b"1..2", b"1.q", b"1.5e3", b"1.5f"]),
    rule("number.digits", Numbers,
        "Digits in a row are one $num: token, printed exactly as written. A letter or a sign is not part of it.")
        .when(|lexeme| lexeme.is("num"))
        .probes(&[b"0", b"7", b"007", b".5", b"-1", b"+1", b"1e5", b"0x1F", b"7_", b"1,", b"1q"]),
    LONG_NAME.worded("An identifier of up to 1024 bytes is printed in full."),
    KEYWORD,
    NEAR_KEYWORD,
    IDENTIFIER.worded(
        "An identifier starts with a letter or _, goes on with letters, digits and _, and ends at any other character.")
        .probes(&[b"_", b"_q", b"q_q", b"q1", b"Qq", b"__1", b"q-q", b"q$", b"q#"]),
    rule("space.other", Format, "Vertical tab, form feed and CR are white space, just like space, tab and newline.")
        .from("the course's test t4")
        .when(|lexeme| lexeme.is(BLANK) && matches!(lexeme.text[0], b'\x0B'..=b'\r'))
        .probes(&[b"q\x0Bq", b"q\x0Cq", b"q\rq", b"q\r\nq"]),
    WHITE_SPACE.from("handout s1.3.1.1.1"),

    rule("place.bytes", Places, "Every byte counts as one column, even a tab. Only LF starts a new line.")
        .when(|lexeme| lexeme.is(BLANK) && !lexeme.is_filler())
        .probes(&[b"\tq\tq", b"q\rq", b"q\x0Cq"]),
    rule("place.after-comment", Places, "The bytes of a comment count as columns, and the newline after it starts a new line.")
        .when(|lexeme| lexeme.skips("//"))
        .probes(&[b"//q\nq", b"q //\n//\n q"]),
    COLUMN.worded("A token's byte number is that of its first byte. The first byte of each line is 1."),
    END_PLACE,
    CLOSING.worded("The output ends with one $EOF token."),
    PATH.from("handout s1.5.2.1"),
    STDIN.from("handout s1.5.1 and s1.5.2.1"),
    MISSING_FILE.from("handout s1.5.1"),
    rule(STATUS.id, Format, "The lexer exits with status 0, even if the input has illegal characters.").from("handout s1.5.3"),

    rule("error.too-long", Errors, "We print an identifier or number of over 1024 bytes as $toolong: followed by its first 1024 bytes.")
        .ruling(Anything)
        // The handout forbids such input, so a lexer may give up on it.
        .reaches(Reach::Rest)
        .when(|lexeme| lexeme.is("toolong")),
    rule("place.non-ascii", Places, "We count each byte of a character that is not ASCII as one column.")
        .ruling(Columns)
        .reaches(Reach::Line)
        .when(|lexeme| lexeme.skips("//") && !lexeme.text.is_ascii())
        .probes(&["//é".as_bytes()]),
    STRAY_FF,
    rule("error.non-ascii", Errors, "Outside comments, we print one $illchr for each byte that is not ASCII.")
        .ruling(Anything)
        .reaches(Reach::Line)
        .when(|lexeme| lexeme.is("illchr") && matches!(lexeme.text, [0x80..=0xFE]))
        .probes(&["é".as_bytes()]),
];
