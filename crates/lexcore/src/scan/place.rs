//! Lines and columns. No other module counts them.

use std::fmt;

use super::character::count_characters;

/// A position in the input. Lines and columns count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The line, by the language's own idea of a line end.
    pub line: u64,
    /// The column, in characters unless the language counts bytes. A tab is one column.
    pub column: u64,
}

impl Place {
    pub(crate) const START: Self = Self { line: 1, column: 1 };
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// How a language counts.
#[derive(Clone, Copy)]
pub struct Layout {
    pub line_ends: LineEnds,
    pub columns: Columns,
}

/// What starts a new line. CRLF starts one line under either rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineEnds {
    Lf,
    LfOrCr,
}

/// What a column counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Columns {
    Bytes,
    Characters,
}

impl Layout {
    #[inline(always)]
    pub(crate) fn ends_line(self, byte: u8) -> bool {
        byte == b'\n' || (byte == b'\r' && self.line_ends == LineEnds::LfOrCr)
    }

    /// The offset of the last byte in `text` that ends a line.
    pub(crate) fn last_line_end(self, text: &[u8]) -> Option<usize> {
        match self.line_ends {
            LineEnds::Lf => memchr::memrchr(b'\n', text),
            LineEnds::LfOrCr => memchr::memrchr2(b'\n', b'\r', text),
        }
    }

    /// How many lines `text` ends. `text` must not end between the two bytes of a CRLF.
    pub(crate) fn count_line_ends(self, text: &[u8]) -> u64 {
        let mut count = memchr::memchr_iter(b'\n', text).count();
        if self.ends_line(b'\r') && memchr::memchr(b'\r', text).is_some() {
            count += count_lone_crs(text);
        }
        count as u64
    }

    /// The place just after `text`, which begins at `start`.
    pub fn place_after(self, start: Place, text: &[u8]) -> Place {
        let mut locator = Locator::new(self, start, 0);
        (0..text.len()).for_each(|at| locator.pass_byte(text, at));
        let last_line = &text[self.last_line_end(text).map_or(0, |at| at + 1)..];
        locator.pass_characters(last_line.len(), count_characters(last_line));
        locator.place(text.len())
    }
}

fn count_lone_crs(text: &[u8]) -> usize {
    // The count for each stretch fits in a byte, which lets the compiler use vector instructions.
    const STRETCH: usize = 240;
    let is_lone = |(&byte, &next)| u8::from((byte == b'\r') & (next != b'\n'));
    let stretches = text.chunks(STRETCH).zip(text[1..].chunks(STRETCH));
    let counts = stretches.map(|(bytes, next)| bytes.iter().zip(next).map(is_lone).sum::<u8>());
    counts.map(usize::from).sum::<usize>() + usize::from(text.ends_with(b"\r"))
}

/// Knows the place of a moving offset. Printable ASCII needs no bookkeeping, because a column is
/// a distance from `origin`. It must be told of line ends and of multi-byte characters.
#[derive(Clone, Copy)]
pub struct Locator {
    layout: Layout,
    line: u64,
    /// The offset that would be column 0. It wraps where the line began before the slice did.
    origin: u64,
}

impl Locator {
    /// A locator for a slice in which offset `at` is at `place`.
    #[inline(always)]
    pub fn new(layout: Layout, place: Place, at: usize) -> Self {
        Self { layout, line: place.line, origin: (at as u64).wrapping_sub(place.column) }
    }

    #[inline(always)]
    pub fn place(&self, at: usize) -> Place {
        Place { line: self.line, column: (at as u64).wrapping_sub(self.origin) }
    }

    /// Accounts for `bytes[at]`, which may end a line.
    #[inline(always)]
    pub fn pass_byte(&mut self, bytes: &[u8], at: usize) {
        let byte = bytes[at];
        if self.layout.ends_line(byte) {
            // Looking back for the CR, not ahead for the LF, never has to wait for input.
            let ends_crlf = byte == b'\n' && at > 0 && bytes[at - 1] == b'\r';
            self.line += u64::from(!(ends_crlf && self.layout.ends_line(b'\r')));
            self.origin = at as u64;
        }
    }

    /// Accounts for `len` bytes of one line that complete `count` characters.
    #[inline(always)]
    pub fn pass_characters(&mut self, len: usize, count: usize) {
        if self.layout.columns == Columns::Characters {
            self.origin = self.origin.wrapping_add((len - count) as u64);
        }
    }
}
