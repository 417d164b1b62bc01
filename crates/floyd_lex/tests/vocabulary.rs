//! Every token, with the spellings and names that the handout gives.

use lextest::vocabulary::{DIGITS, LETTERS, check, each, words};

use crate::PROGRAM;

#[test]
fn each_token_is_listed_alone_and_among_others() {
    let keywords = "boolean begin class else end false from if inherits int is loop me new not \
                    null string then true while and or";
    let entries = [
        words(keywords, "keyword:{}"),
        words("& + - * / > >= =", "operator:'{}'"),
        words(":= ( ) [ ] , ; : .", "'{}'"),
        words("x _ _9 While inherit inheritss", "identifier:{}"),
        words("0 42 -7 007", "int lit:{}"),
        each(LETTERS, "??", "identifier:{}"),
        each(DIGITS, "x?", "identifier:{}"),
        each(DIGITS, "?? -?", "int lit:{}"),
        each("01234567", r#""\???""#, "string lit:{}"),
        words(r#""" "a~b" "\t\n\f\r\"\\" "\000\377""#, "string lit:{}"),
        words("< ! # $ % ' ? @ \\ ^ ` { | } é", "Unrecognized char: {}"),
        words(r#""\z" "\08" "é""#, "Illegal string:{}"),
    ];
    check(PROGRAM, &[], "~ note", &entries, |shown, line, column| {
        format!("<stdin>:{line},{column}:{shown}")
    });
}
