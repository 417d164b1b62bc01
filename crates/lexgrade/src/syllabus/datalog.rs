//! Datalog's rules and samples.

use bstr::ByteSlice;

use super::Topic::*;
use super::{Material, Rule, rule, split};

pub const MATERIAL: Material = Material {
    samples,
    constructs: &["'a''b'", "# a", "#|a|#", ":-"],
    rules: RULES,
    rulings: RULINGS,
};

fn samples(_: bool) -> Vec<String> {
    split(
        "a1 ¦ Ab ¦ a_b ¦ 1a ¦ 12 ¦ : - ¦ '' ¦ 'a b' ¦ 'a' 'b' ¦ 'a''b' ¦ '''' ¦ 'a''' ¦ '#' ¦ '\"' ¦ '\\'
         ¦ 'a\tb' ¦ 'a⏎b' ¦ '⏎⏎' ¦ 'a\r⏎b' ¦ 'é' ¦ 'a ¦ 'a⏎b ¦ ''' ¦ #⏎ ¦ # 'a' Facts⏎ ¦ #a⏎#b⏎ ¦ # |#⏎
         ¦ #a\r⏎ ¦ #||# ¦ #| a |# ¦ #|a|# #|b|# ¦ #|a⏎b|# ¦ #|a||# ¦ #|a|b#c|# ¦ #|'|# ¦ #|a ¦ #|a⏎b|
         ¦ #|#|a|#|# ¦ #|# ¦ |# ¦ a\x0Bb ¦ a\x0Cb ¦ a\rb ¦ a\r⏎b ¦ é",
    )
}

const RULES: &[Rule] = &[
    rule(
        Strings,
        |scan| scan.has_error("unterminated string"),
        "A string that never closes is one UNDEFINED, whose value runs to the end of input.",
    ),
    rule(
        Comments,
        |scan| scan.has_error("unterminated block comment"),
        "A block comment that never closes is one UNDEFINED, whose value runs to the end of input.",
    ),
    rule(
        Errors,
        |scan| scan.has("UNDEFINED"),
        "A character that begins no token, a digit included, is one UNDEFINED, and scanning goes \
         on with the very next one.",
    ),
    rule(
        Places,
        |scan| scan.tokens.iter().any(|token| token.text.contains(&b'\n')),
        "A string or comment is listed on the line where it begins, and the lines inside it count.",
    ),
    rule(
        Comments,
        |scan| scan.has_such("COMMENT", |text| text.starts_with(b"#|")),
        "A block comment is one COMMENT from #| to the first |#, over any number of lines.",
    ),
    rule(
        Comments,
        |scan| scan.has("COMMENT"),
        "A line comment is one COMMENT from # to just before its LF or CRLF.",
    ),
    rule(
        Strings,
        |scan| scan.has_such("STRING", |text| text[1..text.len() - 1].contains(&b'\'')),
        "Two quotes in a row inside a string do not end it, and both are printed.",
    ),
    rule(
        Strings,
        |scan| scan.has("STRING"),
        "A string is any text between single quotes, line ends included, and prints as it was written.",
    ),
];

const RULINGS: &[Rule] = &[
    rule(
        Comments,
        |scan| {
            scan.tokens
                .iter()
                .any(|token| token.text.strip_prefix(b"#|").is_some_and(has_another_opener))
        },
        "Block comments do not nest, and #|# opens one without closing it.",
    ),
    rule(
        Errors,
        |scan| scan.has_such("UNDEFINED", |text| !text[0].is_ascii()),
        "Outside strings and comments, each byte that is not ASCII is one UNDEFINED.",
    ),
];

fn has_another_opener(after_opener: &[u8]) -> bool {
    after_opener.starts_with(b"#") || after_opener.contains_str("#|")
}
