//! What Oberon's handout and the course's driver require, and our rulings.

use bstr::ByteSlice;

use crate::spec::common::*;
use crate::spec::lexeme::{BLANK, Lexeme};
use crate::spec::rule::Leeway::*;
use crate::spec::rule::Topic::{self, *};
use crate::spec::rule::{Rule, rule};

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
    "Errors are in the driver's words, though the handout's will do.",
)
.from(DRIVER)
.allows(Wording)
.probes(&[b"$", b"0FF"]);

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    rule("include.once", Keywords,
        "A file that has been included is a multiply included file the next time.")
        .from(DRIVER)
        .when(|lexeme| directives(lexeme) > 1)
        .probes(&[b"INCLUDE \"part.Mod\" INCLUDE \"part.Mod\" q"]),
    rule("include.error", Keywords,
        "INCLUDE before anything but a string, or before the name of no file, is an error, and both tokens are dropped.")
        .from(DRIVER)
        .when(|lexeme| directives(lexeme) == 1 && !whole(lexeme).contains_str(".Mod"))
        .probes(&[b"INCLUDE q q", b"INCLUDE \"absent\" q"]),
    rule("include.file", Keywords,
        "INCLUDE and a string scan that file in place, and then the rest of this one.")
        .from(DRIVER)
        .when(|lexeme| directives(lexeme) == 1)
        .probes(&[
            b"INCLUDE \"part.Mod\"", b"q INCLUDE \"part.Mod\" q", b"INCLUDE (* q *)\n'part.Mod' $",
            b"INCLUDE \"includer.Mod\" q", b"INCLUDE \"with-error.Mod\"\n\n\n$",
        ]),
    EVERY_BYTE.probes(&[b"(*\xFF*) q", b"'\xFF' q"]),
    rule("comment.unterminated", Comments, "A comment that is still open at the end of the file is an unterminated comment.")
        .when(|lexeme| lexeme.is("ERROR") && lexeme.opens("(*"))
        .probes(&[b"(* q\n", b"(*)", b"(* (* *)", b"(*q*) (*q"]),
    rule("error.character", Errors,
        "A character that begins no token, _ included, is an unknown character, and scanning goes on with the next.")
        .when(|lexeme| lexeme.is("ERROR"))
        .probes(&[b"$", b"$q", b"@@", b"_q", b"!", b"%", b"?", b"\\", b"`"]),
    rule("comment.nested", Comments, "Comments nest, so each (* needs a *) of its own.")
        .when(|lexeme| lexeme.skips("(*") && lexeme.text[2..].contains_str("(*"))
        .probes(&[b"(*(**)*)", b"(* (* *) q *) q", b"(*(*(*(**)*)*)*) q", b"(*((**))*)"]),
    rule("comment.block", Comments, "A comment runs from (* to *), whatever it holds, separates tokens and makes none.")
        .when(|lexeme| lexeme.skips("(*"))
        .probes(&[b"(**)", b"q(*q*)q", b"(***)", b"(* * ) *)", b"(*) q *)", b"(* \" *) q", b"(*\n\n*)$", b"*)"]),
    rule("string.limit", Strings, "A string has up to 80 characters. With more it is an error, and the first 80 are the lexeme.")
        .when(|lexeme| lexeme.is("T_STR_LITERAL") && lexeme.text.len() > 79),
    rule("string.unterminated", Strings, "A string that a newline or the end of the file cuts off is an error, and still a token.")
        .from("handout, T_STR_LITERAL, and the course's test driver")
        .when(|lexeme| lexeme.is("T_STR_LITERAL") && lexeme.errors > 0)
        .probes(&[b"\"q\nq", b"'q\n\n$", b"\"q'", b"'q' 'q"]),
    rule("string.plain", Strings, "A string ends at the kind of quote that opened it, and its lexeme is what stands between the two.")
        .when(|lexeme| lexeme.is("T_STR_LITERAL"))
        .probes(&[b"\"\"", b"''", b"\" q\"", b"'q' 'q'", b"\"'\"", b"'\"'", b"\"(*\"", b"\"q\\\" \"q\""]),
    rule("char.limit", Numbers,
        "A character literal has up to 3 digits, leading zeros aside. With more it is an error, and keeps the first 3.")
        .from("handout, T_CHAR_LITERAL")
        .when(|lexeme| lexeme.is("T_CHAR_LITERAL") && digits(lexeme.text) >= 3),
    rule("char.plain", Numbers, "A digit, hex digits and X are a character literal, which loses its leading zeros.")
        .from("handout, T_CHAR_LITERAL")
        .when(|lexeme| lexeme.is("T_CHAR_LITERAL"))
        .probes(&[b"0X", b"41X", b"000FFX", b"1x"]),
    rule("real.limit", Numbers,
        "A mantissa has up to 10 characters and an exponent 3 digits, leading zeros aside. More are an error, and are dropped.")
        .from(REALS)
        .when(is_long_real)
        .probes(&[b"1.23456789", b"1.234567891", b"123456789.", b"7.5E123", b"7.5E1234", b"1.234567891E1234"]),
    rule("real.exponent", Numbers, "A real may end in E or D, perhaps a sign, and digits, which lose their leading zeros.")
        .from(REALS)
        .when(|lexeme| lexeme.is("T_REAL_LITERAL") && lexeme.text.find_byteset("ED").is_some())
        .probes(&[b"7.E2", b"7.5D2", b"7.5E+2", b"7.5E-002", b"7.5e2", b"71.25E10"]),
    rule("real.period", Numbers, "A real is digits, a period and perhaps more digits, and loses its leading zeros.")
        .from(REALS)
        .when(|lexeme| lexeme.is("T_REAL_LITERAL"))
        .probes(&[b"7.", b".5", b"7.25", b"007.50", b"1.2.3"]),
    rule("number.limit", Numbers,
        "An integer, decimal or hex, has up to 10 digits, leading zeros aside. With more it is an error, and keeps the first 10.")
        .when(|lexeme| lexeme.is("T_INT_LITERAL") && digits(lexeme.text) >= 7),
    rule("number.no-h", Numbers, "An integer with hex digits and no H is an error, and its lexeme gets the H.")
        .when(|lexeme| lexeme.is("T_INT_LITERAL") && lexeme.errors > 0)
        .probes(&[b"0FF", b"12E5", b"12AB.5"]),
    rule("number.hex", Numbers, "A digit, upper-case hex digits and H are an integer, which loses its leading zeros.")
        .when(|lexeme| lexeme.is("T_INT_LITERAL") && lexeme.holds("H"))
        .probes(&[b"0FFH", b"0H", b"12H", b"1fH", b"FFH"]),
    rule("number.digits", Numbers, "A run of digits is an integer, which loses its leading zeros down to one digit.")
        .when(|lexeme| lexeme.is("T_INT_LITERAL"))
        .probes(&[b"0", b"000", b"007", b"7q", b"-7", b"100"]),
    KEYWORD.worded("Each word on the handout's two lists is a keyword or a predef id of its own."),
    NEAR_KEYWORD.probes(&[b"INCLUDES", b"include", b"NL"]),
    LONG_NAME.worded("An identifier has up to 40 characters. With more it is an error, and the first 40 are the lexeme."),
    IDENTIFIER.probes(&[b"q1", b"Qq", b"q_q", b"AX"]),
    WHITE_SPACE.probes(&[b"", b" ", b"\t", b"q\tq", b"q \n \n $", b"q\n$", b"1\n$", b"1.\n$", b"<\n$", b"(\n$", b".\n$"]),

    rule("place.in-comment", Places, "The line ends inside a comment count.")
        .when(|lexeme| lexeme.skips("(*"))
        .probes(&[b"(*\n\n*)$", b"(*q*\n(\n*)\n$"]),
    LINE.worded("An error is listed with its line, and lines count from 1.").probes(&[b"$", b"q\n\n\n$"]),
    STREAM.from(DRIVER),

    WORDING,
    PATH.ruling(Wording),
    rule("place.open-comment", Places, "An unterminated comment is reported on the last line.")
        .ruling(Lines)
        .when(|lexeme| lexeme.is("ERROR") && lexeme.opens("(*"))
        .probes(&[b"(* q\n"]),
    rule("space.other", Places, "CR and CRLF end a line as LF does, and VT and FF are white space.")
        .ruling(Anything)
        .when(|lexeme| lexeme.holds("\r") || lexeme.is(BLANK) && lexeme.holds_control())
        .probes(&[b"q\r\n$", b"q\r$", b"q\x0Cq"]),
    STRAY_FF,
    rule("error.unprintable", Errors, "A character that is not printable ASCII counts as one, and is unknown by itself.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is_token() && is_unprintable(lexeme) && !lexeme.holds(b"\xFF"))
        .probes(&["é".as_bytes(), b"\x01"]),
    rule("string.not-utf8", Strings, "A byte that is not UTF-8 passes through a string unchanged.")
        .ruling(Values)
        .when(|lexeme| lexeme.is("T_STR_LITERAL") && lexeme.holds(b"\xFF"))
        .probes(&[b"'\xFF' q"]),
    rule("real.below-one", Numbers, "A real below 1 keeps one zero before its period, which does not count toward the limit.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is("T_REAL_LITERAL") && digits(lexeme.text) == 0)
        .probes(&[b"0.5", b"00.5", b"0.1234567891"]),
    rule("real.lost-period", Numbers, "With ten digits before it, a real loses its period too.")
        .ruling(AnyError)
        .when(|lexeme| lexeme.is("T_REAL_LITERAL") && digits(lexeme.text) >= 10)
        .probes(&[b"1234567891.5"]),
    rule("number.two-errors", Numbers, "An integer that lacks its H and is also too long has both errors, in that order.")
        .ruling(AnyError)
        .when(|lexeme| lexeme.is("T_INT_LITERAL") && lexeme.errors > 1)
        .probes(&[b"1234567891A"]),
    rule("number.range", Numbers, "In 1..10 the periods are a range.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is("T_INT_LITERAL") && lexeme.after.starts_with(b".."))
        .probes(&[b"1..10"]),
    rule("real.no-exponent", Numbers, "An E or D with no digit after it is no exponent, and begins the next token.")
        .ruling(Anything)
        .when(|lexeme| lexeme.is("T_REAL_LITERAL") && matches!(lexeme.after, [b'E' | b'D', ..]))
        .probes(&[b"7.E", b"7.5D+"]),
    rule("include.operand", Keywords, "The token after INCLUDE has its own errors first, and at the end of the file it is empty.")
        .ruling(Anything)
        .when(has_doubtful_operand)
        .probes(&[b"INCLUDE"]),
];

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
