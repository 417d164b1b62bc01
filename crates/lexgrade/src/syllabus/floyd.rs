//! Floyd's rules and samples.

use bstr::ByteSlice;

use super::Topic::*;
use super::scan::{Scan, has_control};
use super::{Material, Rule, rule, split};
use crate::course::Course;

pub const MATERIAL: Material = Material {
    samples,
    constructs: &[r#""a\"\101""#, "~ a", "-12", ":=", "a _"],
    rules: RULES,
    rulings: RULINGS,
};

fn samples(_: bool) -> Vec<String> {
    split(concat!(
        r#"_a ¦ a_b ¦ a1 ¦ Ab ¦ 0 ¦ 007 ¦ -7 ¦ - 7 ¦ --7 ¦ +7 ¦ 1.5 ¦ 7a ¦ 12345678901234567890 ¦ a-1
        ¦ "" ¦ "a b" ¦ "a" "b" ¦ "a~b" ¦ "'" ¦ "\t" ¦ "\n" ¦ "\f" ¦ "\r" ¦ "\"" ¦ "\\" ¦ "a\\" "b"
        ¦ "\\\"" ¦ "\101" ¦ "\777" ¦ "\0101" ¦ "\z" ¦ "\'" ¦ "\12" ¦ "\099" ¦ "\z" "a" ¦ "a⏎ ¦ "a\"⏎
        ¦ "a⏎b"⏎ ¦ "\za⏎ ¦ "\z\"" ¦ "é" ¦ ~⏎ ¦ ~ if "a⏎ ¦ a~b⏎ ¦ ~a⏎~b⏎ ¦ ~a_⏎ ¦ a _⏎b ¦ _⏎_⏎a
        ¦ a _ ⏎ ¦ a_⏎ ¦ <= ¦ é ¦ "#,
        "a\r⏎b ¦ a _\r⏎b ¦ ~a\r⏎ ¦ \"a\r⏎ ¦ a\rb ¦ \"a\tb\"",
    ))
}

const RULES: &[Rule] = &[
    rule(
        Errors,
        |scan| scan.has("Unrecognized char"),
        "A character that begins no token, < included, is one Unrecognized char, and scanning \
         goes on with the very next one.",
    ),
    rule(
        Strings,
        |scan| scan.has("Unterminated string"),
        "A string with no closing quote on its line is one Unterminated string, up to the line end.",
    ),
    rule(
        Strings,
        |scan| scan.has("Illegal string"),
        "A closed string with an unknown escape, or a wrong octal one, is one Illegal string.",
    ),
    rule(
        Strings,
        |scan| scan.has_such("string lit", |text| text.contains(&b'\\')),
        r#"The escapes are \t \n \f \r \" \\ and three octal digits, and a string ends at the first quote that is no part of one."#,
    ),
    rule(
        Strings,
        |scan| scan.has("string lit"),
        "A string is printable ASCII between two double quotes, and prints with them.",
    ),
    rule(
        Comments,
        |scan| scan.skips_text("~"),
        "A comment runs from ~ to the line end and makes no token, but that line end is a cr.",
    ),
    rule(
        Places,
        |scan| scan.skips_text("_"),
        "The newline after a _ makes no cr, but it still starts a new line.",
    ),
    rule(
        Format,
        |scan| scan.skips_text("_"),
        "A _ directly before a newline continues the line, and neither makes a token.",
    ),
    rule(
        Format,
        |scan| scan.has_such("cr", |text| text == b"\r\n"),
        "A newline is an LF or a CRLF, and either is one cr.",
    ),
    rule(
        Numbers,
        |scan| scan.has("int lit"),
        "An integer is a run of digits, with a - if one stands directly before it.",
    ),
];

const RULINGS: &[Rule] = &[
    rule(
        Errors,
        |scan| scan.has_lone_cr(),
        "A lone CR ends a comment or string, and is an Unrecognized char.",
    ),
    rule(
        Strings,
        |scan| scan.has_such("Illegal string", |text| !is_printable(text)),
        "A tab, control or non-ASCII character makes a string illegal.",
    ),
    rule(
        Strings,
        has_two_faults_at_once,
        "A string ends at its first unescaped quote, or is unterminated, whatever else is wrong in it.",
    ),
    rule(
        Errors,
        |scan| !scan.input.is_ascii() || has_control(scan.input),
        "A control or non-ASCII character is one column, and outside a string or comment one \
         Unrecognized char.",
    ),
    rule(Places, |scan| scan.input.contains(&b'\t'), "A tab is one column."),
    rule(
        Numbers,
        |scan| {
            scan.has_pair(|left, right| {
                ends_operand(left.kind) && right.kind == "int lit" && right.text[0] == b'-'
            })
        },
        "The longest match wins even after an operand, so x-1 is x and -1.",
    ),
    rule(
        Identifiers,
        ends_line_in_underscore,
        "A _ that ends an identifier or a comment does not continue the line.",
    ),
];

fn is_printable(text: &[u8]) -> bool {
    text.iter().all(|byte| matches!(byte, b' '..=b'~'))
}

fn has_two_faults_at_once(scan: &Scan) -> bool {
    let is_legal_once_closed =
        |text: &[u8]| Course::Floyd.tokens(false, &[text, b"\""].concat())[0].kind == "string lit";
    scan.has_such("Illegal string", |text| text.contains_str("\\\""))
        || scan.has_such("Unterminated string", |text| !is_legal_once_closed(text))
}

fn ends_operand(kind: &str) -> bool {
    ["identifier", "int lit", "string lit", ")", "]", "me", "null", "true", "false"].contains(&kind)
}

fn ends_line_in_underscore(scan: &Scan) -> bool {
    scan.tokens
        .iter()
        .any(|token| token.kind == "cr" && scan.input[..token.span.start].ends_with(b"_"))
}
