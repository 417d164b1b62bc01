//! Every token, with the spellings and names that the handout gives.

use lextest::vocabulary::{DIGITS, LETTERS, check, each, named, words};

use crate::PROGRAM;

#[test]
fn each_token_is_listed_alone_and_among_others() {
    let fixed = ", COMMA . PERIOD ? Q_MARK ( LEFT_PAREN ) RIGHT_PAREN : COLON :- COLON_DASH \
                 * MULTIPLY + ADD Schemes SCHEMES Facts FACTS Rules RULES Queries QUERIES";
    let entries = [
        named(fixed, |text, name| format!("{name},\"{text}\"")),
        words("x x9 facts Fact Factss", "ID,\"{}\""),
        each(LETTERS, "??", "ID,\"{}\""),
        each(DIGITS, "x?", "ID,\"{}\""),
        words("'' 'a#b' 'o''clock' ''''", "STRING,\"{}\""),
        words("#|a|# #||#", "COMMENT,\"{}\""),
        words("7 _ - \" | ; =", "UNDEFINED,\"{}\""),
    ];
    check(PROGRAM, &[], "# note", &entries, |shown, line, _| format!("({shown},{line})"));
}
