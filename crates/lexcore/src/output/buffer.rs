//! The output buffer.

use std::io::Write;

use super::failure::Failure;
use crate::os::retry::write_all;

pub(super) const CAPACITY: usize = u16::MAX as usize;
/// Room past the capacity for the widest fixed copy.
pub(super) const SLACK: usize = 64;

/// Buffered standard output, with standard error beside it.
///
/// Writing never fails. The first failure is kept for the next flush to return, and all that is
/// written after it is dropped.
// With the buffer first in memory, its address needs no register of its own.
#[repr(C)]
pub struct Output<'a> {
    pub(super) buffer: [u8; CAPACITY + SLACK],
    pub(super) len: u16,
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

    /// Writes bytes of any length.
    pub fn bytes(&mut self, bytes: &[u8]) {
        for piece in bytes.chunks(CAPACITY) {
            if usize::from(self.len) + piece.len() > CAPACITY {
                self.drain();
            }
            self.buffer[usize::from(self.len)..][..piece.len()].copy_from_slice(piece);
            self.len += piece.len() as u16;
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

    #[cold]
    pub(super) fn drain(&mut self) {
        let pending = &self.buffer[..usize::from(std::mem::take(&mut self.len))];
        if self.failure.is_none() {
            self.failure = write_all(self.stdout, pending).err().map(Failure::write);
        }
    }
}
