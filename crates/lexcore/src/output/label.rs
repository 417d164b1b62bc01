//! The fixed parts of a listing's lines, made once and padded for fixed-width copies.

use crate::scan::spellings::Vocabulary;

/// A text of fewer than `WIDTH` bytes, with its length in the last.
#[derive(Clone, Copy)]
pub struct Label<const WIDTH: usize>(pub(super) [u8; WIDTH]);

impl<const WIDTH: usize> Label<WIDTH> {
    /// Joins `parts`, which must fit.
    pub fn new(parts: &[impl AsRef<[u8]>]) -> Self {
        let (mut bytes, mut len) = ([0; WIDTH], 0);
        for part in parts.iter().map(AsRef::as_ref) {
            bytes[..WIDTH - 1][len..][..part.len()].copy_from_slice(part);
            len += part.len();
        }
        bytes[WIDTH - 1] = len as u8;
        Self(bytes)
    }
}

/// One label for each kind of token, indexed by `kind as usize`.
pub struct Labels<const WIDTH: usize>([Label<WIDTH>; 128]);

impl<const WIDTH: usize> Labels<WIDTH> {
    pub fn new<K: Copy>(vocabulary: &Vocabulary<K>, label: impl Fn(K) -> Label<WIDTH>) -> Self {
        let mut labels = [Label([0; WIDTH]); 128];
        for (slot, &(kind, ..)) in labels.iter_mut().zip(vocabulary) {
            *slot = label(kind);
        }
        Self(labels)
    }
}

impl<const WIDTH: usize> std::ops::Index<usize> for Labels<WIDTH> {
    type Output = Label<WIDTH>;

    #[inline(always)]
    fn index(&self, kind: usize) -> &Label<WIDTH> {
        &self.0[kind % 128]
    }
}
