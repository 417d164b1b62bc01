//! A line number with the text around it, such as `main.lexi:41:`, kept ready-made.

use super::buffer::Output;

const WIDTH: usize = 32;

/// Prints a line number between two fixed texts. Most tokens are on the line of the token before,
/// and most of the others a few lines on, so its digits are bumped in place.
#[derive(Clone, Default)]
pub struct LineStamp {
    /// The stamp, then `WIDTH` bytes of padding.
    padded: Vec<u8>,
    len: usize,
    digits: std::ops::Range<usize>,
    line: u64,
}

impl LineStamp {
    pub fn new(before: &[u8], after: &[u8]) -> Self {
        let padded = [before, b"0", after, &[0; WIDTH]].concat();
        let digits = before.len()..before.len() + 1;
        Self { len: padded.len() - WIDTH, padded, digits, line: 0 }
    }

    #[inline(always)]
    pub fn print(&mut self, line: u64, out: &mut Output) {
        if line != self.line {
            self.turn_to(line);
        }
        out.padded::<WIDTH>(&self.padded, self.len);
    }

    #[inline(always)]
    fn turn_to(&mut self, line: u64) {
        let step = line.wrapping_sub(self.line);
        self.line = line;
        let ones = &mut self.padded[self.digits.end - 1];
        if step <= u64::from(b'9' - *ones) {
            *ones += step as u8;
        } else {
            self.rewrite();
        }
    }

    #[inline(never)]
    fn rewrite(&mut self) {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(self.line).as_bytes();
        if digits.len() == self.digits.len() {
            self.padded[self.digits.clone()].copy_from_slice(digits);
        } else {
            self.padded.splice(self.digits.clone(), digits.iter().copied());
            self.digits.end = self.digits.start + digits.len();
            self.len = self.padded.len() - WIDTH;
        }
    }
}
