//! The part of the input that is in memory. No other module knows about refills.
//!
//! ```text
//!   buffer:  | context | unscanned ............ | room for a read |
//!            0         start                    end
//! ```
//!
//! The unscanned part begins between tokens. A token that reaches its end stays there, and is
//! scanned again from its start after a refill.

use super::reader::Reader;
use super::settings::Settings;
use crate::os::stopwatch::Stopwatch;

/// How many scanned bytes are kept, so that `--check` can show the text before an error.
pub const CONTEXT: usize = 512;

/// A token shorter than this is cheap enough to scan again after every read.
const CHEAP_TO_RESCAN: usize = 1024;

/// Where the system cannot tell whether a read would wait, a person may be typing, so a token up
/// to this long is scanned after every read. A longer one is not, to keep the time linear.
const LONGER_THAN_TYPED: usize = 64 << 10;

pub struct Window {
    settings: Settings,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// The offset of `buffer[0]` in the decoded input.
    offset: u64,
    is_last: bool,
    /// How long the unscanned part must be before it is worth scanning again. Rescanning a
    /// long token after each small read would take quadratic time, so we wait until it has doubled.
    wanted: usize,
    since_refill: Stopwatch,
}

/// What a window holds at one moment.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub bytes: &'a [u8],
    /// The offset of `bytes[0]` in the decoded input.
    pub offset: u64,
    /// Where in `bytes` the unscanned part begins.
    pub start: usize,
    /// Whether the input ends where `bytes` do.
    pub is_last: bool,
}

impl Window {
    pub fn new(settings: Settings) -> Self {
        Self {
            settings,
            buffer: vec![0; CONTEXT + CHEAP_TO_RESCAN + settings.read_size],
            start: 0,
            end: 0,
            offset: 0,
            is_last: false,
            wanted: 0,
            since_refill: Stopwatch::start(),
        }
    }

    pub fn view(&self) -> View<'_> {
        let Self { offset, start, is_last, .. } = *self;
        View { bytes: &self.buffer[..self.end], offset, start, is_last }
    }

    /// Drops the view's bytes before `scanned`, except for the context.
    pub fn consume(&mut self, scanned: usize) {
        let dropped = scanned.saturating_sub(CONTEXT);
        if dropped > 0 {
            self.buffer.copy_within(dropped..self.end, 0);
        }
        self.start = scanned - dropped;
        self.end -= dropped;
        self.offset += dropped as u64;
        let limit = self.settings.token_limit;
        self.wanted = match self.unscanned() {
            ..CHEAP_TO_RESCAN => 0,
            unfinished if 3 * unfinished > limit => limit + CONTEXT,
            unfinished => 2 * unfinished,
        };
    }

    pub fn unscanned(&self) -> usize {
        self.end - self.start
    }

    pub fn is_worth_scanning(&self) -> bool {
        self.unscanned() >= self.wanted
    }

    /// Reads until the window is worth scanning, or the input ends or fails. The other end of a pipe
    /// may be waiting for our answer, so the refill also ends if the input pauses for four times as
    /// long as the last scan took.
    pub fn refill(&mut self, reader: &mut Reader) {
        let patience = 4 * self.since_refill.elapsed();
        self.read(reader);
        let waited = Stopwatch::start();
        while !self.is_worth_scanning() && !reader.is_spent() {
            let is_ready = reader.is_ready(patience.saturating_sub(waited.elapsed()));
            if !is_ready.unwrap_or(self.unscanned() > LONGER_THAN_TYPED) {
                break;
            }
            self.read(reader);
        }
        self.since_refill = Stopwatch::start();
    }

    /// Adds bytes that a worker thread has read.
    pub fn push(&mut self, bytes: &[u8]) {
        self.room(bytes.len()).copy_from_slice(bytes);
        self.end += bytes.len();
    }

    /// Adds bytes that a worker has also scanned, up to `scanned`. Nothing may be unscanned.
    pub fn push_scanned(&mut self, bytes: &[u8], scanned: usize) {
        let dropped = scanned.saturating_sub(CONTEXT);
        self.offset += (self.end + dropped) as u64;
        self.end = 0;
        self.push(&bytes[dropped..]);
        self.consume(scanned - dropped);
    }

    fn read(&mut self, reader: &mut Reader) {
        self.end += reader.read(self.room(self.settings.read_size));
        self.is_last = reader.has_ended();
    }

    fn room(&mut self, len: usize) -> &mut [u8] {
        if self.buffer.len() < self.end + len {
            self.buffer.resize(self.end + len, 0);
        }
        &mut self.buffer[self.end..][..len]
    }
}
