//! What a parser gets for a literal.

use oberon_lex::Lexer;

/// What the first token stands for.
fn decoded(mut lexer: Lexer) -> Option<Vec<u8>> {
    lexer.next().unwrap().decoded().map(Vec::from)
}

#[test]
fn strings_and_characters_are_decoded() {
    let of = |source: &str| decoded(Lexer::new(source));
    assert_eq!(of(r#"'say "\n"'"#).unwrap(), br#"say "\n""#);
    assert_eq!(["0X", "0000041X", "0FFX"].map(|source| of(source).unwrap()), [[0], [b'A'], [0xFF]]);
    assert_eq!(of("3A9X").unwrap(), "Ω".as_bytes());
    let too_long = format!("'{}'", "x".repeat(81));
    assert_eq!([&too_long, "'open", "\"", "1234X", "41H"].map(of), [const { None }; 5]);
}
