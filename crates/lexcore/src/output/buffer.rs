//! The output buffer.

use std::io::{self, Write};

use super::failure::Failure;
use crate::os::retry::write_all;

/// The most that a buffer can hold. It is a power of two, so that a mask keeps an index inside.
pub const CAPACITY: usize = 512 << 10;
/// Room past the capacity for the fixed-width pieces of one line, whatever their lengths.
pub(super) const SLACK: usize = 8 << 10;
/// How much is gathered for one write. The rest of the buffer is never touched, and costs nothing.
const WRITE_SIZE: usize = (64 << 10) - 512;

pub type Stream<'a> = &'a mut (dyn Write + Send);

/// Buffered standard output, with standard error beside it.
///
/// Writing never fails. The first failure is kept for the next flush to return, and all that is
/// written after it is dropped.
pub struct Output<'a> {
    pub(super) buffer: Box<[u8; CAPACITY + SLACK]>,
    pub(super) len: usize,
    /// The length at which the buffer is drained.
    pub(super) full: usize,
    stdout: Option<Stream<'a>>,
    stderr: Option<Stream<'a>>,
    program: &'static str,
    failure: Option<Failure>,
}

impl<'a> Output<'a> {
    pub(crate) fn new(program: &'static str, stdout: Stream<'a>, stderr: Stream<'a>) -> Self {
        Self {
            full: WRITE_SIZE,
            stdout: Some(stdout),
            stderr: Some(stderr),
            program,
            ..Self::draft()
        }
    }

    /// An output with no streams behind it, which fails if it fills or has anything to report.
    pub(crate) fn draft() -> Self {
        let buffer = vec![0; CAPACITY + SLACK].try_into().expect("it has that length");
        Self {
            buffer,
            len: 0,
            full: CAPACITY,
            stdout: None,
            stderr: None,
            program: "",
            failure: None,
        }
    }

    /// What a draft holds, unless it has failed.
    pub(crate) fn drafted(&self) -> Option<&[u8]> {
        self.failure.is_none().then(|| &self.buffer[..self.len])
    }

    pub(crate) fn clear(&mut self) {
        (self.len, self.failure) = (0, None);
    }

    /// Writes bytes of any length.
    #[inline]
    pub fn bytes(&mut self, bytes: &[u8]) {
        if self.len + bytes.len() > self.full {
            return self.pass_on(bytes);
        }
        self.buffer[self.len..][..bytes.len()].copy_from_slice(bytes);
        self.len += bytes.len();
    }

    /// Ends the run. What has been written so far still goes out.
    pub fn abort(&mut self, failure: Failure) {
        self.drain();
        self.failure.get_or_insert(failure);
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    pub(crate) fn flush(&mut self) -> Result<(), Failure> {
        self.drain();
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// Writes `bytes` at once, without copying them to the buffer.
    #[cold]
    pub(crate) fn pass_on(&mut self, bytes: &[u8]) {
        self.drain();
        send(bytes, &mut self.stdout, &mut self.failure);
    }

    /// Writes `text` to standard error.
    pub(crate) fn report(&mut self, text: &str) {
        self.drain();
        send(text.as_bytes(), &mut self.stderr, &mut self.failure);
    }

    /// Writes a one-line message to standard error. There is nowhere to tell of it if that fails.
    pub(crate) fn complain(&mut self, message: impl std::fmt::Display) {
        self.drain();
        send(format!("{}: {message}\n", self.program).as_bytes(), &mut self.stderr, &mut None);
    }

    #[cold]
    pub(super) fn drain(&mut self) {
        let len = std::mem::take(&mut self.len);
        send(&self.buffer[..len], &mut self.stdout, &mut self.failure);
    }
}

/// Does nothing if there has been a `failure`, and otherwise notes any.
fn send(bytes: &[u8], stream: &mut Option<Stream>, failure: &mut Option<Failure>) {
    if failure.is_none() {
        let sent = match stream {
            Some(stream) => write_all(stream, bytes),
            None => Err(io::ErrorKind::NotConnected.into()),
        };
        *failure = sent.err().map(Failure::write);
    }
}
