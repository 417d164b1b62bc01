//! Sets of bytes that can be tested one byte or sixteen bytes at a time.

use wide::{CmpEq, CmpGt, i8x16};

/// As many bytes as one vector instruction compares on any x86-64 or aarch64 machine.
pub type Block = [u8; BLOCK];
pub const BLOCK: usize = 16;

const MOST_RANGES: usize = 16;

/// A set of ASCII bytes. Declare it as a `const`, so that its ranges become constants in the code.
#[derive(Clone, Copy)]
pub struct ByteSet {
    members: [bool; 256],
    ranges: [(u8, u8); MOST_RANGES],
    range_count: usize,
}

impl ByteSet {
    /// Reads bytes and ranges as they stand between a regular expression's brackets: `b"a-z_"`.
    pub const fn new(mut spec: &[u8]) -> Self {
        let mut set = Self { members: [false; 256], ranges: [(0, 0); MOST_RANGES], range_count: 0 };
        loop {
            let (first, last, rest) = match spec {
                [first, b'-', last, rest @ ..] => (*first, *last, rest),
                [only, rest @ ..] => (*only, *only, rest),
                [] => return set,
            };
            assert!(first <= last && last.is_ascii(), "a ByteSet holds rising ranges of ASCII");
            assert!(
                set.range_count < MOST_RANGES,
                "a ByteSet can have at most 16 single bytes and ranges"
            );
            set.ranges[set.range_count] = (first, last);
            let mut byte = first;
            while byte <= last {
                set.members[byte as usize] = true;
                byte += 1;
            }
            set.range_count += 1;
            spec = rest;
        }
    }

    #[inline(always)]
    pub const fn contains(&self, byte: u8) -> bool {
        self.members[byte as usize]
    }

    /// Panics unless `Cursor::begin_token` can skip this set.
    pub(crate) const fn check_as_white_space(&self) {
        assert!(self.contains(b' ') && self.contains(b'\t'), "WHITE_SPACE must have space and tab");
        let mut byte = b'!';
        while byte.is_ascii() {
            assert!(!self.contains(byte), "WHITE_SPACE can have no byte above the space");
            byte += 1;
        }
    }

    /// Bit `i` is set if `block[i]` is a member.
    #[inline(always)]
    pub(crate) fn members_in(&self, block: Block) -> u32 {
        let bytes = vector(block);
        let mut found = i8x16::ZERO;
        for &(first, last) in &self.ranges[..self.range_count] {
            found |= if first == last {
                bytes.cmp_eq(splat(first))
            } else {
                // Moving the range to begin at -128 lets one signed comparison test both its ends.
                splat(0x81 + (last - first)).cmp_gt(bytes + splat(0x80 - first))
            };
        }
        found.move_mask().cast_unsigned()
    }
}

/// Bit `i` is set if `block[i]` is a control byte or not ASCII.
#[inline(always)]
pub fn unusual_in(block: Block) -> u32 {
    splat(b' ').cmp_gt(vector(block)).move_mask().cast_unsigned()
}

/// A cast, since `block.map` is a slow loop where nothing is optimized, as in the tests.
#[inline(always)]
fn vector(block: Block) -> i8x16 {
    bytemuck::must_cast(block)
}

#[inline(always)]
fn splat(byte: u8) -> i8x16 {
    i8x16::splat(byte.cast_signed())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spec_lists_bytes_and_ranges() {
        let set = ByteSet::new(b"a-c_0-1-");
        let members: Vec<u8> = (0..=255).filter(|&byte| set.contains(byte)).collect();
        assert_eq!(members, b"-01_abc");
    }

    #[test]
    fn vectors_agree_with_single_bytes_in_every_lane() {
        for spec in [&b"a-zA-Z0-9_"[..], b"\t-\r ", b"\0-\x1F\x7F", b"\x01-\x7F", b"'", b""] {
            let set = ByteSet::new(spec);
            for first in 0..=255u8 {
                let block: Block = std::array::from_fn(|lane| first.wrapping_add(lane as u8));
                for (lane, byte) in block.into_iter().enumerate() {
                    assert_eq!(set.members_in(block) >> lane & 1 == 1, set.contains(byte));
                    assert_eq!(unusual_in(block) >> lane & 1 == 1, !matches!(byte, b' '..=0x7F));
                }
            }
        }
    }
}
