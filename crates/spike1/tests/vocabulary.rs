//! Every token, with the spellings and names that the handout gives.

use lextest::vocabulary::{DIGITS, LETTERS, check, each, words};

use crate::PROGRAM;

#[test]
fn each_token_is_listed_alone_and_among_others() {
    let literals = "( ) [ ] { } . , ; : :: ! ? = == != << >> > < >= <= & && | || ^ * % / + - ++ --";
    let keywords = "bool break case continue default do else false float if return signed static \
                    struct switch true unsigned var void while";
    let entries = [
        words(literals, "{}"),
        words(keywords, "{}"),
        words(
            "x _ _9 While int whil whilee unsigned_ a234567890123456 a2345678901234567",
            "$id:{}",
        ),
        words("0 42 007 4. 4.25", "$num:{}"),
        each(LETTERS, "??", "$id:{}"),
        each(DIGITS, "x?", "$id:{}"),
        each(DIGITS, "??.?", "$num:{}"),
        words("# $ @ ` ~ \\ \" '", "$illchr:{}"),
    ];
    assert_eq!((entries[0].len(), entries[1].len()), (34, 20));
    check(PROGRAM, &[], "// note", &entries, |shown, line, byte| {
        format!("<stdin>:{line}:{byte}:{shown}")
    });
}
