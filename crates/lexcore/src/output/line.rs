//! One line of a listing, written straight into the output buffer.
//!
//! A line is made of short pieces. Each is written by a copy of fixed width, which compiles to a
//! few moves where a copy of the true length would call `memcpy`. The line then advances by the
//! true length, and the next piece overwrites the excess.
//!
//! The check for room is made once for the whole line. A piece's length fits in a byte, so the
//! compiler can see that a line's few pieces stay inside the buffer, and drops its bounds checks.

use super::buffer::{Buffer, CAPACITY, Output, Sink};
use super::label::{Label, LongLabel};
use crate::scan::cursor::rarely;
use crate::scan::token::Token;

/// The numbers below 1000, each as its digits and, in the last byte, how many they are.
const SMALL_NUMBERS: &[[u8; 4]; 1000] = &{
    let mut table = [[0; 4]; 1000];
    let mut n = 0;
    while n < table.len() {
        let [hundreds, tens, ones] = [digit(n / 100), digit(n / 10), digit(n)];
        table[n] = match n {
            0..10 => [ones, 0, 0, 1],
            10..100 => [tens, ones, 0, 2],
            _ => [hundreds, tens, ones, 3],
        };
        n += 1;
    }
    table
};

pub(super) const fn digit(n: usize) -> u8 {
    b'0' + (n % 10) as u8
}

/// A line that is being written. It joins the output when it is dropped.
pub struct Line<'a, 'b> {
    buffer: &'a mut Buffer,
    sink: &'a mut Sink<'b>,
    /// A copy of `sink.end`, because a local variable can stay in a register.
    end: usize,
}

impl<'a, 'b> Line<'a, 'b> {
    #[inline(always)]
    pub fn on(out: &'a mut Output<'b>) -> Self {
        let (buffer, sink) = (&mut *out.buffer, &mut out.sink);
        Self { end: make_room(buffer, sink), buffer, sink }
    }

    #[inline(always)]
    pub fn byte(&mut self, byte: u8) {
        self.fixed(&[byte]);
    }

    #[inline(always)]
    pub fn fixed<const WIDTH: usize>(&mut self, bytes: &[u8; WIDTH]) {
        self.prefix(bytes, WIDTH);
    }

    /// Writes bytes of any length, slowly.
    #[inline(always)]
    pub fn bytes(&mut self, bytes: &[u8]) {
        self.sink.end = self.end;
        self.sink.append(self.buffer, bytes);
        self.end = make_room(self.buffer, self.sink);
    }

    /// Lets a function that is not inlined go on with the line. It gets a copy, or else this one
    /// would have to live in memory.
    #[inline(always)]
    pub fn print_with(&mut self, print: impl FnOnce(&mut Line)) {
        print(&mut Line { buffer: self.buffer, sink: self.sink, end: self.end });
        self.end = make_room(self.buffer, self.sink);
    }

    /// Lets a function that is not inlined print a token that is rare. The common tokens pay
    /// nothing for it.
    #[inline(always)]
    pub fn print_rare_token<K: Copy>(
        &mut self,
        token: Token<K>,
        print: impl FnOnce(Token<K>, &mut Line),
    ) {
        self.print_with(|line| print(token.copy_for_rare_call(), line));
    }

    #[inline(always)]
    pub fn label<const WIDTH: usize>(&mut self, label: &Label<WIDTH>) {
        self.prefix(&label.0, label.len());
    }

    #[inline(always)]
    pub(super) fn long_label(&mut self, label: &LongLabel) {
        self.padded::<{ LongLabel::PADDING }>(&label.padded, 0, label.len);
    }

    /// Writes a token's text.
    #[inline(always)]
    pub fn text<K>(&mut self, token: Token<K>) {
        self.padded::<16>(token.window, token.start, token.end - token.start);
    }

    #[inline(always)]
    pub fn number(&mut self, number: u64) {
        match usize::try_from(number).ok().and_then(|n| SMALL_NUMBERS.get(n)) {
            Some(small) => self.prefix(small, usize::from(small[3])),
            None => self.print_with(|line| print_large_number(number, line)),
        }
    }

    /// Writes `len` bytes from `source[start]` on. It is fast if `WIDTH` bytes cover them.
    #[inline(always)]
    fn padded<const WIDTH: usize>(&mut self, source: &[u8], start: usize, len: usize) {
        match source.get(start..start + WIDTH).and_then(<[u8]>::first_chunk::<WIDTH>) {
            Some(chunk) if len <= WIDTH => self.prefix(chunk, len),
            _ => {
                rarely();
                self.bytes(&source[start..][..len]);
            }
        }
    }

    /// Writes the first `len` bytes of `chunk`.
    #[inline(always)]
    pub(super) fn prefix<const WIDTH: usize>(&mut self, chunk: &[u8; WIDTH], len: usize) {
        self.buffer[self.end..][..WIDTH].copy_from_slice(chunk);
        self.end += len;
    }
}

impl Drop for Line<'_, '_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.sink.end = self.end;
    }
}

#[cold]
fn print_large_number(number: u64, line: &mut Line) {
    line.bytes(itoa::Buffer::new().format(number).as_bytes());
}

/// Empties the buffer if it is full, and returns where the next byte goes.
#[inline(always)]
fn make_room(buffer: &Buffer, sink: &mut Sink) -> usize {
    if sink.end < CAPACITY {
        return sink.end;
    }
    sink.drain(buffer);
    // The `%` changes no value. It shows the compiler that the result is below the capacity, so
    // that the pieces of a line need no bounds checks. Without it, a listing is up to 11% slower.
    sink.end % CAPACITY
}
