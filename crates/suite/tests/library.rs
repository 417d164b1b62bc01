//! What a parser gets from the five crates.

use std::collections::HashSet;
use std::fmt::Debug;
use std::iter::FusedIterator;

use lexcore::Token;
use lexcore::toolkit::TokenKind;
use lexgrade_courses::Course;

use crate::random;

#[test]
fn any_good_literal_can_be_decoded_and_no_other_token() {
    fn check<'a, K: TokenKind>(lexer: impl Iterator<Item = Token<'a, K>>, literals: &[&str]) {
        for token in lexer {
            let is_good_literal = literals.contains(&token.name()) && token.errors().is_empty();
            assert_eq!(token.decoded().is_some(), is_good_literal, "{token:?}");
        }
    }
    for course in Course::ALL {
        let checked = random::runner().run(&random::input(course), |input| {
            check(floyd_lex::Lexer::new(&input), &["string lit"]);
            check(datalog_scan::Lexer::new(&input), &["STRING"]);
            check(luca_lex::Lexer::honors(&input), &["STRINGLIT", "CHARLIT"]);
            check(oberon_lex::Lexer::new(&input), &["T_STR_LITERAL", "T_CHAR_LITERAL"]);
            Ok(())
        });
        checked.unwrap();
    }
}

#[test]
fn spike1_has_nothing_to_decode() {
    assert!(spike1::Lexer::new("\"a\" 'b' 7").all(|token| token.decoded().is_none()));
}

#[test]
fn a_token_gives_its_text_in_every_form() {
    let source = "x := \"é\"";
    let token = luca_lex::Lexer::new(source).nth(2).unwrap();
    assert_eq!((&source[token.range()], token.to_str()), ("\"é\"", Some("\"é\"")));
    assert_eq!(format!("{token:>5}|{:10}|", token.kind()), "  \"é\"|STRINGLIT |");
    assert_eq!(luca_lex::Kind::ColonEq.name(), "COLONEQ");

    let half = spike1::Lexer::new("é").next().unwrap();
    assert_eq!((half.to_str(), &*half.to_string(), half.is_error()), (None, "\u{FFFD}", true));
}

#[test]
fn tokens_are_equal_whatever_surrounds_them() {
    let second = |source| spike1::Lexer::new(source).nth(1).unwrap();
    let set = HashSet::from([second("a b c")]);
    assert!(set.contains(&second("z b, and a longer tail")));
    for other in ["a c c", "a  b", "a\nb", "a bb"] {
        assert_ne!(second(other), second("a b c"));
    }
    let both =
        |source| (luca_lex::Lexer::new(source).next(), luca_lex::Lexer::honors(source).next());
    assert_eq!(both(r#""n""#).0, both(r#""n""#).1);
    assert_ne!(both(r#""\n""#).0, both(r#""\n""#).1);
}

#[test]
fn a_lexer_shows_where_it_is_and_stays_at_its_end() {
    fn check(mut lexer: impl FusedIterator + Debug + Clone + Send + Sync) {
        lexer.next();
        assert_eq!(format!("{lexer:?}"), "Lexer(at 1:3, after 2 of 4 bytes)");
        lexer.by_ref().count();
        assert!(lexer.next().is_none() && lexer.next().is_none());
    }
    check(spike1::Lexer::new("ab c"));
    check(floyd_lex::Lexer::new("ab c"));
    check(datalog_scan::Lexer::new("ab c"));
    check(luca_lex::Lexer::new("ab c"));
    check(oberon_lex::Lexer::new("ab c"));
}
