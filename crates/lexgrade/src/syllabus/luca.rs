//! Luca's rules and samples.

use bstr::ByteSlice;

use super::Topic::*;
use super::scan::{Scan, has_control};
use super::{Material, Rule, rule, split};

pub const MATERIAL: Material = Material {
    samples,
    constructs: &["1.5E+7", "\"ab\"", "'a'", "(* a *)", "-- a", ":="],
    rules: RULES,
    rulings: RULINGS,
};

fn samples(honors: bool) -> Vec<String> {
    // A line may be off by one, so a miscount shows only once it has happened twice.
    let mut samples = split(
        "a1 ¦ Ab ¦ a_b ¦ 0 ¦ 007 ¦ 12345678901234567890 ¦ 7a ¦ -7 ¦ 7. ¦ .5 ¦ 7.25 ¦ 7.E2 ¦ .5E2 ¦ 7.5e2
         ¦ 7.5E+2 ¦ 7.5E-20 ¦ 7E2 ¦ 1..2 ¦ 1.2.3 ¦ .E2 ¦ 7.5E ¦ 7.5E+ ¦ 7.5Ex ¦ 0x1F ¦ \"\" ¦ \"a b\"
         ¦ \"a\" \"b\" ¦ \"'\" ¦ \"a--b\" ¦ \"(*\" ¦ \"a\\\" \"b\" ¦ \"a\tb\" ¦ \"a<&b\" ¦ \"é\" ¦ \"a\x07\"
         ¦ \"a⏎b\" ¦ 'a' ¦ ' ' ¦ '\"' ¦ '\\' ¦ '' ¦ 'ab' ¦ --⏎ ¦ -- IF \"a⏎ ¦ ---⏎ ¦ --(*⏎ ¦ - - ¦ --a⏎--b⏎--c⏎
         ¦ (**) ¦ (* a *) ¦ (*a*)b(*c*) ¦ (***) ¦ (* a **) ¦ (* * ) *) ¦ (*) a *) ¦ (* -- *) ¦ (* \" *)
         ¦ (*⏎⏎⏎*) ¦ (* (* *) a *) ¦ (* (* *) ¦ (* a⏎⏎⏎ ¦ (*) ¦ *) ¦ a\r⏎\r⏎\r⏎b ¦ a\r\r\rb ¦ a\x0Cb ¦ é",
    );
    if honors {
        samples.extend(split(
            r#"(* (* (* *) *) a *) ¦ (*(**)*) ¦ (* (* *) (* *) *) ¦ "\n" ¦ "\t" ¦ "\"" ¦ "a\"b" "c" ¦ "\\" ¦ "\z"
            ¦ 0x0 ¦ 0xfF ¦ 0x7FFFFFFF ¦ 0x1g ¦ 0o17 ¦ 0b101 ¦ 0X1 ¦ 10x1 ¦ 0x ¦ 0b12 ¦ 0o8"#,
        ));
    }
    samples
}

/// A ruling on how a line is spelled. The kind of the token is required all the same.
pub const VALUES: Rule = rule(
    Strings,
    |scan| {
        has_literal(scan, |content| {
            content.find_byteset("&<\"").is_some() || has_escape(scan, content)
        })
    },
    "A value is escaped as XML requires, and an honors escape keeps its spelling.",
);

const RULES: &[Rule] = &[
    rule(
        Errors,
        |scan| scan.has("ERROR_ILLEGAL_CHARACTER"),
        "A character that begins no token, _ and form feed included, is ERROR_ILLEGAL_CHARACTER.",
    ),
    rule(
        Comments,
        |scan| scan.has("ERROR_UNTERMINATED_COMMENT"),
        "A comment that never closes is ERROR_UNTERMINATED_COMMENT, on the line where it opened.",
    ),
    rule(
        Strings,
        |scan| scan.has("ERROR_UNTERMINATED_STRING"),
        "A string that does not close on its line is ERROR_UNTERMINATED_STRING.",
    ),
    rule(
        Numbers,
        |scan| scan.has("ERROR_REALLIT"),
        "A real whose exponent has no digit is ERROR_REALLIT.",
    ),
    rule(
        Strings,
        |scan| scan.has_error("character literal") || scan.has("CHARLIT"),
        "A CHARLIT is one character between single quotes; '' is ERROR_EMPTY_CHAR, and with no \
         closing quote it is ERROR_UNTERMINATED_CHAR.",
    ),
    rule(
        Places,
        |scan| scan.skips_text("(*") || scan.skips_text("--"),
        "The line ends in and after a comment count.",
    ),
    rule(
        Comments,
        |scan| scan.syllabus.honors && scan.skips_text("(*"),
        "Comments nest, so each (* needs a *) of its own.",
    ),
    rule(
        Comments,
        |scan| scan.skips_text("(*"),
        "A comment runs from (* to the first *) after it, and does not nest.",
    ),
    rule(
        Comments,
        |scan| scan.skips_text("--"),
        "A comment runs from -- to the end of the line, and makes no token.",
    ),
    rule(
        Strings,
        |scan| has_literal(scan, |content| has_escape(scan, content)),
        r#"A string may hold \n, \t and \", and the last does not end it."#,
    ),
    rule(
        Strings,
        |scan| scan.has("STRINGLIT"),
        "A string ends at the next double quote, and its value is what stands between the two.",
    ),
    rule(
        Numbers,
        |scan| scan.has("REALLIT"),
        "A real has a period with digits on at least one side, and then perhaps E or e, a sign and digits.",
    ),
    rule(
        Numbers,
        |scan| scan.has_such("INTLIT", has_radix),
        "0x, 0o and 0b begin an integer, whose value is printed in decimal.",
    ),
    rule(
        Numbers,
        |scan| scan.has("INTLIT"),
        "An integer is a run of digits, and prints as it was written.",
    ),
];

const RULINGS: &[Rule] = &[
    rule(
        Strings,
        |scan| {
            scan.syllabus.honors && scan.tokens.iter().any(|token| has_optional_escape(token.text))
        },
        r#"The escapes are \a \b \f \n \r \t \v \0 \' \" \\ \?, and any other is ERROR_ILLEGAL_CHARACTER."#,
    ),
    rule(
        Errors,
        |scan| {
            let is_odd = |text: &[u8]| has_control(text) || !text.is_ascii();
            let is_enclosed =
                |text: &[u8]| matches!(text, [b'"' | b'\'' | b'(' | b'-' | b'.' | b'0'..=b'9', ..]);
            scan.skips(is_odd)
                || scan.tokens.iter().any(|token| is_enclosed(token.text) && is_odd(token.text))
        },
        "A literal or comment may hold non-ASCII text, and with a control character it is one \
         ERROR_ILLEGAL_CHARACTER.",
    ),
    rule(
        Strings,
        |scan| {
            scan.has_followed("ERROR_UNTERMINATED_CHAR", |_, rest| {
                !matches!(rest, [] | [b'\r' | b'\n', ..])
            })
        },
        "In 'ab', the 'a is an ERROR_UNTERMINATED_CHAR.",
    ),
    rule(
        Numbers,
        |scan| scan.syllabus.honors && scan.has_followed("INTLIT", is_doubtful_radix),
        "0x with no digit is 0 and x, 0b12 is 1 and 2, and a number of 2^128 or more keeps its spelling.",
    ),
];

fn has_literal(scan: &Scan, test: impl Fn(&[u8]) -> bool) -> bool {
    ["STRINGLIT", "CHARLIT"]
        .iter()
        .any(|kind| scan.has_such(kind, |text| test(&text[1..text.len() - 1])))
}

fn has_escape(scan: &Scan, content: &[u8]) -> bool {
    scan.syllabus.honors && content.contains(&b'\\')
}

/// Whether a literal has a backslash that begins none of the three escapes in the handout.
fn has_optional_escape(text: &[u8]) -> bool {
    let is_required =
        |at: usize| text[0] == b'"' && matches!(text.get(at + 1), Some(b'n' | b't' | b'"'));
    matches!(text, [b'"' | b'\'', ..]) && !text.find_iter("\\").all(is_required)
}

fn has_radix(text: &[u8]) -> bool {
    matches!(text, [b'0', b'x' | b'o' | b'b', ..])
}

fn is_doubtful_radix(text: &[u8], rest: &[u8]) -> bool {
    match rest {
        [b'x' | b'o' | b'b', ..] if text == b"0" => true,
        [b'0'..=b'9', ..] => has_radix(text),
        _ => has_radix(text) && text.len() > "0x".len() + 32,
    }
}
