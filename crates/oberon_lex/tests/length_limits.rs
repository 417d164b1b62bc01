//! Each length limit: below it, at it and above it.

use crate::PROGRAM;

/// `text` and `lexeme` have `{}` where `limit` fillers fit.
fn check(text: &str, filler: &str, limit: usize, lexeme: &str, message: &str) {
    for count in [limit - 1, limit, limit + 1, limit + 50] {
        let input = text.replace("{}", &filler.repeat(count)) + "\n";
        let lexeme = lexeme.replace("{}", &filler.repeat(count.min(limit)));
        let error =
            if count > limit { format!("Error, (stdin), line 1: {message}\n") } else { "".into() };
        let expected = format!("{error}<stdin>:1:1: {lexeme}\n<stdin>:2:1: T_EOF\n");
        assert_eq!(PROGRAM.listing(&[], input), expected);
    }
}

#[test]
fn identifiers() {
    check("{}", "a", 40, "T_ID {}", "identifier too long");
}

#[test]
fn integers_and_characters() {
    check("{}", "7", 10, "T_INT_LITERAL {}", "integer literal too long");
    check("000{}", "7", 10, "T_INT_LITERAL {}", "integer literal too long");
    check("0{}H", "F", 10, "T_INT_LITERAL {}H", "integer literal too long");
    check("00{}X", "F", 3, "T_CHAR_LITERAL {}X", "illegal character literal");
}

#[test]
fn reals() {
    let mantissa = "real literal mantissa too long";
    check("001.{}", "5", 8, "T_REAL_LITERAL 1.{}", mantissa);
    check("00.{}E1", "5", 9, "T_REAL_LITERAL 0.{}E1", mantissa);
    check("1.D-00{}", "5", 3, "T_REAL_LITERAL 1.D-{}", "real literal exponent too long");
}

#[test]
fn strings_in_characters() {
    for (text, filler) in [("\"{}\"", "s"), ("'{}'", "\""), ("\"{}\"", "é")] {
        check(text, filler, 80, "T_STR_LITERAL {}", "unterminated string literal");
    }
}
