//! What Datalog's handout requires, and our rulings.

use bstr::ByteSlice;

use crate::spec::common::*;
use crate::spec::lexeme::{BLANK, Lexeme};
use crate::spec::rule::Leeway::*;
use crate::spec::rule::Topic::{self, *};
use crate::spec::rule::{Reach, Rule, rule};

pub fn section(topic: Topic) -> &'static str {
    match topic {
        Format | Places => "handout, Output Format",
        Keywords | Operators | Numbers => "handout, Token Types",
        Identifiers => "handout, Token Types: ID",
        Strings => "handout, Token Types: STRING",
        Comments => "handout, Token Types: COMMENT",
        Errors => "handout, Input Errors",
        EndOfInput => "handout, Output Format and Token Types: EOF",
    }
}

#[rustfmt::skip]
pub const CARRIAGE_RETURN: Rule =
    rule("comment.cr", Comments, "We leave the CR of a CRLF out of a line comment, and a CR without an LF does not end the comment.")
        .from("the course's FAQ of 2018")
        .allows(Anything)
        // If the CR ends the comment, what follows it may open a string.
        .reaches(Reach::Rest)
        .when(|lexeme| is_line_comment(lexeme) && lexeme.holds("\r"))
        .probes(&[b"#q\r", b"#q\rq"]);

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    EVERY_BYTE.probes(&[b"'\xFF' q", b"'q\xFF'", b"#\xFFq\nq", b"#|\xFF|# q"]),
    rule("string.unterminated", Strings,
        "A string with no closing quote is one UNDEFINED token, from its opening quote to the end of the input.")
        .when(|lexeme| lexeme.is("UNDEFINED") && lexeme.opens("'"))
        .probes(&[b"'", b"'q", b"'q\nq", b"'q''", b"'''q", b"'q' 'q", b"'q'\n'q", b"q 'q q", b"#|q|# 'q", b"'#|q|#"]),
    rule("comment.unterminated", Comments,
        "A block comment with no closing |# is one UNDEFINED token, from its #| to the end of the input.")
        .when(|lexeme| lexeme.is("UNDEFINED") && lexeme.opens("#|"))
        .probes(&[b"#|", b"#|q", b"#|q\nq", b"#|q|", b"#|q|q", b"#|q|\n#", b"#|q|# #|q", b"'q' #|q", b"#q\n#|q"]),
    rule("error.control", Errors, "A control character that is not white space, such as NUL, is one UNDEFINED token.")
        .when(|lexeme| lexeme.is("UNDEFINED") && lexeme.holds_control())
        .probes(&[b"\0", b"\x01", b"\x1A", b"\x1C"]),
    rule("error.character", Errors,
        "A character that cannot start a token, such as $ or a digit, is one UNDEFINED token. Scanning goes on with the next character.")
        .when(|lexeme| lexeme.is("UNDEFINED"))
        .probes(&[b"$", b"$q", b"$$", b"1q", b"12", b"_q", b": -", b"|#", b"\"q\""]),
    rule("comment.block", Comments,
        "A block comment is one COMMENT token, from #| to the first |#, both included. It may cover several lines.")
        .when(|lexeme| lexeme.is("COMMENT") && lexeme.opens("#|"))
        .probes(&[
            b"#||#", b"#| q |#", b"#|q|# #|q|#", b"#|q\nq|#", b"#|q||#", b"#|q|q|#", b"#|q#q|#", b"#|'|#",
            b"#|q\r\nq|#", "#|é|#".as_bytes(),
        ]),
    rule("comment.line", Comments,
        "A line comment is one COMMENT token, from # to the end of the line, without the newline. A # alone is a comment too.")
        .when(is_line_comment)
        .probes(&[b"#", b"#\nq", b"# 'q' Facts", b"#q\n#q", b"# |#", b"#q ", b"##", b"#q#|q\nq", "#é".as_bytes()]),
    rule("string.doubled-quote", Strings, "Two quotes in a row inside a string, as in 'it''s', do not end it. Both are printed.")
        .when(|lexeme| lexeme.is("STRING") && lexeme.text[1..lexeme.text.len() - 1].contains(&b'\''))
        .probes(&[b"'q''q'", b"''''", b"'q'''", b"'''q'", b"'q''q''q'"]),
    rule("string.lines", Strings, "A string may cover several lines. Its line ends are printed unchanged.")
        .when(|lexeme| lexeme.is("STRING") && (lexeme.holds("\n") || lexeme.holds("\r")))
        .probes(&[b"'q\nq' q", b"'\n\n' q", b"'q\r\nq' q"]),
    rule("string.plain", Strings,
        "A string is any text between single quotes. It is printed exactly as written, with its quotes.")
        .when(|lexeme| lexeme.is("STRING"))
        .probes(&[b"''", b"'q'", b"' q '", b"'q' 'q'", b"'#'", b"'\"'", b"'\\'", b"'\t'", "'é'".as_bytes()]),
    KEYWORD,
    NEAR_KEYWORD,
    LONG_NAME,
    IDENTIFIER.probes(&[b"q1", b"Qq", b"q0", b"q-q", b"q$", b"q_q", b"q_"]),
    WHITE_SPACE.from("handout, White Space"),

    rule("place.in-string", Places, "A string has the line number of its opening quote, and newlines inside it count as lines.")
        .from("handout, Token Types: STRING")
        .when(|lexeme| lexeme.opens("'") && lexeme.holds("\n"))
        .probes(&[b"'\n' q", b"q 'q\n\nq'\nq"]),
    rule("place.in-comment", Places, "A comment has the line number of its #, and newlines inside and after it count as lines.")
        .from("handout, Token Types: COMMENT")
        .when(|lexeme| lexeme.opens("#"))
        .probes(&[b"#q\nq", b"#\n#\nq", b"#|\n|# q", b"q #|q\n\nq|\n|#\nq"]),
    END_PLACE.worded("The line number of EOF is the number of newlines in the input, plus 1.").from("the course's tests"),
    CLOSING.worded("The output ends with one EOF token and then the total. The total counts every token, EOF included."),
    EMPTY.worded("For an empty file, the output is just EOF on line 1, and the total.").from("handout, Testing"),

    LAST_NEWLINE.from("the course's expected listings, though not every year's").allows(Wording),
    CARRIAGE_RETURN,
    rule("space.other", Format, "We skip CR, vertical tab and form feed as white space. They do not start a new line.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is(BLANK) && matches!(lexeme.text[0], b'\x0B'..=b'\r'))
        .probes(&[b"q\r\nq", b"q\rq", b"q\x0Bq", b"q\x0Cq"]),
    rule("place.lone-cr", Places, "We do not count a CR without an LF as a new line, even inside a string or comment.")
        .allows(Lines)
        .when(|lexeme| !lexeme.is(BLANK) && lexeme.has_lone_cr())
        .probes(&[b"'\r' q", b"#|\r|# q"]),
    rule("comment.nested", Comments, "We do not nest block comments, and we read #|# as the start of a comment that is still open.")
        .ruling(Anything)
        .reaches(Reach::Rest)
        .when(|lexeme| lexeme.opens("#|#") || lexeme.opens("#|") && lexeme.text[2..].contains_str("#|"))
        .probes(&[b"#|#|q|#|#", b"#|# q|#"]),
    STRAY_FF,
    rule("error.non-ascii", Errors, "Outside strings and comments, we print one UNDEFINED token for each byte that is not ASCII.")
        .ruling(Anything)
        .reaches(Reach::Line)
        .when(|lexeme| matches!(lexeme.text, [0x80..=0xFE]))
        .probes(&["é".as_bytes()]),
    rule("string.not-utf8", Strings, "We print the bytes of a string or comment unchanged, even if they are not valid UTF-8.")
        .ruling(Values)
        .when(|lexeme| lexeme.text.len() > 1 && !lexeme.text.is_utf8())
        .probes(&[b"'\xE9'"]),
];

fn is_line_comment(lexeme: &Lexeme) -> bool {
    lexeme.is("COMMENT") && !lexeme.opens("#|")
}
