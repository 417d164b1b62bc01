//! Tells a keyword from a name with a perfect hash: one in which no two keywords collide.
//!
//! ```text
//!   "while" --pad with zeros--> key --hash--> slot --candidates--> Kind::While --keys--> key
//! ```
//!
//! The word is that keyword if the two keys are equal. No step takes a branch, because a processor
//! cannot predict whether a word will be a keyword.

use wide::{CmpEq, i8x16};

use super::byte_set::{BLOCK, Block, vector};
use super::cursor::rarely;
use super::kinds::{Declared, MOST_KINDS, Vocabulary};

/// With this many slots, even 256 keywords need only some dozens of attempts to find a hash.
const SLOT_BITS: u32 = 13;
const SLOTS: usize = 1 << SLOT_BITS;
const MOST_ATTEMPTS: u32 = 600;

/// The key of a kind that has no fixed spelling. No ASCII word has it.
const NO_KEY: Block = [0xFF; BLOCK];

/// `MASKS[n]` keeps the first `n` bytes of a block, and turns the rest into zeros.
const MASKS: &[i8x16; BLOCK + 1] = &{
    let mut masks = [i8x16::new([0; BLOCK]); BLOCK + 1];
    let mut len = 1;
    while len <= BLOCK {
        masks[len] = vector(key_of(NO_KEY.split_at(len).0));
        len += 1;
    }
    masks
};

const fn key_of(spelling: &[u8]) -> Block {
    assert!(spelling.len() <= BLOCK, "a keyword can have at most 16 bytes");
    let mut key = [0; BLOCK];
    key.split_at_mut(spelling.len()).0.copy_from_slice(spelling);
    key
}

/// A hash function: a multiplier for the first eight bytes of a key, and one for the rest.
#[derive(Clone, Copy)]
struct Hash {
    head: u64,
    tail: u64,
}

impl Hash {
    /// A different function for each `attempt`. The first few ignore the tail, which saves a
    /// multiplication. They all fail if two keywords begin with the same eight bytes.
    const fn for_attempt(attempt: u32) -> Self {
        let head = 0x9E37_79B9_7F4A_7C15_u64.wrapping_pow(attempt + 1);
        let tail = 0x5851_F42D_4C95_7F2D_u64.wrapping_pow(attempt + 1);
        Self { head, tail: if attempt < 8 { 0 } else { tail } }
    }

    #[inline(always)]
    const fn slot(self, key: Block) -> usize {
        let bits = u128::from_le_bytes(key);
        let (head, tail) = (bits as u64, (bits >> u64::BITS) as u64);
        let sum = head.wrapping_mul(self.head).wrapping_add(tail.wrapping_mul(self.tail));
        (sum >> (u64::BITS - SLOT_BITS)) as usize
    }
}

pub struct Keywords<K> {
    hash: Hash,
    /// For each slot, the only kind that a word with that hash can be. An unused slot holds the
    /// first kind, whose key then fails to match.
    candidates: [K; SLOTS],
    /// The key of each kind.
    keys: [i8x16; MOST_KINDS],
}

impl<K: Declared> Keywords<K> {
    /// Every spelling goes in, so an operator can be looked up like a keyword.
    pub const fn new(vocabulary: &Vocabulary<K>) -> Self {
        let mut attempt = 0;
        loop {
            if let Some(table) = Self::with_hash(Hash::for_attempt(attempt), vocabulary) {
                return table;
            }
            attempt += 1;
            assert!(attempt < MOST_ATTEMPTS, "no perfect hash was found: raise SLOT_BITS");
        }
    }

    /// The table, unless two spellings collide.
    const fn with_hash(hash: Hash, vocabulary: &Vocabulary<K>) -> Option<Self> {
        let (candidates, keys) = ([vocabulary[0].0; SLOTS], [vector(NO_KEY); MOST_KINDS]);
        let (mut table, mut is_taken) = (Self { hash, candidates, keys }, [false; SLOTS]);
        let mut index = 0;
        while index < vocabulary.len() {
            let (kind, _, spelling) = vocabulary[index];
            if !spelling.is_empty() {
                let key = key_of(spelling.as_bytes());
                let slot = hash.slot(key);
                if is_taken[slot] {
                    return None;
                }
                is_taken[slot] = true;
                (table.candidates[slot], table.keys[index]) = (kind, vector(key));
            }
            index += 1;
        }
        Some(table)
    }

    /// The kind that an ASCII word spells, or else `otherwise`. The word is the first `len` bytes
    /// of `block`, and may go on past it.
    #[inline(always)]
    pub fn kind_or(&self, block: Block, len: usize, otherwise: K) -> K {
        let Some(&mask) = MASKS.get(len) else {
            rarely();
            return otherwise;
        };
        let key = vector(block) & mask;
        let candidate = self.candidates[self.hash.slot(key.to_array().map(i8::cast_unsigned))];
        let is_match = key.cmp_eq(self.keys[candidate.index()]).move_mask() == 0xFFFF;
        std::hint::select_unpredictable(is_match, candidate, otherwise)
    }
}
