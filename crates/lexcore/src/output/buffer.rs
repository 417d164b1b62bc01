//! The output buffer.

use std::io::{self, Write};

use super::failure::Failure;
use crate::os::retry::write_all;

/// The size of the buffer. All of it is used only by a draft: see `driver/pieces.rs`.
pub const CAPACITY: usize = 512 << 10;
/// Extra room past the capacity, so that a line which starts inside the buffer always fits.
const SLACK: usize = 8 << 10;
/// How much is gathered for one write.
const WRITE_SIZE: usize = (64 << 10) - 512;

pub(super) type Buffer = [u8; CAPACITY + SLACK];
pub type Stream<'a> = &'a mut (dyn Write + Send);

/// Buffered standard output, with standard error beside it.
///
/// Writing never fails. The first failure is kept for the next flush to return, and all that is
/// written after it is dropped.
pub struct Output<'a> {
    pub(super) buffer: Box<Buffer>,
    pub(super) sink: Sink<'a>,
}

/// The rest of an `Output`. It is a struct of its own so that it and the buffer can both be borrowed.
pub(super) struct Sink<'a> {
    /// The buffer holds `start..end`, and is full at its capacity. An output with streams uses only
    /// the last `WRITE_SIZE` bytes. The part before is never touched, so it costs no memory.
    start: usize,
    pub end: usize,
    stdout: Option<Stream<'a>>,
    stderr: Option<Stream<'a>>,
    program: &'static str,
    failure: Option<Failure>,
}

impl<'a> Output<'a> {
    pub fn new(program: &'static str, stdout: Stream<'a>, stderr: Stream<'a>) -> Self {
        Self::starting_at(CAPACITY - WRITE_SIZE, program, Some(stdout), Some(stderr))
    }

    /// An output that stays in memory. It fails if it fills, or if anything is reported on it.
    pub(crate) fn draft() -> Self {
        Self::starting_at(0, "", None, None)
    }

    fn starting_at(
        start: usize,
        program: &'static str,
        stdout: Option<Stream<'a>>,
        stderr: Option<Stream<'a>>,
    ) -> Self {
        let buffer = vec![0; CAPACITY + SLACK].try_into().expect("it has that length");
        Self { buffer, sink: Sink { start, end: start, stdout, stderr, program, failure: None } }
    }

    /// What a draft holds, unless it has failed.
    pub(crate) fn drafted(&self) -> Option<&[u8]> {
        (!self.has_failed()).then(|| &self.buffer[self.sink.start..self.sink.end])
    }

    pub(crate) fn clear(&mut self) {
        (self.sink.end, self.sink.failure) = (self.sink.start, None);
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.sink.append(&mut self.buffer, bytes);
    }

    /// Ends the run. What has been written so far still goes out.
    pub fn abort(&mut self, failure: Failure) {
        self.drained().failure.get_or_insert(failure);
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.sink.failure.is_some()
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.drained().failure.clone().map_or(Ok(()), Err)
    }

    /// Writes `text` to standard error.
    pub(crate) fn report(&mut self, text: &str) {
        let sink = self.drained();
        send(text.as_bytes(), &mut sink.stderr, &mut sink.failure);
    }

    /// Writes a one-line message to standard error. A failure to do so is ignored.
    pub(crate) fn complain(&mut self, message: impl std::fmt::Display) {
        let sink = self.drained();
        send(format!("{}: {message}\n", sink.program).as_bytes(), &mut sink.stderr, &mut None);
    }

    fn drained(&mut self) -> &mut Sink<'a> {
        self.sink.drain(&self.buffer);
        &mut self.sink
    }
}

impl Sink<'_> {
    /// Adds `bytes` to the buffer, or if they do not fit, writes them from where they are.
    pub fn append(&mut self, buffer: &mut Buffer, bytes: &[u8]) {
        if self.end + bytes.len() > CAPACITY {
            self.drain(buffer);
        }
        match buffer[self.end..CAPACITY].get_mut(..bytes.len()) {
            Some(room) => {
                room.copy_from_slice(bytes);
                self.end += bytes.len();
            }
            None => send(bytes, &mut self.stdout, &mut self.failure),
        }
    }

    #[cold]
    pub fn drain(&mut self, buffer: &Buffer) {
        send(&buffer[self.start..self.end], &mut self.stdout, &mut self.failure);
        self.end = self.start;
    }
}

/// Writes `bytes` and records any `failure`. After a failure, it writes nothing.
fn send(bytes: &[u8], stream: &mut Option<Stream>, failure: &mut Option<Failure>) {
    if failure.is_none() {
        let sent = match stream {
            Some(stream) => write_all(stream, bytes),
            None => Err(io::ErrorKind::NotConnected.into()),
        };
        *failure = sent.err().map(Failure::write);
    }
}
