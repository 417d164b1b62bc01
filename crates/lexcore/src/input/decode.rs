//! Byte-order marks and UTF-16.

use std::io;
use std::time::Duration;

use encoding_rs::{CoderResult, Decoder, Encoding, UTF_8};

use crate::os::{Input, retry};

/// The least room that [`Decoded::read`] needs to be sure of progress.
pub const LEAST_ROOM: usize = 16;

const MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
const READ_SIZE: usize = 16 << 10;

/// An input with its mark dropped and its UTF-16 turned into UTF-8. All else passes through.
pub struct Decoded<'a> {
    input: Box<dyn Input + 'a>,
    utf16: Option<Decoder>,
    /// Bytes that have been read and not yet handed on.
    held: Vec<u8>,
    /// Whether `input` has ended. A terminal would wait for a second Ctrl-D if it were read again.
    ended: bool,
}

impl<'a> Decoded<'a> {
    /// Reads at least once, so that an unreadable input fails here, but waits for no more bytes
    /// than it takes to rule out a mark.
    pub fn open(input: Box<dyn Input + 'a>, raw: bool) -> io::Result<Self> {
        let mut this = Self { input, utf16: None, held: Vec::new(), ended: false };
        this.hold_more()?;
        if raw {
            return Ok(this);
        }
        let could_become_mark =
            |held: &[u8]| MARKS.iter().any(|mark| mark.starts_with(held) && *mark != held);
        while !this.ended && could_become_mark(&this.held) {
            this.hold_more()?;
        }
        if let Some((encoding, mark_len)) = Encoding::for_bom(&this.held) {
            this.held.drain(..mark_len);
            this.utf16 = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        }
        Ok(this)
    }

    /// Like [`io::Read::read`]: 0 means the end of input.
    pub fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.utf16 {
            let (result, read, written, _) = decoder.decode_to_utf8(&self.held, room, self.ended);
            self.held.drain(..read);
            if self.ended && result == CoderResult::InputEmpty {
                self.utf16 = None;
            }
            if written > 0 {
                return Ok(written);
            }
            self.hold_more()?;
        }
        if self.held.is_empty() && !self.ended {
            return retry(|| self.input.read(room));
        }
        let len = self.held.len().min(room.len());
        room[..len].copy_from_slice(&self.held[..len]);
        self.held.drain(..len);
        Ok(len)
    }

    pub fn is_ready(&mut self, patience: Duration) -> bool {
        self.ended || self.held.len() >= LEAST_ROOM || self.input.is_ready(patience)
    }

    fn hold_more(&mut self) -> io::Result<()> {
        if !self.ended {
            let held = self.held.len();
            self.held.resize(held + READ_SIZE, 0);
            let read = retry(|| self.input.read(&mut self.held[held..]))?;
            self.held.truncate(held + read);
            self.ended = read == 0;
        }
        Ok(())
    }
}
