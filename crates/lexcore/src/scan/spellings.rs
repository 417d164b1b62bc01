//! Keywords and operators, looked up in tables that are built at compile time from one list.

use super::cursor::Cursor;
use super::keywords::Keywords;
use super::kinds::Vocabulary;
use super::operators::Operators;

/// Finds the kinds that have one spelling. [`kinds!`](crate::kinds) declares one as `SPELLINGS`.
/// The compiler builds its tables, so a spelling that does not fit them is a compile error.
pub struct Spellings<K, const SLOTS: usize> {
    keywords: Keywords<K, SLOTS>,
    operators: Operators<K>,
}

impl<K: Copy, const SLOTS: usize> Spellings<K, SLOTS> {
    pub const fn new(vocabulary: &Vocabulary<K>) -> Self {
        Self { keywords: Keywords::new(vocabulary), operators: Operators::new(vocabulary) }
    }

    /// The kind that the token consumed so far spells, or else `otherwise`.
    #[inline(always)]
    pub fn kind_or(&self, cursor: &Cursor, otherwise: K) -> K {
        self.keywords.kind_or(cursor.token_block(), cursor.token_len(), otherwise)
    }

    /// Consumes the longest operator that comes next, if any does. `first` is the next byte. An
    /// operator is a spelling with no letter or digit in it.
    #[inline(always)]
    pub fn eat_operator(&self, first: u8, cursor: &mut Cursor) -> Option<K> {
        self.operators.eat(first, cursor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::keywords::slots_for;
    use crate::scan::kinds::check_vocabulary;

    /// Does at run time what the compiler does for a language, so a compile error is a panic here.
    /// A kind is its position in `spellings`.
    fn tables(spellings: &[impl ToString]) -> Spellings<u8, { slots_for(255) }> {
        let entry = |(kind, text): (usize, String)| (kind as u8, "", &*text.leak());
        let list: Vec<_> = spellings.iter().map(|s| s.to_string()).enumerate().map(entry).collect();
        check_vocabulary(&list);
        Spellings::new(&list)
    }

    #[test]
    fn keywords_may_differ_in_any_of_sixteen_bytes() {
        const NAME: u8 = 255;
        let with_change = |n: u8| {
            let (before, after) = "abcdefghijklmnop".split_at(usize::from(n % 16));
            format!("{before}{}{}", char::from(b'A' + n / 16), &after[1..])
        };
        let keywords: Vec<String> = (0..NAME).map(with_change).collect();
        let tables = tables(&keywords);
        let kind_of = |word: &str| {
            let mut cursor = Cursor::on(word.as_bytes());
            cursor.advance(word.len());
            tables.kind_or(&cursor, NAME)
        };
        for (kind, keyword) in (0..NAME).zip(&keywords) {
            let (shorter, longer) = (&keyword[..15], format!("{keyword}q"));
            assert_eq!([keyword, shorter, &longer].map(kind_of), [kind, NAME, NAME]);
        }
    }

    #[test]
    fn the_longest_operator_wins_in_every_short_text() {
        let operators = [">", ">>>=", ">>", ">=", ">>=", "!=", ".", "...", "=.=."];
        let tables = tables(&operators);
        for number in 0..5_usize.pow(5) {
            let text = [1, 5, 25, 125, 625].map(|unit| b">=!. "[number / unit % 5]);
            let present = (0..).zip(operators).filter(|(_, op)| text.starts_with(op.as_bytes()));
            let longest = present.max_by_key(|(_, operator)| operator.len());
            let mut cursor = Cursor::on(&text);
            assert_eq!(tables.eat_operator(text[0], &mut cursor), longest.map(|(kind, _)| kind));
            assert_eq!(cursor.token_len(), longest.map_or(0, |(_, operator)| operator.len()));
        }
    }

    #[test]
    fn each_limit_is_named() {
        let list = |text: &str| text.split(',').map(String::from).collect::<Vec<_>>();
        let pairs = "!#$%&*+-/".chars().flat_map(|a| "!#$%&*+-".chars().map(move |b| [a, b]));
        let cases = [
            (list("abcdefghijklmnopq"), "a keyword can have at most 16 bytes"),
            (list(">>>>="), "an operator can have at most 4 bytes"),
            (pairs.map(String::from_iter).collect(), "at most 64 operators of several bytes"),
            ((0..257).map(|n| format!("k{n}")).collect(), "at most 256 kinds"),
            (list("if,do,if"), "two kinds have the same spelling"),
            (list("end if"), "ASCII with no white space"),
            (list("λ"), "ASCII with no white space"),
        ];
        for (spellings, expected) in cases {
            let panic = std::panic::catch_unwind(|| _ = tables(&spellings)).expect_err(expected);
            assert!(panic.downcast_ref::<&str>().unwrap().contains(expected), "{expected}");
        }
    }
}
