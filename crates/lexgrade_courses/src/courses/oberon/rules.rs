//! What Oberon's handout and the course's driver require, and our rulings.

use bstr::ByteSlice;

use crate::spec::common::*;
use crate::spec::lexeme::{BLANK, Lexeme};
use crate::spec::rule::Leeway::*;
use crate::spec::rule::Topic::{self, *};
use crate::spec::rule::{Reach, Rule, rule};

const DRIVER: &str = "the course's test driver";
const INTEGERS: &str = "handout, T_INT_LITERAL";
const REALS: &str = "handout, T_REAL_LITERAL";

pub fn section(topic: Topic) -> &'static str {
    match topic {
        Format | Places | Comments | EndOfInput => DRIVER,
        Keywords => "handout, Oberon Keywords",
        Identifiers => "handout, T_ID",
        Operators | Errors => "handout, Punctuation Tokens",
        Numbers => INTEGERS,
        Strings => "handout, T_STR_LITERAL",
    }
}

pub const WORDING: Rule = rule(
    "error.wording",
    Errors,
    "We word errors as the course's test driver does. The handout's wording is accepted too.",
)
.from(DRIVER)
.allows(Wording)
.probes(&[b"$", b"0FF"]);

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    rule("include.once", Keywords,
        "Including the same file a second time is the error: multiply included file.")
        .from(DRIVER)
        .when(|lexeme| directives(lexeme) > 1)
        .probes(&[b"INCLUDE \"part.Mod\" INCLUDE \"part.Mod\" q"]),
    rule("include.error", Keywords,
        "INCLUDE must be followed by a string that names a file. If not, it is an error, and neither token is printed.")
        .from(DRIVER)
        .when(|lexeme| directives(lexeme) == 1 && !whole(lexeme).contains_str(".Mod"))
        .probes(&[b"INCLUDE q q", b"INCLUDE \"absent\" q"]),
    rule("include.file", Keywords,
        "INCLUDE followed by a string scans the file with that name, and then goes on with the current file.")
        .from(DRIVER)
        .when(|lexeme| directives(lexeme) == 1)
        .probes(&[
            b"INCLUDE \"part.Mod\"", b"q INCLUDE \"part.Mod\" q", b"INCLUDE (* q *)\n'part.Mod' $",
            b"INCLUDE \"includer.Mod\" q", b"INCLUDE \"with-error.Mod\"\n\n\n$",
        ]),
    EVERY_BYTE.probes(&[b"(*\xFF*) q", b"'\xFF' q"]),
    rule("comment.unterminated", Comments, "A comment with no closing *) is the error: unterminated comment.")
        .when(|lexeme| lexeme.is("ERROR") && lexeme.opens("(*"))
        .probes(&[b"(* q\n", b"(*)", b"(* (* *)", b"(*q*) (*q"]),
    rule("error.character", Errors,
        "A character that cannot start a token, such as $ or _, is the error: unknown character. Scanning goes on with the next character.")
        .when(|lexeme| lexeme.is("ERROR"))
        .probes(&[b"$", b"$q", b"@@", b"_q", b"!", b"%", b"?", b"\\", b"`"]),
    rule("comment.nested", Comments, "Comments nest, so each (* needs its own *).")
        .when(|lexeme| lexeme.skips("(*") && lexeme.text[2..].contains_str("(*"))
        .probes(&[b"(*(**)*)", b"(* (* *) q *) q", b"(*(*(*(**)*)*)*) q", b"(*((**))*)"]),
    rule("comment.block", Comments, "A comment goes from (* to *), whatever it contains. It separates tokens, and is not printed.")
        .when(|lexeme| lexeme.skips("(*"))
        .probes(&[b"(**)", b"q(*q*)q", b"(***)", b"(* * ) *)", b"(*) q *)", b"(* \" *) q", b"(*\n\n*)$", b"*)"]),
    rule("string.limit", Strings, "A string may have up to 80 characters. A longer one gives an error, and then a token with the first 80.")
        .when(|lexeme| lexeme.is("T_STR_LITERAL") && lexeme.text.len() > 79),
    rule("string.unterminated", Strings, "A string with no closing quote on its line gives an error, and is then still printed as a token.")
        .from("handout, T_STR_LITERAL, and the course's test driver")
        .when(|lexeme| lexeme.is("T_STR_LITERAL") && lexeme.errors > 0)
        .probes(&[b"\"q\nq", b"'q\n\n$", b"\"q'", b"'q' 'q"]),
    rule("string.plain", Strings, "A string ends at the same kind of quote that opened it. Its lexeme is the text between the quotes.")
        .when(|lexeme| lexeme.is("T_STR_LITERAL"))
        .probes(&[b"\"\"", b"''", b"\" q\"", b"'q' 'q'", b"\"'\"", b"'\"'", b"\"(*\"", b"\"q\\\" \"q\""]),
    rule("char.limit", Numbers,
        "A character literal may have up to 3 digits, not counting leading zeros. A longer one gives an error, and keeps the first 3.")
        .from("handout, T_CHAR_LITERAL")
        .when(|lexeme| lexeme.is("T_CHAR_LITERAL") && digits(lexeme.text) >= 3),
    rule("char.plain", Numbers, "A character literal is a digit, any hex digits, and X, as in 41X. Its leading zeros are dropped.")
        .from("handout, T_CHAR_LITERAL")
        .when(|lexeme| lexeme.is("T_CHAR_LITERAL"))
        .probes(&[b"0X", b"41X", b"000FFX", b"1x"]),
    rule("real.limit", Numbers,
        "A mantissa may have up to 10 characters and an exponent 3 digits, not counting leading zeros. Any more give an error, and are dropped.")
        .from(REALS)
        .when(is_long_real)
        .probes(&[b"1.23456789", b"1.234567891", b"123456789.", b"7.5E123", b"7.5E1234", b"1.234567891E1234"]),
    rule("real.exponent", Numbers, "A real number may end in an exponent: E or D, an optional sign, and digits. The exponent's leading zeros are dropped.")
        .from(REALS)
        .when(|lexeme| lexeme.is("T_REAL_LITERAL") && lexeme.text.find_byteset("ED").is_some())
        .probes(&[b"7.E2", b"7.5D2", b"7.5E+2", b"7.5E-002", b"7.5e2", b"71.25E10"]),
    rule("real.period", Numbers, "A real number is digits, a period, and optionally more digits. Its leading zeros are dropped.")
        .from(REALS)
        .when(|lexeme| lexeme.is("T_REAL_LITERAL"))
        .probes(&[b"7.", b".5", b"7.25", b"007.50", b"1.2.3"]),
    rule("number.limit", Numbers,
        "A decimal or hex integer may have up to 10 digits, not counting leading zeros. A longer one gives an error, and keeps the first 10.")
        .when(|lexeme| lexeme.is("T_INT_LITERAL") && digits(lexeme.text) >= 7),
    rule("number.no-h", Numbers, "A hex integer without its H, such as 0FF, gives an error, and then a token with the H added.")
        .when(|lexeme| lexeme.is("T_INT_LITERAL") && lexeme.errors > 0)
        .probes(&[b"0FF", b"12E5", b"12AB.5"]),
    rule("number.hex", Numbers, "A hex integer is a digit, any upper-case hex digits, and H, as in 0FFH. Its leading zeros are dropped.")
        .when(|lexeme| lexeme.is("T_INT_LITERAL") && lexeme.holds("H"))
        .probes(&[b"0FFH", b"0H", b"12H", b"1fH", b"FFH"]),
    rule("number.digits", Numbers, "An integer is one or more digits. Its leading zeros are dropped, so 007 is 7 and 000 is 0.")
        .when(|lexeme| lexeme.is("T_INT_LITERAL"))
        .probes(&[b"0", b"000", b"007", b"7q", b"-7", b"100"]),
    KEYWORD.worded("Each keyword and predefined identifier in the handout is printed with its own name, not as an identifier."),
    NEAR_KEYWORD.probes(&[b"INCLUDES", b"include", b"NL"]),
    LONG_NAME.worded("An identifier may have up to 40 characters. A longer one gives an error, and then a token with the first 40."),
    IDENTIFIER.probes(&[b"q1", b"Qq", b"q_q", b"AX"]),
    WHITE_SPACE.probes(&[b"", b" ", b"\t", b"q\tq", b"q \n \n $", b"q\n$", b"1\n$", b"1.\n$", b"<\n$", b"(\n$", b".\n$"]),

    rule("place.in-comment", Places, "Newlines inside a comment count as lines.")
        .when(|lexeme| lexeme.skips("(*"))
        .probes(&[b"(*\n\n*)$", b"(*q*\n(\n*)\n$"]),
    LINE.worded("Each error is printed with the number of its line. The first line is 1.").probes(&[b"$", b"q\n\n\n$"]),
    STREAM.from(DRIVER),

    WORDING,
    PATH.ruling(Wording),
    rule("place.open-comment", Places, "We report an unterminated comment on the last line of the file.")
        .ruling(Lines)
        .when(|lexeme| lexeme.is("ERROR") && lexeme.opens("(*"))
        .probes(&[b"(* q\n"]),
    rule("space.other", Places, "We treat CR and CRLF as newlines, and skip vertical tab and form feed as white space.")
        .ruling(Anything)
        .reaches_rest_if(|lexeme| is_cut_by_cr(lexeme) && !lexeme.after.starts_with(b"\r\n"))
        .when(|lexeme| lexeme.holds("\r") || is_cut_by_cr(lexeme) || lexeme.is(BLANK) && lexeme.holds_control())
        .probes(&[b"q\r\n$", b"q\r$", b"q\x0Cq"]),
    STRAY_FF,
    rule("error.unprintable", Errors, "We count a character that is not printable ASCII as one character. Outside a string it is an unknown character.")
        .ruling(Anything)
        .reaches(Reach::Line)
        .when(|lexeme| lexeme.is_token() && is_unprintable(lexeme) && !lexeme.holds(b"\xFF"))
        .probes(&["é".as_bytes(), b"\x01"]),
    rule("string.not-utf8", Strings, "We print the bytes of a string unchanged, even if they are not valid UTF-8.")
        .ruling(Values)
        .when(|lexeme| lexeme.is("T_STR_LITERAL") && lexeme.holds(b"\xFF"))
        .probes(&[b"'\xFF' q"]),
    rule("real.below-one", Numbers, "We keep one zero before the period of a real below 1, as in 0.5. It does not count toward the limit.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is("T_REAL_LITERAL") && digits(lexeme.text) == 0)
        .probes(&[b"0.5", b"00.5", b"0.1234567891"]),
    rule("real.lost-period", Numbers, "When a real has ten digits before its period, we drop the period too. Any error is accepted.")
        .ruling(AnyError)
        .when(|lexeme| lexeme.is("T_REAL_LITERAL") && digits(lexeme.text) >= 10)
        .probes(&[b"1234567891.5"]),
    rule("number.two-errors", Numbers, "When a hex integer has no H and is also too long, we print both errors, in that order. Any error is accepted.")
        .ruling(AnyError)
        .when(|lexeme| lexeme.is("T_INT_LITERAL") && lexeme.errors > 1)
        .probes(&[b"1234567891A"]),
    rule("number.range", Numbers, "We read 1..10 as the three tokens 1, .. and 10.")
        .ruling(Anything)
        .reaches(Reach::Line)
        .when(|lexeme| lexeme.is("T_INT_LITERAL") && lexeme.after.starts_with(b".."))
        .probes(&[b"1..10"]),
    rule("real.no-exponent", Numbers, "We do not read an E or D with no digit after it as an exponent. It starts the next token.")
        .ruling(Anything)
        .reaches(Reach::Line)
        .when(|lexeme| lexeme.is("T_REAL_LITERAL") && matches!(lexeme.after, [b'E' | b'D', ..]))
        .probes(&[b"7.E", b"7.5D+"]),
    rule("include.operand", Keywords, "When the token after INCLUDE has errors, we print those first. At the end of the file, that token is empty.")
        .ruling(Anything)
        .reaches(Reach::Rest)
        .when(has_doubtful_operand)
        .probes(&[b"INCLUDE"]),
];

/// If CR is no newline, such a string goes on.
fn is_cut_by_cr(lexeme: &Lexeme) -> bool {
    lexeme.is("T_STR_LITERAL") && lexeme.errors > 0 && lexeme.after.starts_with(b"\r")
}

fn is_unprintable(lexeme: &Lexeme) -> bool {
    lexeme.holds_control() || !lexeme.text.is_ascii()
}

fn whole(lexeme: &Lexeme) -> Vec<u8> {
    [lexeme.before, lexeme.text, lexeme.after].concat()
}

/// How many directives a short input has. They leave no lexeme of it to other rules.
fn directives(lexeme: &Lexeme) -> usize {
    let is_short = lexeme.before.len() + lexeme.after.len() < 100;
    if !is_short || !(lexeme.before.contains_str("INCLUDE") || lexeme.text == b"INCLUDE") {
        return 0;
    }
    oberon_lex::Lexer::new(&whole(lexeme)).filter(|token| token.text() == b"INCLUDE").count()
}

/// Whether INCLUDE comes before anything but a good string, or a good word on the same line.
fn has_doubtful_operand(lexeme: &Lexeme) -> bool {
    use oberon_lex::Kind::{Id, StrLiteral};
    lexeme.text == b"INCLUDE"
        && !oberon_lex::Lexer::new(lexeme.after).next().is_some_and(|next| {
            let is_plain = next.kind() == Id && next.place().line == 1;
            next.errors().is_empty() && (is_plain || next.kind() == StrLiteral)
        })
}

/// How many hex digits a number begins with, leading zeros aside.
fn digits(text: &[u8]) -> usize {
    text.iter()
        .skip_while(|&&byte| byte == b'0')
        .take_while(|byte| byte.is_ascii_hexdigit())
        .count()
}

fn is_long_real(lexeme: &Lexeme) -> bool {
    let mut parts = lexeme.text.split(|byte| b"ED".contains(byte));
    let (mantissa, exponent) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    lexeme.is("T_REAL_LITERAL")
        && (mantissa.trim_start_with(|c| c == '0').len() >= 9
            || digits(exponent.trim_start_with(|c| c == '+' || c == '-')) >= 3)
}
