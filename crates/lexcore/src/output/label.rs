//! The fixed parts of a listing's lines, made once and padded for fixed-width copies.

use crate::scan::kinds::{Declared, MOST_KINDS};

/// A text of fewer than `WIDTH` bytes, padded with zeros. The last byte holds its length.
#[derive(Clone, Copy)]
pub struct Label<const WIDTH: usize>(pub(super) [u8; WIDTH]);

impl<const WIDTH: usize> Label<WIDTH> {
    /// Joins `parts`, which must fit.
    pub fn new(parts: &[impl AsRef<[u8]>]) -> Self {
        let (mut bytes, mut len) = ([0; WIDTH], 0);
        for part in parts.iter().map(AsRef::as_ref) {
            assert!(len + part.len() < WIDTH, "this text needs a wider label than Label<{WIDTH}>");
            bytes[len..][..part.len()].copy_from_slice(part);
            len += part.len();
        }
        bytes[WIDTH - 1] = len as u8;
        Self(bytes)
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.0[WIDTH - 1].into()
    }
}

/// A text of any length, such as a path. It is padded too, so that a short one is quick to copy.
#[derive(Clone)]
pub(super) struct LongLabel {
    pub padded: Vec<u8>,
    pub len: usize,
}

impl LongLabel {
    pub const PADDING: usize = 64;

    pub fn new(text: &[u8]) -> Self {
        Self { padded: [text, &[0; Self::PADDING]].concat(), len: text.len() }
    }

    /// Replaces the text, in the same memory if it fits.
    pub fn set(&mut self, text: &[u8]) {
        self.len = text.len();
        self.padded.resize(self.len + Self::PADDING, 0);
        self.padded[..self.len].copy_from_slice(text);
    }
}

/// One label for each kind of token.
#[derive(Clone)]
pub struct Labels<const WIDTH: usize>([Label<WIDTH>; MOST_KINDS]);

impl<const WIDTH: usize> Labels<WIDTH> {
    pub fn new<K: Declared>(label: impl Fn(K) -> Label<WIDTH>) -> Self {
        let mut labels = [Label([0; WIDTH]); MOST_KINDS];
        for (slot, &(kind, ..)) in labels.iter_mut().zip(K::VOCABULARY) {
            *slot = label(kind);
        }
        Self(labels)
    }

    #[inline(always)]
    pub fn of(&self, kind: impl Declared) -> &Label<WIDTH> {
        &self.0[kind.index()]
    }
}
