//! What Floyd's handout requires, and our rulings.

use bstr::ByteSlice;
use floyd_lex::{Kind, Lexer};

use crate::spec::common::*;
use crate::spec::lexeme::{BLANK, Lexeme};
use crate::spec::rule::Leeway::*;
use crate::spec::rule::Topic::{self, *};
use crate::spec::rule::{Rule, rule};

pub fn section(topic: Topic) -> &'static str {
    match topic {
        Format | Places | Errors | EndOfInput => "handout, Expected Output",
        Keywords => "handout, Keyword and Predefined operator",
        Identifiers => "handout, Identifier",
        Operators => "handout, Predefined operator and Miscellaneous",
        Numbers => "handout, Integer literal",
        Strings => "handout, String literal",
        Comments => "handout, Comment",
    }
}

pub const INTEGER_LABEL: Rule =
    rule("number.label", Numbers, "An integer's label is int lit:, though any label will do.")
        .from("the instructor's log")
        .allows(Wording)
        .probes(&[b"7"]);

const NEWLINES: &str = "handout, Newline";

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    EVERY_BYTE.probes(&[b"~\xFFq\nq"]),
    rule("string.control", Strings,
        "A string holds only printable ASCII: a tab, control or other character in it is an error.")
        .when(|lexeme| lexeme.opens("\"") && !is_printable(lexeme.text))
        .probes(&[b"\"q\tq\"", b"\"\x07\"", b"\"\x7F\"", "\"é\"".as_bytes()]),
    rule("error.control", Errors,
        "A control character other than tab and newline is no white space, but one Unrecognized char.")
        .from("handout, White space")
        .when(|lexeme| lexeme.is("Unrecognized char") && lexeme.holds_control())
        .probes(&[b"\0", b"\x01", b"\x0C", b"\x1C"]),
    rule("error.character", Errors,
        "A character that begins none of the handout's tokens is one Unrecognized char, and scanning goes on with the next.")
        .when(|lexeme| lexeme.is("Unrecognized char"))
        .probes(&[b"%", b"%q", b"%%", b"<", b"<=", b"!=", b"'q'", b"{}", b"\\"]),
    rule("string.unterminated", Strings,
        "A string with no closing quote on its line is one Unterminated string, with all of its text up to the line end.")
        .when(|lexeme| lexeme.is("Unterminated string"))
        .probes(&[b"\"", b"\"q", b"\"q q", b"\"q\nq\"", b"\"q\\\"", b"\"\\n", b"\"q\r", b"\"q\" \"q", b"\"q ~ q"]),
    rule("string.illegal", Strings,
        "A closed string with an unknown escape, or a wrong octal one, is one Illegal string, from quote to quote.")
        .when(|lexeme| lexeme.is("Illegal string"))
        .probes(&[
            br#""\q""#, br#""\'""#, br#""\12""#, br#""\099""#, br#""\q" "q""#, br#""\q\n""#, br#""\n\q""#,
            br#""\q\q""#, br#""\q\\""#,
        ]),
    rule("string.octal", Strings, "A backslash and three octal digits are an escape, and leave a string legal.")
        .when(|lexeme| lexeme.is("string lit") && escapes(lexeme).any(|escape| escape[0].is_ascii_digit()))
        .probes(&[br#""\101""#, br#""\000""#, br#""\377""#, br#""\0101""#, br#""\101\102""#]),
    rule("string.escape", Strings,
        r#"The named escapes are \t \n \f \r \" and \\, and a string ends at the first quote that is no part of one."#)
        .when(|lexeme| lexeme.is("string lit") && lexeme.holds("\\"))
        .probes(&[br#""\t""#, br#""\n""#, br#""\f""#, br#""\r""#, br#""\"""#, br#""\\""#, br#""\\" "q""#, br#""\\\"""#]),
    rule("string.plain", Strings,
        "A string is any printable ASCII from one double quote to the next, and is listed with both.")
        .when(|lexeme| lexeme.is("string lit"))
        .probes(&[br#""""#, br#""q""#, br#""q" "q""#, br#""q~q""#, br#""?""#, br#"" q ""#, br#""if""#]),
    rule("comment.line", Comments,
        "A comment runs from ~ to the line end and makes no token, but that line end is still a cr.")
        .when(|lexeme| lexeme.skips("~"))
        .probes(&[b"~", b"~ if \"q", b"q~q", b"~q\n~q", b"~q\r", b"~~"]),
    rule("newline.continued", Format, "A _ directly before a newline continues the line, and neither makes a token.")
        .from(NEWLINES)
        .when(|lexeme| lexeme.skips("_"))
        .probes(&[b"q _\nq", b"_\n_\nq", b"q _\r\nq", b"q _\n", b"(_\nq"]),
    rule("newline.crlf", Format, "A CRLF is one cr, at the column of its CR.")
        .from(NEWLINES)
        .when(|lexeme| lexeme.text == b"\r\n")
        .probes(&[b"\r", b"q\r\nq\r", b"\r\n\r"]),
    rule("newline.token", Format, "Each LF is one cr, at its own column.")
        .from(NEWLINES)
        .when(|lexeme| lexeme.is("cr"))
        .probes(&[b"", b"q\nq", b" \n\n"]),
    rule("number.negative", Numbers, "A - directly before digits belongs to the integer.")
        .when(|lexeme| lexeme.is("int lit") && lexeme.opens("-"))
        .probes(&[b"-7", b"-0", b"--7", b"(-7)", b"q := -7"]),
    rule("number.digits", Numbers,
        "A run of digits is one integer, listed as it was written, and it ends at whatever is no digit.")
        .when(|lexeme| lexeme.is("int lit"))
        .probes(&[b"0", b"007", b"- 7", b"+7", b"1.5", b"7q", b"7_q"]),
    KEYWORD.worded("Each word on the handout's list is a keyword, and so are and, or and not."),
    NEAR_KEYWORD,
    LONG_NAME,
    IDENTIFIER.worded(
        "An identifier is a letter or _ and all the letters, digits and _ after it, and nothing more.")
        .probes(&[b"_q", b"q_q", b"q1", b"Qq", b"_ q", b"__ q", b"_1"]),
    LONGEST_OPERATOR.worded("Each of := and >= is one token; the first is listed in quotes, the second as an operator."),
    WHITE_SPACE.worded("Spaces and tabs separate tokens, and make none.").from("handout, White space"),

    rule("place.continued", Places, "The newline after a _ makes no cr, but it still starts a new line.")
        .when(|lexeme| lexeme.skips("_"))
        .probes(&[b"q _\n q", b"_\n_\r\nq"]),
    rule("place.after-comment", Places, "A comment's characters count as columns, so its cr stands after them.")
        .when(|lexeme| lexeme.skips("~"))
        .probes(&[b"~q", b"q ~ q\nq"]),
    COLUMN,

    INTEGER_LABEL,
    BLANK_FIRST_LINE,
    PATH.ruling(Wording),
    rule("newline.lone-cr", Errors,
        "A lone CR is no newline: it ends no comment or string, and elsewhere it is an Unrecognized char.")
        .from(NEWLINES)
        .allows(Anything)
        .when(|lexeme| lexeme.has_lone_cr())
        .probes(&[b"q\rq", b"~q\rq"]),
    rule("string.which-error", Strings, "A closed string with a character that is not printable is one Illegal string.")
        .ruling(AnyError)
        .when(|lexeme| lexeme.opens("\"") && !is_printable(lexeme.text))
        .probes(&[b"\"q\tq\""]),
    rule("string.two-faults", Strings,
        "A string ends at its first unescaped quote, or is unterminated, whatever else is wrong in it.")
        .ruling(AnyError)
        .when(has_two_faults)
        .probes(&[br#""\qq"#, br#""\q\"q""#, br#""q\"#]),
    rule("string.large-octal", Strings, r"The escapes \400 to \777 are legal, though they name no byte.")
        .ruling(Anything)
        .when(|lexeme| lexeme.opens("\"") && escapes(lexeme).any(is_large_octal))
        .probes(&[br#""\777""#]),
    rule("number.after-operand", Numbers, "The longest match wins even after an operand, so q-1 is q and -1.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is("int lit") && lexeme.opens("-") && OPERANDS.contains(&lexeme.previous))
        .probes(&[b"q-1"]),
    rule("newline.after-underscore", Identifiers, "A _ that ends an identifier or a comment does not continue the line.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is("cr") && lexeme.before.ends_with(b"_"))
        .probes(&[b"q_\nq", b"~q_\nq"]),
    STRAY_FF,
    rule("error.non-ascii", Errors, "Outside a string or comment, a character that is not ASCII is one Unrecognized char.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is("Unrecognized char") && !lexeme.text.is_ascii() && lexeme.text != b"\xFF")
        .probes(&["é".as_bytes()]),
    rule("place.width", Places, "Every character is one column, a tab too.")
        .ruling(Columns)
        .when(|lexeme| (lexeme.is(BLANK) || lexeme.skips("~")) && !is_printable(lexeme.text))
        .probes(&[b"\tq", "~é".as_bytes()]),
];

const OPERANDS: &[&str] =
    &["identifier", "int lit", "string lit", ")", "]", "me", "null", "true", "false"];

fn is_printable(text: &[u8]) -> bool {
    text.iter().all(|byte| matches!(byte, b' '..=b'~'))
}

/// The text after each backslash that begins an escape, which is never empty.
fn escapes<'a>(lexeme: &Lexeme<'a>) -> impl Iterator<Item = &'a [u8]> {
    let mut rest = lexeme.text;
    std::iter::from_fn(move || {
        let escape = &rest[rest.find_byte(b'\\')? + 1..];
        rest = escape.get(1..)?;
        Some(escape)
    })
}

fn is_large_octal(escape: &[u8]) -> bool {
    matches!(escape, [b'4'..=b'7', b'0'..=b'7', b'0'..=b'7', ..])
}

fn has_two_faults(lexeme: &Lexeme) -> bool {
    let is_legal_once_closed = || {
        let closed = [lexeme.text, b"\""].concat();
        Lexer::new(&closed).next().is_some_and(|token| token.kind() == Kind::StringLit)
    };
    lexeme.is("Illegal string") && escapes(lexeme).any(|escape| escape[0] == b'"')
        || lexeme.is("Unterminated string") && !is_legal_once_closed()
}
