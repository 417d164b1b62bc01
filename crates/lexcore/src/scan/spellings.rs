//! Keywords and operators, looked up in tables that are built at compile time from one list.

use super::byte_set::BLOCK;
use super::cursor::Cursor;
use super::kinds::Vocabulary;

const SLOT_BITS: u32 = 9;
const SLOTS: usize = 1 << SLOT_BITS;
const MOST_PAIRS: usize = u16::BITS as usize;

/// For each length, the masks that keep so many bytes of a block's two halves.
const PREFIX_MASKS: &[[u64; BLOCK + 1]; 2] = &{
    let mut masks = [[0; BLOCK + 1]; 2];
    let mut len = 1;
    while len <= BLOCK {
        let mask = u128::MAX >> (8 * (BLOCK - len));
        (masks[0][len], masks[1][len]) = halves(mask);
        len += 1;
    }
    masks
};

/// A perfect hash of a language's fixed spellings: one multiplication finds the only candidate.
pub struct Spellings<K> {
    multiplier: u64,
    /// For each hash, the two halves of a zero-padded spelling, and its kind.
    heads: [u64; SLOTS],
    tails: [u64; SLOTS],
    kinds: [K; SLOTS],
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
            heads: [0; SLOTS],
            tails: [0; SLOTS],
            kinds: [vocabulary[0].0; SLOTS],
            singles: [None; 256],
            as_first: [0; 256],
            as_second: [0; 256],
            pairs: [vocabulary[0].0; MOST_PAIRS],
            pair_count: 0,
        };
        let mut index = 0;
        while index < vocabulary.len() {
            let (kind, _, spelling) = vocabulary[index];
            table.note_operator(kind, spelling.as_bytes());
            index += 1;
        }
        while !table.fill_slots(vocabulary) {
            table.multiplier = table.multiplier.wrapping_mul(0x5851_F42D_4C95_7F2D);
        }
        table
    }

    /// The kind that the token under the cursor spells, or else `otherwise`. It takes no branch,
    /// because no predictor can tell a keyword from a name.
    #[inline(always)]
    pub fn kind_or(&self, cursor: &Cursor, otherwise: K) -> K {
        let len = cursor.token_len().min(BLOCK);
        let (head, tail) = halves(u128::from_le_bytes(cursor.token_block()));
        let (head, tail) = (head & PREFIX_MASKS[0][len], tail & PREFIX_MASKS[1][len]);
        let slot = self.slot(head);
        let difference = (head ^ self.heads[slot]) | (tail ^ self.tails[slot]);
        std::hint::select_unpredictable(difference == 0, self.kinds[slot], otherwise)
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
    const fn slot(&self, head: u64) -> usize {
        (head.wrapping_mul(self.multiplier) >> (u64::BITS - SLOT_BITS)) as usize
    }

    /// Tries the current multiplier, and tells whether every spelling got a slot of its own.
    const fn fill_slots(&mut self, mut vocabulary: &Vocabulary<K>) -> bool {
        self.heads = [0; SLOTS];
        while let [(kind, _, spelling), rest @ ..] = vocabulary {
            let (head, tail) = halves(key_of(spelling.as_bytes()));
            let slot = self.slot(head);
            if head != 0 {
                if self.heads[slot] != 0 {
                    return false;
                }
                (self.heads[slot], self.tails[slot], self.kinds[slot]) = (head, tail, *kind);
            }
            vocabulary = rest;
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

#[inline(always)]
const fn halves(key: u128) -> (u64, u64) {
    (key as u64, (key >> u64::BITS) as u64)
}
