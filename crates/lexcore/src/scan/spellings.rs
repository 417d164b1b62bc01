//! Keywords and operators, looked up in tables that are built at compile time from one list.

use super::cursor::Cursor;
use super::keywords::Keywords;
use super::kinds::{Declared, Vocabulary};
use super::operators::Operators;

/// Finds the kinds that have one spelling. Declare it as a `const`: the tables are then built by
/// the compiler, and a spelling that does not fit them is a compile error.
pub struct Spellings<K> {
    keywords: Keywords<K>,
    operators: Operators<K>,
}

impl<K: Declared> Spellings<K> {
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
