//! A stamp prints a number with the text around it, as in `main.lexi:41:`. The number changes little
//! from one token to the next, so the stamp keeps the formatted text and copies it.

use super::label::{Label, LongLabel};
use super::line::{Line, digit};
use crate::input::source::Origin;
use crate::scan::cursor::rarely;
use crate::scan::place::Place;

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

/// Prints a line number between two fixed texts. Most tokens are on the same line as the one
/// before, so the whole stamp is kept and copied. For line 1204 of a file with a long path:
///
/// ```text
///   a/long/path/to/the/tests/of/main.lexi:1204:
///   |------------- before ---------------|    |    after is ":"
///   |-- head --||---------- tail -------------|    tail has up to WIDTH - 1 bytes
///                                           ^^     counter
/// ```
///
/// With a short path, `tail` holds all of it and `head` is empty. For any other line from 1200 to
/// 1299, only the counter is overwritten.
#[derive(Clone)]
pub struct LineStamp<const WIDTH: usize> {
    before: Vec<u8>,
    after: &'static [u8],
    /// The line that `head` and `tail` show.
    line: u64,
    head: LongLabel,
    tail: Label<WIDTH>,
    counter: Counter,
}

/// The last two digits of a line number, which can be overwritten in place.
#[derive(Clone, Copy, Default)]
struct Counter {
    /// Where in `tail` they are.
    at: usize,
    /// The line for which they are `00`.
    zero: u64,
    /// How many lines from `zero` on they can show: 100, or 0 while the number may get more digits.
    span: u8,
}

impl<const WIDTH: usize> LineStamp<WIDTH> {
    pub fn new(before: &[u8], after: &'static [u8]) -> Self {
        let (head, tail) = (LongLabel::new(b""), Label([0; WIDTH]));
        Self { before: before.to_vec(), after, line: 0, head, tail, counter: Counter::default() }
    }

    #[inline(always)]
    pub fn print(&mut self, line: u64, out: &mut Line) {
        if line != self.line {
            self.move_to(line);
        }
        if self.head.len > 0 {
            rarely();
            out.long_label(&self.head);
        }
        out.label(&self.tail);
    }

    #[inline(always)]
    fn move_to(&mut self, line: u64) {
        self.line = line;
        let Counter { at, zero, span } = self.counter;
        match line.wrapping_sub(zero) {
            count if count < u64::from(span) => {
                self.tail.0[at..at + 2].copy_from_slice(&THREE_DIGITS[count as usize][1..3]);
            }
            _ => self.rebuild(),
        }
    }

    #[cold]
    fn rebuild(&mut self) {
        let mut digits = itoa::Buffer::new();
        let text = [&self.before, digits.format(self.line).as_bytes(), self.after].concat();
        let (head, tail) = text.split_at(text.len().saturating_sub(WIDTH - 1));
        self.head.set(head);
        self.tail = Label::new(&[tail]);
        self.counter = Counter {
            at: tail.len().saturating_sub(self.after.len() + 2),
            zero: self.line - self.line % 100,
            span: if self.line < 100 { 0 } else { 100 },
        };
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
    /// The last offset, rounded down to a thousand: 52000 for 52814.
    round: u64,
    /// `before`, and then the thousands: `52`.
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
            None => out.print_with(|out| self.print_and_move_to(offset, out)),
        }
    }

    /// Prints any offset, and gets ready for those near it.
    #[cold]
    fn print_and_move_to(&mut self, offset: u64, out: &mut Line) {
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
