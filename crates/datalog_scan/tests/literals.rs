//! What a parser gets for a literal.

use datalog_scan::Lexer;

/// What the first token stands for.
fn decoded(mut lexer: Lexer) -> Option<Vec<u8>> {
    lexer.next().unwrap().decoded().map(Vec::from)
}

#[test]
fn strings_are_decoded() {
    let of = |source: &str| decoded(Lexer::new(source));
    assert_eq!(of("''").unwrap(), b"");
    assert_eq!(of("''''").unwrap(), b"'");
    assert_eq!(of("'o''clock\n\\n'''''").unwrap(), b"o'clock\n\\n''");
    assert_eq!(["'open''", "'", "name", "#'a'", ""].map(of), [const { None }; 5]);
}
