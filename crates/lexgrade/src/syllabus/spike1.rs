//! spike1's rules and samples.

use super::Topic::*;
use super::{Material, Rule, rule, split};

pub const MATERIAL: Material = Material {
    samples,
    constructs: &["12.5", "// a", "a_1", "<="],
    rules: RULES,
    rulings: RULINGS,
};

fn samples(_: bool) -> Vec<String> {
    let mut samples = split(
        "_ ¦ _a ¦ a_b ¦ a1 ¦ Ab ¦ 0 ¦ 7 ¦ 007 ¦ 12345678901234567890 ¦ 7. ¦ 7.25 ¦ 00.50 ¦ .5 ¦ 1.2.3
         ¦ 1..2 ¦ -1 ¦ 1e5 ¦ 0x1F ¦ 7_ ¦ //⏎ ¦ // if 1 # //⏎ ¦ ///⏎ ¦ a//b⏎ ¦ //a\rb⏎ ¦ //a⏎//b⏎ ¦ / /
         ¦ /* a */ ¦ a\x0Bb ¦ a\x0Cb ¦ a\rb ¦ a\r⏎b ¦ \"a\" ¦ ## ¦ é",
    );
    samples
        .extend([256, 1023, 1024, 1025].iter().flat_map(|&len| ["q".repeat(len), "1".repeat(len)]));
    samples
}

const RULES: &[Rule] = &[
    rule(
        Errors,
        |scan| scan.has("illchr"),
        "A byte that begins no token prints as $illchr: and that byte, and scanning goes on with \
         the very next one.",
    ),
    rule(
        Comments,
        |scan| scan.skips_text("//"),
        "A comment runs from // to the next LF or the end of input, and makes no token.",
    ),
    rule(
        Numbers,
        |scan| scan.has("num"),
        "A number begins with a digit, has at most one period and up to 1024 bytes, and prints as \
         it was written.",
    ),
];

const RULINGS: &[Rule] = &[
    rule(
        Errors,
        |scan| scan.has("toolong"),
        "An identifier or number of over 1024 bytes is one $toolong: with the first 1024.",
    ),
    rule(
        Errors,
        |scan| scan.has_such("illchr", |text| !text.is_ascii()),
        "Each byte that is not ASCII is one $illchr.",
    ),
];
