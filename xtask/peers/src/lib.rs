//! What the logos peers share. They cover what real programs without errors hold, and leave out
//! the rare cases that would slow them down, such as a lone CR or a token over a length limit.
//!
//! Each reads its file whole, formats a line's number once, and prints through one large buffer.

use std::io::Write;

const BUFFER: usize = 128 << 10;

/// The path on the command line, and the bytes of that file.
pub fn input() -> (String, Vec<u8>) {
    let path = std::env::args().nth(1).expect("the argument is a file");
    let source = std::fs::read(&path).expect("the file can be read");
    (path, source)
}

pub struct Out(Vec<u8>);

impl Default for Out {
    fn default() -> Self {
        Self(Vec::with_capacity(2 * BUFFER))
    }
}

impl Out {
    #[inline(always)]
    pub fn put(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.extend_from_slice(bytes);
        self
    }

    #[inline(always)]
    pub fn number(&mut self, number: usize) -> &mut Self {
        let digit = |n: usize| b'0' + n as u8;
        match number {
            0..10 => self.put(&[digit(number)]),
            10..100 => self.put(&[digit(number / 10), digit(number % 10)]),
            _ => self.put(itoa::Buffer::new().format(number).as_bytes()),
        }
    }

    #[inline(always)]
    pub fn end_line(&mut self) {
        self.0.push(b'\n');
        if self.0.len() >= BUFFER {
            self.flush();
        }
    }

    pub fn flush(&mut self) {
        std::io::stdout().write_all(&self.0).expect("the listing can be written");
        self.0.clear();
    }
}

/// The current line: where it starts, and its number ready to print between two fixed texts.
pub struct Line {
    number: usize,
    start: usize,
    before: usize,
    after: &'static [u8],
    pub text: Vec<u8>,
}

impl Line {
    pub fn first(before: &str, after: &'static [u8]) -> Self {
        let text = [before.as_bytes(), b"1", after].concat();
        Self { number: 1, start: 0, before: before.len(), after, text }
    }

    #[inline(always)]
    pub fn next(&mut self, start: usize) {
        self.number += 1;
        self.start = start;
        self.text.truncate(self.before);
        self.text.extend_from_slice(itoa::Buffer::new().format(self.number).as_bytes());
        self.text.extend_from_slice(self.after);
    }

    /// Counts the lines within a token that begins at `offset`.
    #[inline(always)]
    pub fn pass(&mut self, text: &[u8], offset: usize) {
        memchr::memchr_iter(b'\n', text).for_each(|at| self.next(offset + at + 1));
    }

    #[inline(always)]
    pub fn column(&self, offset: usize) -> usize {
        offset - self.start + 1
    }
}
