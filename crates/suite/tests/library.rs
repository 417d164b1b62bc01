//! What a parser gets from the five crates.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt::Debug;
use std::iter::FusedIterator;

use lexcore::toolkit::TokenKind;
use lexcore::{Place, Token};
use lexgrade_courses::Course;

use crate::random;
use crate::support::{execute, folder_with};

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
    assert!(matches!(token.to_str_lossy(), Cow::Borrowed("\"é\"")));
    assert_eq!(half.to_str_lossy(), "\u{FFFD}");
}

/// `$lexer` is one of five types that share no trait.
macro_rules! check_progress {
    ($lexer:expr, $input:expr) => {{
        let mut lexer = $lexer($input);
        assert_eq!((lexer.place(), lexer.remainder()), (Place { line: 1, column: 1 }, &$input[..]));
        while let Some(token) = lexer.next() {
            assert_eq!(lexer.place(), token.end_place(), "{token:?}");
            assert_eq!(lexer.remainder(), &$input[token.range().end..]);
            let report = token.report("f", "m");
            assert!(report.contains(&format!("--> f:{}\n", token.place())), "{report}");
            assert!(report.ends_with('^') && !report.contains('\x1B'), "{report}");
        }
        assert!(lexer.remainder().is_empty());
    }};
}

#[test]
fn a_lexer_stands_where_its_last_token_ends_and_any_token_can_be_reported() {
    for course in Course::ALL {
        let checked = random::runner().run(&random::input(course), |input| {
            match course {
                Course::Spike1 => check_progress!(spike1::Lexer::new, &input),
                Course::Floyd => check_progress!(floyd_lex::Lexer::new, &input),
                Course::Datalog => check_progress!(datalog_scan::Lexer::new, &input),
                Course::Luca => check_progress!(luca_lex::Lexer::honors, &input),
                Course::Oberon => check_progress!(oberon_lex::Lexer::new, &input),
            }
            Ok(())
        });
        checked.unwrap();
    }
}

#[test]
fn floyd_has_a_place_for_the_end_of_the_file() {
    for (source, end) in [("x := (a + 1", "1:12"), ("é ~ note", "1:9"), ("x\r\n  ", "2:3")] {
        let mut lexer = floyd_lex::Lexer::new(source);
        lexer.by_ref().count();
        assert_eq!(lexer.place().to_string(), end);
    }
}

#[test]
fn a_kind_tells_its_spelling_and_whether_it_is_a_keyword() {
    fn keywords<K: Copy>(kinds: &[(K, &str, &str)], is_keyword: fn(K) -> bool) -> usize {
        kinds.iter().filter(|(kind, ..)| is_keyword(*kind)).count()
    }
    assert_eq!(keywords(spike1::VOCABULARY, spike1::Kind::is_keyword), 20);
    assert_eq!(keywords(floyd_lex::VOCABULARY, floyd_lex::Kind::is_keyword), 22);
    assert_eq!(keywords(datalog_scan::VOCABULARY, datalog_scan::Kind::is_keyword), 4);
    assert_eq!(keywords(luca_lex::VOCABULARY, luca_lex::Kind::is_keyword), 43);
    assert_eq!(keywords(oberon_lex::VOCABULARY, oberon_lex::Kind::is_keyword), 34 + 7);

    use luca_lex::Kind::{ColonEq, Eof, Ident, While};
    let spellings = [ColonEq, While, Ident, Eof].map(luca_lex::Kind::spelling);
    assert_eq!(spellings, [Some(":="), Some("WHILE"), None, None]);
}

#[test]
fn a_parsers_message_is_laid_out_as_check_lays_out_an_error() {
    let source = "\n\tn := 'é' $ 0\n";
    let token = luca_lex::Lexer::new(source).find(|token| token.is_error()).unwrap();
    let by_check = execute(Course::Luca, folder_with(&[]).path(), &["--check"], source).2;
    assert_eq!(token.report("<stdin>", &token.errors()[0]) + "\n\n", by_check);

    let report = token.report("a\x1B[2J", "b\x1B[2J");
    assert!(report.starts_with("error: b␛[2J\n --> a␛[2J:2:11\n"), "{report}");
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
