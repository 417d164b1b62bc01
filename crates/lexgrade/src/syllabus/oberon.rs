//! Oberon's rules and samples, for the listing of the course's test driver.

use super::Topic::*;
use super::scan::{Scan, has_control};
use super::{Material, Rule, rule, split};

pub const MATERIAL: Material = Material {
    samples,
    constructs: &["1.5E+7", "0FFH", "\"ab\"", "(*(*a*)*)", ":="],
    rules: RULES,
    rulings: RULINGS,
};

/// The name and the content of the one file that a case may include.
pub const PART: (&str, &str) = ("part.Mod", "inside\n");

fn samples(_: bool) -> Vec<String> {
    let mut samples = split(
        "a1 ¦ Ab ¦ a_b ¦ FFH ¦ AX ¦ 0 ¦ 000 ¦ 007 ¦ 7a ¦ -7 ¦ 0FFH ¦ 0H ¦ 12H ¦ 1Fh ¦ 0FF ¦ 12E5 ¦ 12AB.5
         ¦ 0000000000001 ¦ 123456789AB ¦ 0X ¦ 41X ¦ 000FFX ¦ 1FFX ¦ 1FFFX ¦ 7. ¦ .5 ¦ 7.25 ¦ 007.50 ¦ 0.5
         ¦ 7.E2 ¦ 7.5D2 ¦ 7.5E+2 ¦ 7.5E-002 ¦ 7.5e2 ¦ 7.5E123 ¦ 7.5E1234 ¦ 1.23456789 ¦ 1.234567891
         ¦ 123456789. ¦ 1234567890. ¦ 1.234567891E1234 ¦ 1.E ¦ 1..2 ¦ \"\" ¦ '' ¦ \"a b\" ¦ 'a' 'b' ¦ \"'\" ¦ '\"'
         ¦ \"(*\" ¦ \"a\\\" \"b\" ¦ \"a⏎b ¦ 'a⏎⏎$ ¦ (**) ¦ (* a *) ¦ a(*b*)c ¦ (***) ¦ (* * ) *) ¦ (*) a *)
         ¦ (* \" *) ¦ (* (* *) a *) ¦ (*(**)*) ¦ (* (* *) ¦ (*⏎⏎*)$ ¦ ⏎⏎$ ¦ *) ¦ a\r⏎$ ¦ a\x0Cb ¦ é
         ¦ INCLUDE a ¦ INCLUDE \"no.Mod\" ¦ INCLUDE \"part.Mod\" ¦ INCLUDE (* a *)⏎'part.Mod'
         ¦ INCLUDE \"part.Mod\" INCLUDE \"part.Mod\" ¦ INCLUDES",
    );
    samples.extend([39, 40, 41].map(|len| "q".repeat(len)));
    samples.extend([9, 10, 11].iter().flat_map(|&len| ["1".repeat(len), "1".repeat(len) + "H"]));
    samples.extend(
        [79, 80, 81]
            .iter()
            .flat_map(|&len| ["\"", "\n"].map(|end| format!("\"{}{end}", "q".repeat(len)))),
    );
    samples
}

/// A ruling on how a line is spelled. The error itself is required all the same.
pub const OPEN_COMMENT_LINE: Rule = rule(
    Places,
    |scan| scan.has_such("ERROR", |text| text.starts_with(b"(*")),
    "An unterminated comment is reported on the last line.",
);

const RULES: &[Rule] = &[
    rule(
        Keywords,
        |scan| scan.has_such("T_ID", |text| text == b"INCLUDE"),
        "INCLUDE and a string scan that file in place, once at most, and any other use is an \
         error (part.Mod holds the one word inside).",
    ),
    rule(
        Comments,
        |scan| scan.has_error("unterminated comment"),
        "A comment that is still open at the end of the file is an unterminated comment.",
    ),
    rule(
        Errors,
        |scan| scan.has_error("unknown character"),
        "A character that begins no token, _ included, is an unknown character and makes no \
         token, and scanning goes on with the very next one.",
    ),
    rule(
        Strings,
        |scan| scan.has_error("unterminated string"),
        "A string of over 80 characters is an error, and its first 80 are the lexeme.",
    ),
    rule(
        Strings,
        |scan| scan.has_error("in string literal"),
        "A string that a newline or the end of the file cuts off is an error, and still a token.",
    ),
    rule(
        Identifiers,
        |scan| scan.has_error("identifier too long"),
        "An identifier of over 40 characters is an error, and its first 40 are the lexeme.",
    ),
    rule(
        Numbers,
        |scan| scan.has_error("illegal hex"),
        "An integer with hex digits and no H is an error, and its lexeme gets the H.",
    ),
    rule(
        Numbers,
        |scan| scan.has_error("too long") || scan.has_error("illegal character literal"),
        "An integer keeps 10 digits, a character 3, a mantissa 10 characters and an exponent 3 \
         digits, leading zeros aside, and any more are an error.",
    ),
    rule(Places, |scan| scan.skips_text("(*"), "The line ends inside a comment count."),
    rule(Comments, |scan| scan.skips_text("(*"), "Comments nest, separate tokens, and make none."),
    rule(
        Strings,
        |scan| scan.has("T_STR_LITERAL"),
        "A string ends at the kind of quote that opened it, and its lexeme has neither.",
    ),
    rule(
        Numbers,
        |scan| scan.has("T_REAL_LITERAL"),
        "A real is digits, a period and perhaps more digits, then perhaps E or D, a sign and \
         digits, and both parts lose their leading zeros.",
    ),
    rule(
        Numbers,
        |scan| scan.has("T_INT_LITERAL") || scan.has("T_CHAR_LITERAL"),
        "A number begins with a digit, is hex before an H or X, and loses its leading zeros.",
    ),
];

const RULINGS: &[Rule] = &[
    rule(
        Places,
        |scan| scan.input.iter().any(|byte| b"\r\x0B\x0C".contains(byte)),
        "CR and CRLF end a line as LF does, and VT and FF are white space.",
    ),
    rule(
        Errors,
        |scan| !scan.input.is_ascii() || has_control(scan.input),
        "A control or non-ASCII character counts as one, and outside a string or comment it is unknown.",
    ),
    rule(
        Numbers,
        |scan| {
            scan.has_such("T_REAL_LITERAL", |text| {
                text.iter().find(|&&byte| byte != b'0') == Some(&b'.')
            })
        },
        "A real below 1 keeps one zero before its period, which does not count toward the limit.",
    ),
    rule(
        Numbers,
        |scan| scan.has_followed("T_INT_LITERAL", |_, rest| rest.starts_with(b"..")),
        "In 1..10 the periods are a range.",
    ),
    rule(
        Numbers,
        |scan| scan.has_followed("T_REAL_LITERAL", |_, rest| matches!(rest, [b'E' | b'D', ..])),
        "An E or D with no digit after it is no exponent, and begins the next token.",
    ),
    rule(
        Keywords,
        has_doubtful_directive,
        "After INCLUDE, the next token's own errors come first, its lexeme is the one reported, and \
         at the end of the file that is empty.",
    ),
];

/// Whether INCLUDE comes before anything but a good string, or a good word on the same line.
fn has_doubtful_directive(scan: &Scan) -> bool {
    scan.has_pair(|left, right| {
        let is_plain = right.kind == "T_ID" && right.place.line == left.place.line;
        left.text == b"INCLUDE"
            && !(right.errors.is_empty() && (is_plain || right.kind == "T_STR_LITERAL"))
    })
}
