//! Every token of a language, alone and among others. Take the spellings and names from the
//! handout, never from the crate's own tables, or a mistake in those would pass.

use crate::program::Program;

/// Every ASCII letter.
pub const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
/// Every decimal digit.
pub const DIGITS: &str = "0123456789";

/// A token's text, and how the listing shows it.
pub type Entry = (String, String);

/// Entries for words, each shown as `form` with the word in place of `{}`.
pub fn words(words: &str, form: &str) -> Vec<Entry> {
    words.split_whitespace().map(|word| (word.into(), form.replace("{}", word))).collect()
}

/// Like [`words`], with a word for each of `characters`: `each("12", "?.?", form)` has `1.1` and
/// `2.2`.
pub fn each(characters: &str, pattern: &str, form: &str) -> Vec<Entry> {
    let word = |character: char| pattern.replace('?', &character.to_string());
    characters.chars().flat_map(|character| words(&word(character), form)).collect()
}

/// Entries for a list of spellings, each followed by its name.
pub fn named(list: &str, form: impl Fn(&str, &str) -> String) -> Vec<Entry> {
    let list: Vec<_> = list.split_whitespace().collect();
    list.chunks(2).map(|pair| (pair[0].into(), form(pair[0], pair[1]))).collect()
}

/// Checks that each entry adds exactly one line to a listing: `line(shown, line, column)`. It is
/// tried as the whole input, and then on line 2, with a `comment` before and after it.
pub fn check(
    program: Program,
    args: &[&str],
    comment: &str,
    entries: &[Vec<Entry>],
    line: impl Fn(&str, usize, usize) -> String,
) {
    // A lexer scans 16 bytes at a time while it can, so the second input goes on for longer.
    let embedded = (format!("zz {comment}\n\t "), format!(" {comment}\nzzzzzzzzzzzzzzzz"), (2, 3));
    for (before, after, at) in [(String::new(), String::new(), (1, 1)), embedded] {
        let other_lines = program.listing(args, before.clone() + &after).lines().count();
        for (text, shown) in entries.concat() {
            let expected = line(&shown, at.0, at.1);
            let listing = program.listing(args, format!("{before}{text}{after}"));
            assert!(listing.lines().any(|line| line == expected), "{expected} not in\n{listing}");
            assert_eq!(listing.lines().count(), other_lines + 1, "for {text}:\n{listing}");
        }
    }
}
