//! Each length limit: below it, at it and above it.

use crate::PROGRAM;

#[test]
fn identifiers_and_numbers() {
    for (start, filler, name) in [("a", "b", "id"), ("1", "2", "num"), ("1.", "2", "num")] {
        let token = |len: usize| start.to_string() + &filler.repeat(len - start.len());
        for (len, name) in [(1023, name), (1024, name), (1025, "toolong")] {
            let (shown, semi, eof) = (token(len.min(1024)), len + 1, len + 2);
            assert_eq!(
                PROGRAM.listing(&[], token(len) + ";"),
                format!("<stdin>:1:1:${name}:{shown}\n<stdin>:1:{semi}:;\n<stdin>:1:{eof}:$EOF\n")
            );
        }
    }
}

#[test]
fn the_library_gives_the_part_that_fits_and_says_what_was_too_long() {
    for (character, code) in [("a", "identifier-too-long"), ("1", "number-too-long")] {
        let source = character.repeat(1025);
        let token = spike1::Lexer::new(&source).next().unwrap();
        assert_eq!(token.value().unwrap(), &source.as_bytes()[..1024]);
        assert_eq!(token.errors()[0].code(), code);
    }
}
