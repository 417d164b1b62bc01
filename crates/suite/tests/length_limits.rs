//! Each length limit of each handout: below it, at it and above it.

use lexgrade::courses::Course;

use crate::support::listing;

#[test]
fn spike1_identifiers_and_numbers() {
    for (start, filler, name) in [("a", "b", "id"), ("1", "2", "num"), ("1.", "2", "num")] {
        let token = |len: usize| start.to_string() + &filler.repeat(len - start.len());
        for (len, name) in [(1023, name), (1024, name), (1025, "toolong")] {
            let (shown, semi, eof) = (token(len.min(1024)), len + 1, len + 2);
            assert_eq!(
                listing(Course::Spike1, &[], token(len) + ";"),
                format!("<stdin>:1:1:${name}:{shown}\n<stdin>:1:{semi}:;\n<stdin>:1:{eof}:$EOF\n")
            );
        }
    }
}

/// `text` and `lexeme` have `{}` where `limit` fillers fit.
fn check_oberon(text: &str, filler: &str, limit: usize, lexeme: &str, message: &str) {
    for count in [limit - 1, limit, limit + 1, limit + 50] {
        let input = text.replace("{}", &filler.repeat(count)) + "\n";
        let lexeme = lexeme.replace("{}", &filler.repeat(count.min(limit)));
        let error =
            if count > limit { format!("Error, (stdin), line 1: {message}\n") } else { "".into() };
        let expected = format!("{error}<stdin>:1:1: {lexeme}\n<stdin>:2:1: T_EOF\n");
        assert_eq!(listing(Course::Oberon, &[], input), expected);
    }
}

#[test]
fn oberon_identifiers() {
    check_oberon("{}", "a", 40, "T_ID {}", "identifier too long");
}

#[test]
fn oberon_integers_and_characters() {
    check_oberon("{}", "7", 10, "T_INT_LITERAL {}", "integer literal too long");
    check_oberon("000{}", "7", 10, "T_INT_LITERAL {}", "integer literal too long");
    check_oberon("0{}H", "F", 10, "T_INT_LITERAL {}H", "integer literal too long");
    check_oberon("00{}X", "F", 3, "T_CHAR_LITERAL {}X", "illegal character literal");
}

#[test]
fn oberon_reals() {
    let mantissa = "real literal mantissa too long";
    check_oberon("001.{}", "5", 8, "T_REAL_LITERAL 1.{}", mantissa);
    check_oberon("00.{}E1", "5", 9, "T_REAL_LITERAL 0.{}E1", mantissa);
    check_oberon("1.D-00{}", "5", 3, "T_REAL_LITERAL 1.D-{}", "real literal exponent too long");
}

#[test]
fn oberon_strings_in_characters() {
    for (text, filler) in [("\"{}\"", "s"), ("'{}'", "\""), ("\"{}\"", "é")] {
        check_oberon(text, filler, 80, "T_STR_LITERAL {}", "unterminated string literal");
    }
}

#[test]
fn luca_honors_integers_up_to_128_bits() {
    let value = |input: String| {
        let listing = listing(Course::Luca, &["--honors"], input);
        listing.split('"').nth(5).unwrap().to_string()
    };
    assert_eq!(value(format!("0b{}", "1".repeat(127))), (u128::MAX / 2).to_string());
    assert_eq!(value(format!("0b{}", "1".repeat(128))), u128::MAX.to_string());
    assert_eq!(value(format!("0b{}", "1".repeat(129))), format!("0b{}", "1".repeat(129)));
}
