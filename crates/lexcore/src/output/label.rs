//! The fixed parts of a listing's lines, made once and padded for fixed-width copies.

use crate::scan::spellings::Vocabulary;

/// A text of at most `WIDTH` bytes.
#[derive(Clone, Copy)]
pub struct Label<const WIDTH: usize> {
    pub(super) bytes: [u8; WIDTH],
    pub(super) len: u8,
}

impl<const WIDTH: usize> Label<WIDTH> {
    /// Joins `parts`, which must fit.
    pub fn new(parts: &[&str]) -> Self {
        let mut label = Self { bytes: [0; WIDTH], len: 0 };
        for part in parts {
            label.bytes[usize::from(label.len)..][..part.len()].copy_from_slice(part.as_bytes());
            label.len += part.len() as u8;
        }
        label
    }
}

/// One label for each kind of token, indexed by `kind as usize`.
#[derive(Clone)]
pub struct Labels<const WIDTH: usize>([Label<WIDTH>; 128]);

impl<const WIDTH: usize> Labels<WIDTH> {
    pub fn new<K: Copy>(vocabulary: &Vocabulary<K>, label: impl Fn(K) -> Label<WIDTH>) -> Self {
        let mut labels = [Label::new(&[]); 128];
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
