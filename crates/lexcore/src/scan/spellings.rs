//! Keywords and operators, looked up in tables that are built at compile time from one list.

use super::byte_set::BLOCK;
use super::cursor::Cursor;
use super::kinds::{MOST_KINDS, Vocabulary};

const SLOT_BITS: u32 = 9;
const MOST_PAIRS: usize = u16::BITS as usize;

/// `PREFIX_MASKS[n]` keeps the first `n` bytes of a block.
const PREFIX_MASKS: [u128; BLOCK + 1] = {
    let mut masks = [0; BLOCK + 1];
    let mut len = 1;
    while len <= BLOCK {
        masks[len] = masks[len - 1] << 8 | 0xFF;
        len += 1;
    }
    masks
};

/// A perfect hash of a language's fixed spellings: one multiplication finds the only candidate.
pub struct Spellings<K> {
    multiplier: u64,
    /// For each hash, an index into `keys` and `kinds`.
    slots: [u8; 1 << SLOT_BITS],
    /// Each spelling as a zero-padded little-endian number.
    keys: [u128; MOST_KINDS],
    kinds: [K; MOST_KINDS],
    /// For each byte, the kind that it spells by itself.
    singles: [Option<K>; 256],
    /// Each two-byte operator has a bit, which is set here for its first byte and its second.
    as_first: [u16; 256],
    as_second: [u16; 256],
    /// The two-byte operators, by the number of their bit.
    pairs: [K; MOST_PAIRS],
    pair_count: usize,
}

impl<K: Copy> Spellings<K> {
    pub const fn new(vocabulary: &Vocabulary<K>) -> Self {
        let mut table = Self {
            multiplier: 0x9E37_79B9_7F4A_7C15,
            slots: [0; 1 << SLOT_BITS],
            keys: [0; MOST_KINDS],
            kinds: [vocabulary[0].0; MOST_KINDS],
            singles: [None; 256],
            as_first: [0; 256],
            as_second: [0; 256],
            pairs: [vocabulary[0].0; MOST_PAIRS],
            pair_count: 0,
        };
        let mut index = 0;
        while index < vocabulary.len() {
            let (kind, _, spelling) = vocabulary[index];
            // Index 0 is left for the slots that no spelling takes.
            index += 1;
            table.keys[index] = key_of(spelling.as_bytes());
            table.kinds[index] = kind;
            table.note_operator(kind, spelling.as_bytes());
        }
        while !table.fill_slots() {
            table.multiplier = table.multiplier.wrapping_mul(0x5851_F42D_4C95_7F2D);
        }
        table
    }

    /// The kind that the token under the cursor spells, or else `otherwise`. It takes no branch,
    /// because no predictor can tell a keyword from a name.
    #[inline(always)]
    pub fn kind_or(&self, cursor: &Cursor, otherwise: K) -> K {
        let mask = PREFIX_MASKS[cursor.token_len().min(BLOCK)];
        let key = u128::from_le_bytes(cursor.token_block()) & mask;
        let index = usize::from(self.slots[self.slot(key)]) % MOST_KINDS;
        std::hint::select_unpredictable(self.keys[index] == key, self.kinds[index], otherwise)
    }

    /// Consumes the longest operator that begins with `first`, the byte under the cursor. The
    /// first byte of a two-byte operator must be an operator too.
    #[inline(always)]
    pub fn eat_operator(&self, first: u8, cursor: &mut Cursor) -> Option<K> {
        let single = self.singles[usize::from(first)]?;
        cursor.advance(1);
        let second = cursor.peek().unwrap_or(0);
        let pair = self.as_first[usize::from(first)] & self.as_second[usize::from(second)];
        if pair == 0 {
            return Some(single);
        }
        cursor.advance(1);
        Some(self.pairs[pair.trailing_zeros() as usize])
    }

    #[inline(always)]
    const fn slot(&self, key: u128) -> usize {
        ((key as u64).wrapping_mul(self.multiplier) >> (u64::BITS - SLOT_BITS)) as usize
    }

    /// Tries the current multiplier, and tells whether every spelling got a slot of its own.
    const fn fill_slots(&mut self) -> bool {
        self.slots = [0; 1 << SLOT_BITS];
        let mut index = 0;
        while index < MOST_KINDS {
            if self.keys[index] != 0 {
                let slot = self.slot(self.keys[index]);
                if self.slots[slot] != 0 {
                    return false;
                }
                self.slots[slot] = index as u8;
            }
            index += 1;
        }
        true
    }

    const fn note_operator(&mut self, kind: K, spelling: &[u8]) {
        match *spelling {
            [] | [b'A'..=b'Z' | b'a'..=b'z', ..] => {}
            [only] => self.singles[only as usize] = Some(kind),
            [first, second] => {
                self.as_first[first as usize] |= 1 << self.pair_count;
                self.as_second[second as usize] |= 1 << self.pair_count;
                self.pairs[self.pair_count] = kind;
                self.pair_count += 1;
            }
            _ => panic!("an operator has one or two bytes"),
        }
    }
}

const fn key_of(spelling: &[u8]) -> u128 {
    assert!(spelling.len() < BLOCK, "the zero after a spelling tells it from a longer name");
    let mut block = [0; BLOCK];
    block.split_at_mut(spelling.len()).0.copy_from_slice(spelling);
    u128::from_le_bytes(block)
}
