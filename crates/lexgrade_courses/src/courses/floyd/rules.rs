//! What Floyd's handout requires, and our rulings.

use bstr::ByteSlice;
use floyd_lex::{Kind, Lexer};

use crate::spec::common::*;
use crate::spec::lexeme::{BLANK, Lexeme};
use crate::spec::rule::Leeway::*;
use crate::spec::rule::Topic::{self, *};
use crate::spec::rule::{Reach, Rule, rule};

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

pub const INTEGER_LABEL: Rule = rule(
    "number.label",
    Numbers,
    "We print int lit: before an integer. Any other label is accepted.",
)
.from("the instructor's log")
.allows(Wording)
.probes(&[b"7"]);

pub const SAMPLE_BLANKS: Rule = rule(
    "format.sample-spaces",
    Format,
    "We print operator:'&', '(' and ')' with no spaces. The extra spaces in the handout's sample are accepted.",
)
.from("the course's own output for the handout's sample")
.allows(Wording)
.probes(&[b"&", b"(", b")"]);

const NEWLINES: &str = "handout, Newline";

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    EVERY_BYTE.probes(&[b"~\xFFq\nq"]),
    rule("string.control", Strings,
        "A string may contain only printable ASCII. A tab, a control character or an é in it is an error.")
        .when(|lexeme| lexeme.opens("\"") && !is_printable(lexeme.text))
        .probes(&[b"\"q\tq\"", b"\"\x07\"", b"\"\x7F\"", "\"é\"".as_bytes()]),
    rule("error.control", Errors,
        "A control character other than tab and newline is one Unrecognized char. It is not white space.")
        .from("handout, White space")
        .when(|lexeme| lexeme.is("Unrecognized char") && lexeme.holds_control())
        .probes(&[b"\0", b"\x01", b"\x0C", b"\x1C"]),
    rule("error.character", Errors,
        "A character that cannot start a token, such as % or <, is one Unrecognized char. Scanning goes on with the next character.")
        .when(|lexeme| lexeme.is("Unrecognized char"))
        .probes(&[b"%", b"%q", b"%%", b"<", b"<=", b"!=", b"'q'", b"{}", b"\\"]),
    rule("string.unterminated", Strings,
        "A string with no closing quote on its line is one Unterminated string. It stops before the newline, which is still a cr.")
        .when(|lexeme| lexeme.is("Unterminated string"))
        .probes(&[b"\"", b"\"q", b"\"q q", b"\"q\nq\"", b"\"q\\\"", b"\"\\n", b"\"q\r", b"\"q\" \"q", b"\"q ~ q"]),
    rule("string.illegal", Strings,
        "A string with a bad escape, such as \\q or \\12, is one Illegal string, from its opening quote to its closing quote.")
        .when(|lexeme| lexeme.is("Illegal string"))
        .probes(&[
            br#""\q""#, br#""\'""#, br#""\12""#, br#""\099""#, br#""\q" "q""#, br#""\q\n""#, br#""\n\q""#,
            br#""\q\q""#, br#""\q\\""#,
        ]),
    rule("string.octal", Strings, "A backslash followed by three octal digits, such as \\101, is a valid escape in a string.")
        .when(|lexeme| lexeme.is("string lit") && escapes(lexeme).any(|escape| escape[0].is_ascii_digit()))
        .probes(&[br#""\101""#, br#""\000""#, br#""\377""#, br#""\0101""#, br#""\101\102""#]),
    rule("string.escape", Strings,
        r#"A string may contain the escapes \t \n \f \r \" and \\. An escaped quote does not end the string."#)
        .when(|lexeme| lexeme.is("string lit") && lexeme.holds("\\"))
        .probes(&[br#""\t""#, br#""\n""#, br#""\f""#, br#""\r""#, br#""\"""#, br#""\\""#, br#""\\" "q""#, br#""\\\"""#]),
    rule("string.plain", Strings,
        "A string is any printable ASCII text between double quotes. It is printed with both quotes.")
        .when(|lexeme| lexeme.is("string lit"))
        .probes(&[br#""""#, br#""q""#, br#""q" "q""#, br#""q~q""#, br#""?""#, br#"" q ""#, br#""if""#]),
    rule("comment.line", Comments,
        "A comment goes from ~ to the end of the line, and is not printed. The newline after it is still a cr.")
        .when(|lexeme| lexeme.skips("~"))
        .probes(&[b"~", b"~ if \"q", b"q~q", b"~q\n~q", b"~q\r", b"~~"]),
    rule("newline.continued", Format, "A _ just before a newline continues the line. Neither the _ nor the newline is printed.")
        .from(NEWLINES)
        .when(|lexeme| lexeme.skips("_"))
        .probes(&[b"q _\nq", b"_\n_\nq", b"q _\r\nq", b"q _\n", b"(_\nq"]),
    rule("newline.crlf", Format, "A CRLF (\\r\\n) is one cr token, at the column of the CR.")
        .from(NEWLINES)
        .when(|lexeme| lexeme.text == b"\r\n")
        .probes(&[b"\r", b"q\r\nq\r", b"\r\n\r"]),
    rule("newline.token", Format, "Each newline is one cr token, at the column of the newline.")
        .from(NEWLINES)
        .when(|lexeme| lexeme.is("cr"))
        .probes(&[b"", b"q\nq", b" \n\n"]),
    rule("number.negative", Numbers, "A - just before a digit is part of the integer, as in -15.")
        .when(|lexeme| lexeme.is("int lit") && lexeme.opens("-"))
        .probes(&[b"-7", b"-0", b"--7", b"(-7)", b"q := -7"]),
    rule("number.digits", Numbers,
        "An integer is one or more digits, printed exactly as written. It ends at any other character.")
        .when(|lexeme| lexeme.is("int lit"))
        .probes(&[b"0", b"007", b"- 7", b"+7", b"1.5", b"7q", b"7_q"]),
    KEYWORD.worded("Each keyword in the handout is printed as a keyword. The words and, or and not are keywords too."),
    NEAR_KEYWORD,
    LONG_NAME,
    IDENTIFIER.worded(
        "An identifier starts with a letter or _, goes on with letters, digits and _, and ends at any other character.")
        .probes(&[b"_q", b"q_q", b"q1", b"Qq", b"_ q", b"__ q", b"_1"]),
    LONGEST_OPERATOR.worded(":= is one token, printed as ':=', and >= is one token, printed as operator:'>='."),
    WHITE_SPACE.worded("Spaces and tabs separate tokens. Nothing is printed for them.").from("handout, White space"),

    rule("place.continued", Places, "The newline after a _ is not printed, but the line number still goes up.")
        .when(|lexeme| lexeme.skips("_"))
        .probes(&[b"q _\n q", b"_\n_\r\nq"]),
    rule("place.after-comment", Places, "The characters of a comment count as columns, so the cr after it has the column of the newline.")
        .when(|lexeme| lexeme.skips("~"))
        .probes(&[b"~q", b"q ~ q\nq"]),
    COLUMN,

    INTEGER_LABEL,
    SAMPLE_BLANKS,
    BLANK_FIRST_LINE,
    PATH.ruling(Wording),
    rule("newline.lone-cr", Errors,
        "We do not treat a CR without an LF as a newline. Outside a comment or string, it is an Unrecognized char.")
        .from(NEWLINES)
        .allows(Anything)
        .reaches(Reach::Line)
        .reaches_rest_if(line_ends_in_underscore)
        .when(|lexeme| lexeme.has_lone_cr())
        .probes(&[b"q\rq", b"~q\rq"]),
    rule("string.which-error", Strings, "We report a string with an unprintable character as one Illegal string. Any error is accepted.")
        .ruling(AnyError)
        .reaches(Reach::Line)
        .reaches_rest_if(line_ends_in_underscore)
        .when(|lexeme| lexeme.opens("\"") && !is_printable(lexeme.text))
        .probes(&[b"\"q\tq\""]),
    rule("string.two-faults", Strings,
        "We end a string at its first unescaped quote, even after a bad escape. Any error is accepted.")
        .ruling(AnyError)
        .reaches(Reach::Line)
        .reaches_rest_if(line_ends_in_underscore)
        .when(has_two_faults)
        .probes(&[br#""\qq"#, br#""\q\"q""#, br#""q\"#]),
    rule("string.large-octal", Strings, r"We accept the escapes \400 to \777, although they are too large for a byte.")
        .ruling(Anything)
        .when(|lexeme| lexeme.opens("\"") && escapes(lexeme).any(is_large_octal))
        .probes(&[br#""\777""#]),
    rule("number.after-operand", Numbers, "We take the longest match even after an operand, so q-1 is the two tokens q and -1.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is("int lit") && lexeme.opens("-") && OPERANDS.contains(&lexeme.previous))
        .probes(&[b"q-1"]),
    rule("newline.after-underscore", Identifiers, "We do not continue the line when its last _ is part of an identifier or a comment.")
        .ruling(Anything)
        .reaches(Reach::Line)
        .when(|lexeme| lexeme.is("cr") && lexeme.before.ends_with(b"_"))
        .probes(&[b"q_\nq", b"~q_\nq"]),
    STRAY_FF,
    rule("error.non-ascii", Errors, "Outside strings and comments, we print one Unrecognized char for each character that is not ASCII.")
        .ruling(Anything)
        .reaches(Reach::Line)
        .reaches_rest_if(line_ends_in_underscore)
        .when(|lexeme| lexeme.is("Unrecognized char") && !lexeme.text.is_ascii() && lexeme.text != b"\xFF")
        .probes(&["é".as_bytes()]),
    rule("place.width", Places, "We count every character as one column, even a tab. Any width is accepted.")
        .ruling(Columns)
        .reaches(Reach::Line)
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

/// A lexer that cuts such a line into other tokens may continue it where we do not, or the reverse.
fn line_ends_in_underscore(lexeme: &Lexeme) -> bool {
    let rest_of_line = lexeme.after.lines().next().filter(|rest| !rest.is_empty());
    rest_of_line.unwrap_or(lexeme.text).ends_with(b"_")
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
