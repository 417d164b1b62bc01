//! The part of the input that is in memory. No other module knows about refills.
//!
//! ```text
//!   buffer:  | context | unscanned ............ | room for a read |
//!            0         start                    end
//! ```
//!
//! The unscanned part begins between tokens. A token that reaches its end stays there, and is
//! scanned again from its start after a refill.

use std::io;
use std::time::{Duration, Instant};

use super::decode::Decoded;
use super::settings::Settings;
use super::warnings::Watcher;
use crate::scan::place::LineEnds;

/// How many scanned bytes are kept, so that a report can show the line before its culprit.
pub const CONTEXT: usize = 512;

/// A token shorter than this is cheap enough to scan again after every read.
const CHEAP_TO_RESCAN: usize = 1024;

/// Where the system cannot tell whether a read would wait, a token up to this long is taken to be
/// typed, and is scanned after every read. A longer one is read on, to keep the time linear.
const LONGER_THAN_TYPED: usize = 64 << 10;

pub struct Window<'a> {
    input: Decoded<'a>,
    settings: Settings,
    watcher: Watcher,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// The offset of `buffer[0]` in the decoded input.
    offset: u64,
    is_last: bool,
    /// A read error, kept until the bytes before it have been scanned.
    error: Option<io::Error>,
    refilled_at: Instant,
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

impl<'a> Window<'a> {
    pub fn new(input: Decoded<'a>, settings: Settings) -> Self {
        Self {
            input,
            settings,
            watcher: Watcher::default(),
            buffer: vec![0; CONTEXT + CHEAP_TO_RESCAN + settings.read_size],
            start: 0,
            end: 0,
            offset: 0,
            is_last: false,
            error: None,
            refilled_at: Instant::now(),
        }
    }

    pub fn view(&self) -> View<'_> {
        let Self { offset, start, is_last, .. } = *self;
        View { bytes: &self.buffer[..self.end], offset, start, is_last }
    }

    /// Lets go of the view's bytes before `scanned`.
    pub fn consume(&mut self, scanned: usize) {
        let dropped = scanned.saturating_sub(CONTEXT);
        if dropped > 0 {
            self.buffer.copy_within(dropped..self.end, 0);
        }
        self.start = scanned - dropped;
        self.end -= dropped;
        self.offset += dropped as u64;
    }

    /// Adds to the unscanned part, or finds the end of input.
    ///
    /// Scanning a long token again after each small read would take quadratic time, so such a
    /// token is read until it has doubled. But the writer may be waiting for our answer, so a
    /// pause ends the refill early, once it has lasted a few times as long as the last scan did.
    pub fn refill(&mut self) -> io::Result<()> {
        if let Some(error) = self.error.take() {
            return Err(error);
        }
        let unfinished = self.end - self.start;
        let wanted = match unfinished {
            ..CHEAP_TO_RESCAN => 0,
            _ if 3 * unfinished > self.settings.token_limit => self.settings.token_limit + CONTEXT,
            _ => 2 * unfinished,
        };
        let patience = 4 * self.refilled_at.elapsed();
        self.read()?;
        let began = Instant::now();
        while self.end - self.start < wanted && self.has_more(patience, began) {
            self.error = self.read().err();
        }
        self.refilled_at = Instant::now();
        Ok(())
    }

    /// The warning that the input deserves, once it has all been read.
    pub fn warning(&self, line_ends: LineEnds) -> Option<&'static str> {
        self.watcher.warning(line_ends).filter(|_| !self.settings.raw)
    }

    fn has_more(&mut self, patience: Duration, began: Instant) -> bool {
        let left = patience.saturating_sub(began.elapsed());
        let is_too_long_to_rescan = self.end - self.start > LONGER_THAN_TYPED;
        !self.is_last
            && self.error.is_none()
            && self.input.is_ready(left).unwrap_or(is_too_long_to_rescan)
    }

    fn read(&mut self) -> io::Result<()> {
        let limit = self.end + self.settings.read_size;
        if self.buffer.len() < limit {
            self.buffer.resize(limit, 0);
        }
        let room = &mut self.buffer[self.end..limit];
        let read = self.input.read(room)?;
        self.watcher.watch(&room[..read]);
        self.end += read;
        self.is_last = read == 0;
        Ok(())
    }
}
