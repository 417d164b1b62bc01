//! The output buffer.
//!
//! A listing is made of short pieces. Each is written by a copy of fixed width, which compiles to
//! a few moves where a copy of the true length would call `memcpy`. The buffer then advances by
//! the true length, and the next piece overwrites the excess.
//!
//! Nor does each piece check for room. `make_room` does so once for a whole line, and
//! the position is a `u16`, which the compiler can see is always inside the buffer.

use std::io::{self, Write};

use super::label::Label;
use crate::driver::failure::Failure;
use crate::os::retry;
use crate::scan::cursor::rarely;
use crate::token::Token;

const CAPACITY: usize = u16::MAX as usize;
/// Room past the capacity for the widest fixed copy.
const SLACK: usize = 64;
/// More than all the fixed-width pieces of any line.
const LINE_ROOM: usize = 512;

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

const fn digit(n: usize) -> u8 {
    b'0' + (n % 10) as u8
}

/// Buffered standard output, with standard error beside it.
///
/// Writing never fails. The first failure is kept for the next flush to return, and all that is
/// written after it is dropped.
// With `len` before it in memory, the compiler knows that a write to the buffer leaves `len` alone.
#[repr(C)]
pub struct Output<'a> {
    len: u16,
    buffer: [u8; CAPACITY + SLACK],
    stdout: &'a mut dyn Write,
    stderr: &'a mut dyn Write,
    program: &'static str,
    failure: Option<Failure>,
}

impl<'a> Output<'a> {
    pub(crate) fn new(
        program: &'static str,
        stdout: &'a mut dyn Write,
        stderr: &'a mut dyn Write,
    ) -> Self {
        Self { len: 0, buffer: [0; CAPACITY + SLACK], stdout, stderr, program, failure: None }
    }

    /// Makes room for the fixed-width pieces of one line. The run loop does so for each token.
    #[inline(always)]
    pub(crate) fn make_room(&mut self) {
        if usize::from(self.len) > CAPACITY - LINE_ROOM {
            self.drain();
        }
    }

    #[inline(always)]
    pub fn byte(&mut self, byte: u8) {
        self.fixed(&[byte], 1);
    }

    /// Writes bytes of any length, and makes room for more.
    pub fn bytes(&mut self, bytes: &[u8]) {
        for piece in bytes.chunks(CAPACITY) {
            if usize::from(self.len) + piece.len() > CAPACITY {
                self.drain();
            }
            self.buffer[usize::from(self.len)..][..piece.len()].copy_from_slice(piece);
            self.len += piece.len() as u16;
        }
        self.make_room();
    }

    #[inline(always)]
    pub fn label<const WIDTH: usize>(&mut self, label: &Label<WIDTH>) {
        self.fixed(&label.0, usize::from(label.0[WIDTH - 1]));
    }

    /// Writes a token's text.
    #[inline(always)]
    pub fn text<K>(&mut self, token: Token<K>) {
        self.text_if(true, token);
    }

    /// Writes a token's text or nothing, with no branch between the two.
    #[inline(always)]
    pub fn text_if<K>(&mut self, shown: bool, token: Token<K>) {
        let len = std::hint::select_unpredictable(shown, token.end - token.start, 0);
        self.padded::<32>(token.window, token.start, len);
    }

    #[inline(always)]
    pub fn number(&mut self, number: u64) {
        match usize::try_from(number).ok().and_then(|n| SMALL_NUMBERS.get(n)) {
            Some(small) => self.fixed(small, usize::from(small[3])),
            None => self.large_number(number),
        }
    }

    /// Writes `len` bytes from `source[start]` on, and is fast if `WIDTH` bytes cover them.
    #[inline(always)]
    pub(crate) fn padded<const WIDTH: usize>(&mut self, source: &[u8], start: usize, len: usize) {
        match source.get(start..start + WIDTH).and_then(<[u8]>::first_chunk::<WIDTH>) {
            Some(chunk) if len <= WIDTH => self.fixed(chunk, len),
            _ => {
                rarely();
                self.bytes(&source[start..][..len]);
            }
        }
    }

    /// Ends the run. What has been written so far still goes out.
    pub fn abort(&mut self, failure: Failure) {
        self.drain();
        self.failure.get_or_insert(failure);
    }

    pub(crate) fn flush(&mut self) -> Result<(), Failure> {
        self.drain();
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// Writes `text` to standard error.
    pub(crate) fn report(&mut self, text: &str) {
        self.drain();
        if self.failure.is_none() {
            self.failure = write_all(self.stderr, text.as_bytes()).err().map(Failure::write);
        }
    }

    /// Writes a one-line message to standard error. There is nowhere to tell of it if that fails.
    pub(crate) fn complain(&mut self, message: impl std::fmt::Display) {
        self.drain();
        let _ = write_all(self.stderr, format!("{}: {message}\n", self.program).as_bytes());
    }

    #[inline(always)]
    fn fixed<const WIDTH: usize>(&mut self, chunk: &[u8; WIDTH], len: usize) {
        const { assert!(WIDTH <= SLACK) };
        self.buffer[usize::from(self.len)..][..WIDTH].copy_from_slice(chunk);
        self.len += len as u16;
    }

    #[cold]
    fn large_number(&mut self, number: u64) {
        self.bytes(itoa::Buffer::new().format(number).as_bytes());
    }

    #[cold]
    fn drain(&mut self) {
        let pending = &self.buffer[..usize::from(std::mem::take(&mut self.len))];
        if self.failure.is_none() {
            self.failure = write_all(self.stdout, pending).err().map(Failure::write);
        }
    }
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn write_all(writer: &mut dyn Write, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        match retry(|| writer.write(bytes))? {
            0 => return Err(io::ErrorKind::WriteZero.into()),
            written => bytes = &bytes[written..],
        }
    }
    retry(|| writer.flush())
}
