//! What Luca's handout requires, and our rulings.
//!
//! Nothing counts after an error, so each probe that has one takes a run of its own.

use bstr::ByteSlice;

use crate::spec::common::*;
use crate::spec::lexeme::Lexeme;
use crate::spec::rule::Leeway::*;
use crate::spec::rule::Topic::{self, *};
use crate::spec::rule::{Reach, Rule, rule};

pub fn section(topic: Topic) -> &'static str {
    match topic {
        Format | Places | EndOfInput => "handout, section 2",
        Keywords | Operators => "handout, section 3 and appendix A",
        Identifiers | Numbers | Strings | Comments => "handout, section 3",
        Errors => "handout, section 4 and appendix B",
    }
}

const ERRORS: &str = "handout, sections 3 and 4, and appendix B";

#[rustfmt::skip]
pub const ESCAPED_VALUE: Rule =
    rule("value.xml", Strings, "We print & < and \" in a value as &amp; &lt; and &quot;. Values without escapes are accepted.")
        .ruling(Wording)
        .when(|lexeme| is_literal(lexeme) && lexeme.text[1..lexeme.text.len() - 1].find_byteset("&<\"").is_some())
        .probes(&[b"\"<&\""]);
pub const RADIX_VALUE: Rule = rule(
    "value.decimal",
    Numbers,
    "We print a 0x, 0o or 0b integer in decimal. Printing it as written is accepted.",
)
.from("a later edition of the handout")
.allows(Wording)
.probes(&[b"0x1F"]);

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    EVERY_BYTE.probes(&[b"q \xFF\nzed"]),
    rule("error.control-inside", Errors,
        "A control character other than tab and newline is an error, even inside a string, a character literal or a comment.")
        .from("handout, section 3")
        .when(hides_control)
        .probes(&[
            b"\"q\x07\"", b"\"\0\"", b"\"\x1B\"", b"\"\x0C\"", b"'\x07'", b"'\x1C'", b"--\x07", b"--\x0C",
            b"(*\x07*)", b"(*\0*)", b"(*q*\x1A*)",
        ]),
    rule("error.control", Errors, "A control character other than tab and newline is ERROR_ILLEGAL_CHARACTER.")
        .from(ERRORS)
        .when(|lexeme| lexeme.is("ERROR_ILLEGAL_CHARACTER") && lexeme.holds_control())
        .probes(&[b"\0", b"\x01", b"\x0B", b"\x0C", b"\x1A", b"\x1C", b"\x7F"]),
    rule("error.character", Errors, "A character that cannot start a token, such as $ or _, is ERROR_ILLEGAL_CHARACTER.")
        .when(|lexeme| lexeme.is("ERROR_ILLEGAL_CHARACTER"))
        .probes(&[b"?", b"$", b"&", b"\\", b"_", b"{", b"|", b"}", b"~", b"q_q"]),
    rule("comment.unterminated", Comments,
        "A comment with no closing *) is ERROR_UNTERMINATED_COMMENT, on the line where it starts.")
        .from(ERRORS)
        .when(|lexeme| lexeme.is("ERROR_UNTERMINATED_COMMENT"))
        .probes(&[b"(* q\n\n\n", b"(*)", b"(*q*) (*q* )"]),
    rule("string.unterminated", Strings, "A string with no closing quote on its line is ERROR_UNTERMINATED_STRING.")
        .from(ERRORS)
        .when(|lexeme| lexeme.is("ERROR_UNTERMINATED_STRING"))
        .probes(&[b"\"q\nq\"", b"\"q\" \"q"]),
    rule("real.no-exponent", Numbers, "A real number with no digit after its E, such as 1.5E, is ERROR_REALLIT.")
        .from(ERRORS)
        .when(|lexeme| lexeme.is("ERROR_REALLIT"))
        .probes(&[b"1.5E", b".5E-q", b"1.25e+", b"1.Eq"]),
    rule("char.error", Strings,
        "'' is ERROR_EMPTY_CHAR, and a character literal with no closing quote is ERROR_UNTERMINATED_CHAR.")
        .from(ERRORS)
        .when(|lexeme| lexeme.is("ERROR_EMPTY_CHAR") || lexeme.is("ERROR_UNTERMINATED_CHAR"))
        .probes(&[b"''", b"'", b"'q", b"'qq'", b"'\n'"]),
    rule("char.plain", Strings,
        "A CHARLIT is one character between single quotes, and that character is its value. It may be a space, but not '.")
        .when(|lexeme| lexeme.is("CHARLIT"))
        .probes(&[b"'q'", b"' '", b"'\"'", b"'\\'", b"'\t'", b"'q''q'"]),
    rule("string.plain", Strings,
        "A string ends at the next double quote. Its value is the text between the quotes, unchanged.")
        .when(|lexeme| lexeme.is("STRINGLIT"))
        .probes(&[b"\"\"", b"\"q q\"", b"\" q \"", b"\"q\" \"q\"", b"\"'\"", b"\"q--q\"", b"\"(*\"", b"\"q\\\" \"q\"", b"\"\t\""]),
    rule("comment.block", Comments, "A comment goes from (* to the first *), and is not printed. Comments do not nest.")
        .when(|lexeme| lexeme.skips("(*"))
        .probes(&[
            b"(**)", b"(* q *)", b"(*q*)q(*q*)", b"(***)", b"(* q **)", b"(* * ) *)", b"(*) q *)", b"(* -- *) q",
            b"(* \" *)", b"(*\n\n\n*)q", b"(* (* *) q *)", b"(*q*\n*\n*\n*)q",
        ]),
    rule("comment.line", Comments, "A comment goes from -- to the end of the line, and is not printed.")
        .when(|lexeme| lexeme.skips("--"))
        .probes(&[b"--", b"-- IF \"q", b"---", b"--(*", b"- -", b"--q\n--q\n--q\nq"]),
    rule("real.exponent", Numbers,
        "A real number may end in an exponent: E or e, an optional sign, and digits, as in 7.5E-20.")
        .from("handout, section 3 and appendix B")
        .when(|lexeme| lexeme.is("REALLIT") && lexeme.text.find_byteset("Ee").is_some())
        .probes(&[b"7.E2", b".5E2", b"7.5e2", b"7.5E+2", b"7.5E-20", b"71.25E10", b"7.5E2.5", b"7.5E2E2"]),
    rule("real.period", Numbers, "A real number has one period, with digits on at least one side, as in 7. or .5. It is printed exactly as written.")
        .when(|lexeme| lexeme.is("REALLIT"))
        .probes(&[b"7.", b".5", b"7.25", b"00.50", b"1..2", b"1.2.3", b".E2", b"q.5"]),
    rule("number.digits", Numbers,
        "An integer is one or more digits, printed exactly as written. It has no exponent, so 7E2 is 7 and then E2.")
        .when(|lexeme| lexeme.is("INTLIT"))
        .probes(&[b"0", b"007", b"7q", b"-7", b"7E", b"7E2", b"0x1F"]),
    KEYWORD,
    NEAR_KEYWORD,
    LONG_NAME,
    IDENTIFIER.probes(&[b"q1", b"Qq", b"q0"]),

    // One line off is allowed, so probes of lines have three.
    rule("place.in-comment", Places, "Newlines inside and after a comment count as lines. An unterminated comment has the line number of its (*.")
        .when(|lexeme| lexeme.opens("(*") || lexeme.opens("--"))
        .probes(&[b"(*\n\n\n*)q", b"(*q*\n*\n*\n*)q", b"--q\n--q\n--q\nq", b"(* q\n\n\n"]),
    LINE.worded("A token's line number is off by at most one. The first line is 1."),
    END_PLACE.worded("The line number of EOF is the number of newlines plus 1, and may be off by one."),
    CLOSING.worded("The output starts with <block>, and ends with one EOF token and then </block>."),

    NEAR_LINE,
    INDENT,
    RECOVERY,
    ESCAPED_VALUE,
    rule("space.cr", Places, "We treat CR and CRLF as newlines. Reporting CR as an illegal character is accepted.")
        .from("the course's Input class")
        .allows(Anything)
        .reaches_rest_if(may_end_comment)
        .when(|lexeme| lexeme.holds("\r") || lexeme.errors > 0 && lexeme.after.starts_with(b"\r"))
        .probes(&[b"q\r\n\r\n\r\nq", b"q\r\r\rq"]),
    STRAY_FF,
    rule("input.non-ascii", Errors, "We allow characters that are not ASCII inside strings, character literals and comments, and nowhere else.")
        .ruling(Anything)
        .when(is_doubtful_non_ascii)
        .probes(&["\"é\"".as_bytes(), "'é'".as_bytes(), "(* \u{2019} *)".as_bytes(), "-- \u{2019}".as_bytes()]),
    rule("error.which", Errors,
        "We report a control character in a literal or comment as ERROR_ILLEGAL_CHARACTER, and 'qq' as unterminated. Any error is accepted.")
        .ruling(AnyError)
        .when(|lexeme| hides_control(lexeme) || is_doubtful_char(lexeme))
        .probes(&[b"'qq'", b"\"q\x07\""]),
];

#[rustfmt::skip]
pub const HONORS: &[Rule] = &[
    rule("comment.block", Comments, "Comments nest, so each (* needs its own *). They are not printed.")
        .from("handout, appendix C.1")
        .when(|lexeme| lexeme.skips("(*"))
        .probes(&[
            b"(**)", b"(*q*)q(*q*)", b"(***)", b"(*(**)*)", b"(* (* (* *) *) q *)", b"(* (* *) (* *) *)",
            b"(*((**))*)", b"(*\n(*\n*)\n*)q", b"(* (* *)",
        ]),
    rule("string.escape", Strings, r#"A string may contain the escapes \n, \t and \". An escaped quote does not end the string."#)
        .from("handout, appendix C.2")
        .when(|lexeme| lexeme.is("STRINGLIT") && lexeme.holds("\\"))
        .probes(&[br#""\n""#, br#""\t""#, br#""\"""#, br#""q\"q" "q""#]),
    rule("number.radix", Numbers, "0x, 0o or 0b followed by digits of that base is one INTLIT, as in 0x1F.")
        .from("handout, appendix C.3")
        .when(has_radix)
        .probes(&[b"0x0", b"0xfF", b"0x7FFFFFFF", b"0x1g", b"0o17", b"0b101", b"0X1", b"10x1"]),

    RADIX_VALUE,
    rule("value.escapes", Strings, "We print the escapes in a string as they were written.")
        .ruling(Values)
        .when(|lexeme| lexeme.is("STRINGLIT") && lexeme.holds("\\"))
        .probes(&[br#""\n""#]),
    rule("string.other-escape", Strings,
        r#"We allow the escapes \a \b \f \n \r \t \v \0 \' \" \\ \? in strings. Any other escape is an error."#)
        .ruling(Anything)
        .reaches(Reach::Line)
        .when(has_optional_escape)
        .probes(&[br#""\\""#, br#""\a""#]),
    rule("number.radix-edge", Numbers,
        "We read 0x with no digit as 0 and x, and 0b12 as 1 and 2. We convert numbers below 2^128.")
        .ruling(Anything)
        .reaches(Reach::Line)
        .when(is_doubtful_radix)
        .probes(&[b"0x", b"0b12"]),
    rule("comment.stray-close", Comments, "We read a *) outside a comment as STAR and RPAREN.")
        .ruling(Anything)
        .reaches(Reach::Line)
        .when(|lexeme| lexeme.is("STAR") && lexeme.after.starts_with(b")"))
        .probes(&[b"*)"]),
    rule("place.open-comment", Places, "When nested comments are not closed, we print the line of the outermost one.")
        .ruling(Lines)
        .when(|lexeme| lexeme.is("ERROR_UNTERMINATED_COMMENT") && lexeme.text[2..].contains_str("(*"))
        .probes(&[b"(*\n\n\n(*"]),
];

fn is_literal(lexeme: &Lexeme) -> bool {
    lexeme.is("STRINGLIT") || lexeme.is("CHARLIT")
}

/// If this lone CR is no newline, a `--` comment before it goes on, over whatever follows.
fn may_end_comment(lexeme: &Lexeme) -> bool {
    let line = || lexeme.before.rsplit(|byte| b"\r\n".contains(byte)).next().unwrap_or_default();
    lexeme.text == b"\r" && line().contains_str("--")
}

/// A lexer may take `é` for a letter, so the word before it is in doubt too.
fn is_doubtful_non_ascii(lexeme: &Lexeme) -> bool {
    !lexeme.text.is_ascii() && lexeme.text != b"\xFF"
        || lexeme.is_word() && matches!(lexeme.after, [0x80..=0xFE, ..])
}

fn hides_control(lexeme: &Lexeme) -> bool {
    lexeme.text.len() > 1 && lexeme.holds_control()
}

/// The handout shows only a quote that the end of the line cuts off, and an empty pair by itself.
fn is_doubtful_char(lexeme: &Lexeme) -> bool {
    let is_cut_off = matches!(lexeme.after, [] | [b'\n', ..]) && !lexeme.after.starts_with(b"\n'");
    lexeme.is("ERROR_UNTERMINATED_CHAR") && !is_cut_off
        || lexeme.is("ERROR_EMPTY_CHAR") && lexeme.after.starts_with(b"'")
}

/// Whether a literal has a backslash that begins none of the three escapes in the handout.
fn has_optional_escape(lexeme: &Lexeme) -> bool {
    let is_required = |at: usize| {
        lexeme.opens("\"") && matches!(lexeme.text.get(at + 1), Some(b'n' | b't' | b'"'))
    };
    (lexeme.opens("\"") || lexeme.opens("'")) && !lexeme.text.find_iter("\\").all(is_required)
}

fn has_radix(lexeme: &Lexeme) -> bool {
    matches!(lexeme.text, [b'0', b'x' | b'o' | b'b', ..]) && lexeme.is("INTLIT")
}

/// The handout names no width, so a value is safe only if it fits 31 bits.
fn is_doubtful_radix(lexeme: &Lexeme) -> bool {
    let fits = || {
        let value = luca_lex::Lexer::honors(lexeme.text).next().and_then(|token| token.value());
        value.is_some_and(|value| value.to_str_lossy().parse::<i32>().is_ok())
    };
    match lexeme.after {
        [b'x' | b'o' | b'b', ..] if lexeme.text == b"0" => true,
        [b'0'..=b'9', ..] => has_radix(lexeme),
        _ => has_radix(lexeme) && !fits(),
    }
}
