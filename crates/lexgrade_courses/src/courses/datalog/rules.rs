//! What Datalog's handout requires, and our rulings.

use bstr::ByteSlice;

use crate::spec::common::*;
use crate::spec::lexeme::{BLANK, Lexeme};
use crate::spec::rule::Leeway::*;
use crate::spec::rule::Topic::{self, *};
use crate::spec::rule::{Rule, rule};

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
    rule("comment.cr", Comments, "A line comment's value stops before a CRLF, and a lone CR does not end it.")
        .from("the course's FAQ of 2018")
        .allows(Anything)
        .when(|lexeme| is_line_comment(lexeme) && (lexeme.holds("\r") || lexeme.after.starts_with(b"\r")))
        .probes(&[b"#q\r", b"#q\rq"]);

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    EVERY_BYTE.probes(&[b"'\xFF' q", b"#\xFFq\nq", b"#|\xFF|# q"]),
    rule("string.unterminated", Strings,
        "A string that never closes is one UNDEFINED, whose value is all of the input from its quote on.")
        .when(|lexeme| lexeme.is("UNDEFINED") && lexeme.opens("'"))
        .probes(&[b"'", b"'q", b"'q\nq", b"'q''", b"'''q", b"'q' 'q", b"'q'\n'q", b"q 'q q", b"#|q|# 'q", b"'#|q|#"]),
    rule("comment.unterminated", Comments,
        "A block comment that never closes is one UNDEFINED, whose value is all of the input from its #| on.")
        .when(|lexeme| lexeme.is("UNDEFINED") && lexeme.opens("#|"))
        .probes(&[b"#|", b"#|q", b"#|q\nq", b"#|q|", b"#|q|q", b"#|q|\n#", b"#|q|# #|q", b"'q' #|q", b"#q\n#|q"]),
    rule("error.control", Errors, "A control character that is no white space, NUL included, is one UNDEFINED.")
        .when(|lexeme| lexeme.is("UNDEFINED") && lexeme.holds_control())
        .probes(&[b"\0", b"\x01", b"\x1A", b"\x1C"]),
    rule("error.character", Errors,
        "A character that begins no token, a digit included, is one UNDEFINED, and scanning goes on with the next.")
        .when(|lexeme| lexeme.is("UNDEFINED"))
        .probes(&[b"$", b"$q", b"$$", b"1q", b"12", b"_q", b": -", b"|#", b"\"q\""]),
    rule("comment.block", Comments,
        "A block comment is one COMMENT from #| to the first |#, over any number of lines, and its value is all of that.")
        .when(|lexeme| lexeme.is("COMMENT") && lexeme.opens("#|"))
        .probes(&[
            b"#||#", b"#| q |#", b"#|q|# #|q|#", b"#|q\nq|#", b"#|q||#", b"#|q|q|#", b"#|q#q|#", b"#|'|#",
            b"#|q\r\nq|#", "#|é|#".as_bytes(),
        ]),
    rule("comment.line", Comments,
        "A line comment is one COMMENT from # to just before the end of its line, even if it is empty.")
        .when(is_line_comment)
        .probes(&[b"#", b"#\nq", b"# 'q' Facts", b"#q\n#q", b"# |#", b"#q ", b"##", b"#q#|q\nq", "#é".as_bytes()]),
    rule("string.doubled-quote", Strings, "Two quotes in a row inside a string do not end it, and both are listed.")
        .when(|lexeme| lexeme.is("STRING") && lexeme.text[1..lexeme.text.len() - 1].contains(&b'\''))
        .probes(&[b"'q''q'", b"''''", b"'q'''", b"'''q'", b"'q''q''q'"]),
    rule("string.lines", Strings, "A string may run over several lines, and its value keeps their ends as they are.")
        .when(|lexeme| lexeme.is("STRING") && (lexeme.holds("\n") || lexeme.holds("\r")))
        .probes(&[b"'q\nq' q", b"'\n\n' q", b"'q\r\nq' q"]),
    rule("string.plain", Strings,
        "A string is any text between single quotes, and its value is that text as it was written, quotes and all.")
        .when(|lexeme| lexeme.is("STRING"))
        .probes(&[b"''", b"'q'", b"' q '", b"'q' 'q'", b"'#'", b"'\"'", b"'\\'", b"'\t'", "'é'".as_bytes()]),
    KEYWORD,
    NEAR_KEYWORD,
    LONG_NAME,
    IDENTIFIER.probes(&[b"q1", b"Qq", b"q0", b"q-q", b"q$", b"q_q", b"q_"]),
    WHITE_SPACE.from("handout, White Space"),

    rule("place.in-string", Places, "A string is listed on the line where it begins, and each LF inside it starts one line.")
        .from("handout, Token Types: STRING")
        .when(|lexeme| lexeme.opens("'") && lexeme.holds("\n"))
        .probes(&[b"'\n' q", b"q 'q\n\nq'\nq"]),
    rule("place.in-comment", Places, "A comment is listed on the line where it begins, and each LF in or after it starts one line.")
        .from("handout, Token Types: COMMENT")
        .when(|lexeme| lexeme.opens("#"))
        .probes(&[b"#q\nq", b"#\n#\nq", b"#|\n|# q", b"q #|q\n\nq|\n|#\nq"]),
    END_PLACE.worded("EOF's line is 1 more than the number of LFs in the input.").from("the course's tests"),
    CLOSING.worded("The listing ends with one EOF token, and then the total, which counts it."),
    EMPTY.worded("An empty input gives just EOF, on line 1, and the total.").from("handout, Testing"),

    LAST_NEWLINE.from("the course's expected listings, though not every year's").allows(Wording),
    CARRIAGE_RETURN,
    rule("space.other", Format, "CR, VT and FF are white space too, and start no line.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is(BLANK) && matches!(lexeme.text[0], b'\x0B'..=b'\r'))
        .probes(&[b"q\r\nq", b"q\rq", b"q\x0Bq", b"q\x0Cq"]),
    rule("place.lone-cr", Places, "A lone CR inside a string or comment starts no line.")
        .allows(Lines)
        .when(|lexeme| !lexeme.is(BLANK) && lexeme.has_lone_cr())
        .probes(&[b"'\r' q", b"#|\r|# q"]),
    rule("comment.nested", Comments, "Block comments do not nest, and #|# opens one without closing it.")
        .ruling(Anything)
        .when(|lexeme| lexeme.opens("#|#") || lexeme.opens("#|") && lexeme.text[2..].contains_str("#|"))
        .probes(&[b"#|#|q|#|#", b"#|# q|#"]),
    STRAY_FF,
    rule("error.non-ascii", Errors, "Outside strings and comments, each byte that is not ASCII is one UNDEFINED.")
        .ruling(Anything)
        .when(|lexeme| matches!(lexeme.text, [0x80..=0xFE]))
        .probes(&["é".as_bytes()]),
    rule("string.not-utf8", Strings, "Bytes that are not UTF-8 pass through a string or comment unchanged.")
        .ruling(Values)
        .when(|lexeme| lexeme.text.len() > 1 && !lexeme.text.is_utf8())
        .probes(&[b"'\xE9'"]),
];

fn is_line_comment(lexeme: &Lexeme) -> bool {
    lexeme.is("COMMENT") && !lexeme.opens("#|")
}
