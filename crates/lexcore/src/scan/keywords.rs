//! Tells a keyword from a name with a perfect hash: one in which no two keywords collide.
//!
//! ```text
//!   "while" --pad with zeros--> key --hash--> slot, which holds a key and Kind::While
//! ```
//!
//! The word is that keyword if the two keys are equal. No step takes a branch, because a processor
//! cannot predict whether a word will be a keyword.

use super::byte_set::{BLOCK, Block};
use super::cursor::rarely;
use super::kinds::Vocabulary;

const ATTEMPTS_WITHOUT_TAIL: u32 = 128;
/// A random search would fail this often for fewer than one language in ten million.
const MOST_ATTEMPTS: u32 = 1100;

/// A word of up to 16 bytes, padded with zeros: its first eight bytes, and the rest.
#[derive(Clone, Copy)]
struct Key {
    head: u64,
    tail: u64,
}

impl Key {
    /// The key of an empty slot. No ASCII word has it.
    const NONE: Self = Self::of(&[0xFF; BLOCK]);

    const fn of(word: &[u8]) -> Self {
        assert!(word.len() <= BLOCK, "a keyword can have at most 16 bytes");
        let mut block = [0; BLOCK];
        block.split_at_mut(word.len()).0.copy_from_slice(word);
        Self::of_block(block)
    }

    #[inline(always)]
    const fn of_block(block: Block) -> Self {
        let bits = u128::from_le_bytes(block);
        Self { head: bits as u64, tail: (bits >> u64::BITS) as u64 }
    }
}

/// `MASKS[n]` keeps the first `n` bytes of a key, and turns the rest into zeros.
const MASKS: &[Key; BLOCK + 1] = &{
    let mut masks = [Key::NONE; BLOCK + 1];
    let mut len = 0;
    while len < BLOCK {
        masks[len] = Key::of([0xFF; BLOCK].split_at(len).0);
        len += 1;
    }
    masks
};

/// A hash function: a multiplier for each half of a key.
#[derive(Clone, Copy)]
struct Hash {
    head: u64,
    tail: u64,
}

impl Hash {
    /// A different function for each `attempt`. The first ones ignore the tail, which saves a
    /// multiplication. They all fail if two keywords begin with the same eight bytes.
    const fn for_attempt(attempt: u32) -> Self {
        let head = 0x9E37_79B9_7F4A_7C15_u64.wrapping_pow(attempt + 1);
        let tail = 0x5851_F42D_4C95_7F2D_u64.wrapping_pow(attempt + 1);
        Self { head, tail: if attempt < ATTEMPTS_WITHOUT_TAIL { 0 } else { tail } }
    }

    /// The top bits of the sum, because those depend on every byte of the key.
    #[inline(always)]
    const fn slot(self, key: Key, slots: usize) -> usize {
        let sum = key.head.wrapping_mul(self.head).wrapping_add(key.tail.wrapping_mul(self.tail));
        (sum >> (u64::BITS - slots.ilog2())) as usize
    }
}

/// How many slots a language needs. With an eighth of the square of the number of keywords, at
/// least one hash function in 55 is perfect.
pub const fn slots_for(kinds: usize) -> usize {
    (kinds * kinds / 8 + 2).next_power_of_two()
}

pub struct Keywords<K, const SLOTS: usize> {
    hash: Hash,
    /// For each slot, the only keyword that a word with that hash can be, and its kind.
    keys: [Key; SLOTS],
    kinds: [K; SLOTS],
}

impl<K: Copy, const SLOTS: usize> Keywords<K, SLOTS> {
    /// Every spelling goes in, so an operator can be looked up like a keyword.
    pub const fn new(vocabulary: &Vocabulary<K>) -> Self {
        let mut attempt = 0;
        loop {
            if let Some(table) = Self::with_hash(Hash::for_attempt(attempt), vocabulary) {
                return table;
            }
            attempt += 1;
            assert!(attempt < MOST_ATTEMPTS, "no perfect hash was found: raise `slots_for`");
        }
    }

    /// The table, unless two spellings collide.
    const fn with_hash(hash: Hash, mut vocabulary: &Vocabulary<K>) -> Option<Self> {
        let mut table = Self { hash, keys: [Key::NONE; SLOTS], kinds: [vocabulary[0].0; SLOTS] };
        while let [(kind, _, spelling), rest @ ..] = vocabulary {
            if !spelling.is_empty() {
                let key = Key::of(spelling.as_bytes());
                let slot = hash.slot(key, SLOTS);
                if table.keys[slot].head != Key::NONE.head {
                    return None;
                }
                (table.keys[slot], table.kinds[slot]) = (key, *kind);
            }
            vocabulary = rest;
        }
        Some(table)
    }

    /// The kind that an ASCII word spells, or else `otherwise`. The word has `len` bytes, and
    /// `block` is the 16 bytes from its start on.
    #[inline(always)]
    pub fn kind_or(&self, block: Block, len: usize, otherwise: K) -> K {
        let Some(&mask) = MASKS.get(len) else {
            rarely();
            return otherwise;
        };
        let Key { head, tail } = Key::of_block(block);
        let key = Key { head: head & mask.head, tail: tail & mask.tail };
        let slot = self.hash.slot(key, SLOTS);
        let difference = (key.head ^ self.keys[slot].head) | (key.tail ^ self.keys[slot].tail);
        std::hint::select_unpredictable(difference == 0, self.kinds[slot], otherwise)
    }
}
