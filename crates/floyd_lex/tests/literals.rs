//! What a parser gets for a literal.

use floyd_lex::Lexer;

/// What the first token stands for.
fn decoded(mut lexer: Lexer) -> Option<Vec<u8>> {
    lexer.next().unwrap().decoded().map(Vec::from)
}

#[test]
fn strings_are_decoded() {
    let of = |source: &str| decoded(Lexer::new(source));
    assert_eq!(of(r#""""#).unwrap(), b"");
    assert_eq!(of(r#""a\t\n\f\r\"\\n""#).unwrap(), b"a\t\n\x0C\r\"\\n");
    assert_eq!(of(r#""\0001\101\377""#).unwrap(), b"\x001A\xFF");
    assert_eq!(of(r#""\400\777""#).unwrap(), "\u{100}\u{1FF}".as_bytes());
    assert_eq!([r#""\q""#, r#""\12""#, r#""a\""#, "\"\t\"", "7"].map(of), [const { None }; 5]);
}
