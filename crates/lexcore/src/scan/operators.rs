//! Finds the longest operator at the cursor.
//!
//! Each operator of several bytes is one bit in a set. With `>>`, `>=` and `>>=` in the language,
//! the text `>>x` narrows the set like this:
//!
//! ```text
//!   byte   still possible    longest so far
//!    >     >>  >=  >>=       >
//!    >     >>      >>=       >>
//!    x     none              >>
//! ```

use super::cursor::Cursor;
use super::kinds::Vocabulary;

const LONGEST_OPERATOR: usize = 4;

/// A set of operators of several bytes. Bit `i` stands for `Operators::long[i]`.
type Set = u64;

pub struct Operators<K> {
    /// For each byte, the operator that it is by itself.
    singles: [Option<K>; 256],
    /// The operators of several bytes.
    long: [K; Set::BITS as usize],
    /// `with_byte[i][b]` is those whose byte number `i` is `b`.
    with_byte: [[Set; 256]; LONGEST_OPERATOR],
    /// `longer_than[n]` is those that have more than `n` bytes.
    longer_than: [Set; LONGEST_OPERATOR + 1],
}

impl<K: Copy> Operators<K> {
    pub const fn new(mut vocabulary: &Vocabulary<K>) -> Self {
        let mut table = Self {
            singles: [None; 256],
            long: [vocabulary[0].0; Set::BITS as usize],
            with_byte: [[0; 256]; LONGEST_OPERATOR],
            longer_than: [0; LONGEST_OPERATOR + 1],
        };
        while let [(kind, _, spelling), rest @ ..] = vocabulary {
            match spelling.as_bytes() {
                other if !is_operator(other) => {}
                [only] => table.singles[*only as usize] = Some(*kind),
                several => table.add_long(*kind, several),
            }
            vocabulary = rest;
        }
        table
    }

    const fn add_long(&mut self, kind: K, spelling: &[u8]) {
        let bit = self.longer_than[0].count_ones();
        assert!(bit < Set::BITS, "a language can have at most 64 operators of several bytes");
        assert!(spelling.len() <= LONGEST_OPERATOR, "an operator can have at most 4 bytes");
        self.long[bit as usize] = kind;
        let mut at = 0;
        while at < spelling.len() {
            self.with_byte[at][spelling[at] as usize] |= 1 << bit;
            self.longer_than[at] |= 1 << bit;
            at += 1;
        }
    }

    /// Consumes the longest operator that comes next, if any does. `first` is the next byte.
    #[inline(always)]
    pub fn eat(&self, first: u8, cursor: &mut Cursor) -> Option<K> {
        let possible = self.with_byte[0][usize::from(first)] & self.matching(1, cursor);
        if possible != 0
            && let Some((kind, len)) = self.longest_of(possible, cursor)
        {
            cursor.advance(len);
            return Some(kind);
        }
        let single = self.singles[usize::from(first)]?;
        cursor.advance(1);
        Some(single)
    }

    /// The longest of the `possible` operators that is there in full, with its length. Their first
    /// two bytes are known to match.
    #[inline(always)]
    fn longest_of(&self, mut possible: Set, cursor: &mut Cursor) -> Option<(K, usize)> {
        let mut longest = None;
        for len in 2..LONGEST_OPERATOR + 1 {
            let complete = possible & !self.longer_than[len];
            if complete != 0 {
                longest = Some((self.long[complete.trailing_zeros() as usize], len));
            }
            possible &= self.longer_than[len];
            if possible == 0 {
                break;
            }
            possible &= self.matching(len, cursor);
        }
        longest
    }

    /// The operators whose byte number `at` is the byte that lies so far ahead of the cursor.
    #[inline(always)]
    fn matching(&self, at: usize, cursor: &mut Cursor) -> Set {
        self.with_byte[at][usize::from(cursor.peek_at(at).unwrap_or(0))]
    }
}

const fn is_operator(spelling: &[u8]) -> bool {
    match spelling {
        [] => false,
        [byte, rest @ ..] => {
            !byte.is_ascii_alphanumeric() && (rest.is_empty() || is_operator(rest))
        }
    }
}
