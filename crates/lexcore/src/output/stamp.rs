//! Numbers that change little from one token to the next, kept ready-made with the text around
//! them, as in `main.lexi:41:`.

use super::label::Label;
use super::line::{Line, digit};
use crate::input::source::Origin;
use crate::scan::cursor::rarely;
use crate::scan::place::Place;

const HEAD_WIDTH: usize = 64;
/// No input has this many lines.
const FAR_AWAY: u64 = 1 << 63;

/// Prints `PATH:LINE`, a separator, and the column.
#[derive(Clone)]
pub struct PlaceStamp(LineStamp<32>);

impl PlaceStamp {
    pub fn new(separator: &'static [u8]) -> Self {
        Self(LineStamp::new(b"", separator))
    }

    /// The places that follow are in `origin`.
    pub fn begin(&mut self, origin: &Origin) {
        self.0 = LineStamp::new(&[origin.name(), b":"].concat(), self.0.after);
    }

    #[inline(always)]
    pub fn print(&mut self, place: Place, out: &mut Line) {
        self.0.print(place.line, out);
        out.number(place.column);
    }
}

/// Prints a line number between two fixed texts. Most tokens are on the line of the token before,
/// and most of the others a few lines on, so its last two digits are changed in place.
#[derive(Clone)]
pub struct LineStamp<const WIDTH: usize> {
    line: u64,
    /// The line for which `tail` alone will do. With a long path there is none, and it is 0.
    quick_line: u64,
    /// The end of the stamp, which is all of it unless it holds a long path.
    tail: Label<WIDTH>,
    /// The line rounded down to a hundred, if that has as many digits, or else a number far away.
    round: u64,
    /// Where in `tail` the last two digits are.
    tens: usize,
    /// How many bytes of `text` come before `tail`.
    head_len: usize,
    /// The stamp as it was last written out, and padding.
    text: Vec<u8>,
    before_len: usize,
    after: &'static [u8],
}

impl<const WIDTH: usize> LineStamp<WIDTH> {
    pub fn new(before: &[u8], after: &'static [u8]) -> Self {
        let (tail, text, before_len) = (Label([0; WIDTH]), before.to_vec(), before.len());
        Self {
            line: 0,
            quick_line: 0,
            tail,
            round: FAR_AWAY,
            tens: 0,
            head_len: 0,
            text,
            before_len,
            after,
        }
    }

    #[inline(always)]
    pub fn print(&mut self, line: u64, out: &mut Line) {
        if line != self.quick_line {
            if line != self.line {
                self.turn_to(line);
            }
            if self.head_len == 0 {
                self.quick_line = line;
            } else {
                rarely();
                self.quick_line = 0;
                out.padded::<HEAD_WIDTH>(true, &self.text, 0, self.head_len);
            }
        }
        out.label(&self.tail);
    }

    #[inline(always)]
    fn turn_to(&mut self, line: u64) {
        self.line = line;
        match line.wrapping_sub(self.round) {
            rest @ ..100 if self.tens < WIDTH - 1 => {
                self.tail.0[self.tens..][..2].copy_from_slice(&THREE_DIGITS[rest as usize][1..3]);
            }
            _ => self.write_out(),
        }
    }

    #[cold]
    fn write_out(&mut self) {
        self.text.truncate(self.before_len);
        self.text.extend_from_slice(itoa::Buffer::new().format(self.line).as_bytes());
        self.text.extend_from_slice(self.after);
        let len = self.text.len();
        self.text.extend_from_slice(&[0; HEAD_WIDTH]);

        self.head_len = len.saturating_sub(WIDTH - 1);
        self.tail = Label::new(&[&self.text[self.head_len..len]]);
        self.round = if self.line < 100 { FAR_AWAY } else { self.line - self.line % 100 };
        self.tens = (len - self.head_len).saturating_sub(self.after.len() + 2);
    }
}

/// The numbers below 1000, each as three digits and a byte of padding.
const THREE_DIGITS: &[[u8; 4]; 1000] = &{
    let mut table = [[0; 4]; 1000];
    let mut n = 0;
    while n < table.len() {
        table[n] = [digit(n / 100), digit(n / 10), digit(n), 0];
        n += 1;
    }
    table
};

/// Prints a fixed text and an offset. Only the last three digits are looked up for each token.
#[derive(Clone)]
pub struct OffsetStamp {
    before: &'static [u8],
    /// The offset rounded down to a thousand, of which `head` holds all but the zeros.
    round: u64,
    head: Label<32>,
}

impl OffsetStamp {
    pub fn new(before: &'static [u8]) -> Self {
        Self { before, round: 1000, head: Label::new(&[before, b"1"]) }
    }

    #[inline(always)]
    pub fn print(&mut self, offset: u64, out: &mut Line) {
        let rest = usize::try_from(offset.wrapping_sub(self.round));
        match rest.ok().and_then(|rest| THREE_DIGITS.get(rest)) {
            Some(digits) => {
                out.label(&self.head);
                out.prefix(digits, 3);
            }
            None => out.print_with(|out| self.turn_to(offset, out)),
        }
    }

    /// Prints any offset, and gets ready for those near it.
    #[cold]
    fn turn_to(&mut self, offset: u64, out: &mut Line) {
        let mut digits = itoa::Buffer::new();
        let digits = digits.format(offset).as_bytes();
        out.bytes(self.before);
        out.bytes(digits);
        if offset >= 1000 {
            self.round = offset - offset % 1000;
            self.head = Label::new(&[self.before, &digits[..digits.len() - 3]]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::buffer::Output;

    #[test]
    fn offsets_may_come_in_any_order() {
        let offsets: Vec<u64> = (0..3100).chain([999, 10_000, 9_999, 1 << 63, 7, 1000]).collect();
        let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
        let mut out = Output::new("test", &mut stdout, &mut stderr);
        let mut stamp = OffsetStamp::new(b"@");
        offsets.iter().for_each(|&offset| stamp.print(offset, &mut Line::on(&mut out)));
        out.flush().unwrap();
        let expected: String = offsets.iter().map(|offset| format!("@{offset}")).collect();
        assert_eq!(stdout, expected.as_bytes());
    }

    #[test]
    fn any_path_goes_with_any_order_of_lines() {
        let jumps = [210, 399, 301, 3, 1 << 32, 3, 1 << 62, (1 << 62) + 1];
        let lines: Vec<u64> = (1..=210).chain(jumps).collect();
        for path in (0..200).map(|len| "p".repeat(len)) {
            let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
            let mut out = Output::new("test", &mut stdout, &mut stderr);
            let mut stamp = LineStamp::<16>::new(path.as_bytes(), b":");
            lines.iter().for_each(|&line| stamp.print(line, &mut Line::on(&mut out)));
            out.flush().unwrap();
            let expected: String = lines.iter().map(|line| format!("{path}{line}:")).collect();
            assert_eq!(stdout, expected.as_bytes());
        }
    }
}
