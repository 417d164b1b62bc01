//! What a parser gets for a literal.

use luca_lex::Lexer;

/// What the first token stands for.
fn decoded(mut lexer: Lexer) -> Option<Vec<u8>> {
    lexer.next().unwrap().decoded().map(Vec::from)
}

#[test]
fn there_are_escapes_only_with_honors() {
    let plain = |source: &str| decoded(Lexer::new(source));
    let honors = |source: &str| decoded(Lexer::honors(source));
    assert_eq!(plain(r#""a\n\q\""#).unwrap(), br"a\n\q\");
    assert_eq!(
        honors(r#""\a\b\f\n\r\t\v\01\'\"\\n\?""#).unwrap(),
        b"\x07\x08\x0C\n\r\t\x0B\x001'\"\\n?"
    );
    assert_eq!(honors(r"'\'").unwrap(), b"\\");
    assert_eq!(plain("'é'").unwrap(), "é".as_bytes());
    assert_eq!(
        [r#""\q""#, r#""\""#, "''", "'a", "\"\x01\"", "0x41"].map(honors),
        [const { None }; 6]
    );
}
