//! Drops a byte-order mark (BOM), and decodes UTF-16 if the BOM says so.

use std::io;
use std::time::Duration;

use super::utf16::{self, ByteOrder};
use crate::os::input::Input;
use crate::os::retry::retry;

const BOMS: [(&[u8], Option<ByteOrder>); 3] = [
    (b"\xEF\xBB\xBF", None),
    (b"\xFF\xFE", Some(ByteOrder::Little)),
    (b"\xFE\xFF", Some(ByteOrder::Big)),
];
const READ_SIZE: usize = 16 << 10;

/// An input with its BOM dropped and its UTF-16 turned into UTF-8. All else passes through.
pub struct Decoded<'a> {
    input: Box<dyn Input + 'a>,
    utf16: Option<ByteOrder>,
    /// Bytes that have been read and not yet decoded.
    undecoded: Vec<u8>,
    /// Bytes that have been decoded and not yet handed on.
    held: Vec<u8>,
    /// Whether `input` has ended. A terminal would wait for a second Ctrl-D if it were read again.
    ended: bool,
}

impl<'a> Decoded<'a> {
    /// Reads at least once, so that an unreadable input fails here, but waits for no more bytes
    /// than it takes to rule out a BOM.
    pub fn open(input: Box<dyn Input + 'a>, raw: bool) -> io::Result<Self> {
        let mut this = Self { input, utf16: None, undecoded: vec![], held: vec![], ended: false };
        this.read_more()?;
        let boms = if raw { &[][..] } else { &BOMS };
        let could_become_bom =
            |bytes: &[u8]| boms.iter().any(|&(bom, _)| bom.starts_with(bytes) && bom != bytes);
        while !this.ended && could_become_bom(&this.undecoded) {
            this.read_more()?;
        }
        if let Some(&(bom, utf16)) = boms.iter().find(|(m, _)| this.undecoded.starts_with(m)) {
            this.undecoded.drain(..bom.len());
            this.utf16 = utf16;
        }
        this.decode();
        Ok(this)
    }

    /// Like [`io::Read::read`]: 0 means the end of input.
    pub fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        while self.held.is_empty() && !self.ended {
            if self.utf16.is_none() {
                let read = retry(|| self.input.read(room))?;
                self.ended = read == 0;
                return Ok(read);
            }
            self.read_more()?;
            self.decode();
        }
        let len = self.held.len().min(room.len());
        room[..len].copy_from_slice(&self.held[..len]);
        self.held.drain(..len);
        Ok(len)
    }

    pub fn is_ready(&mut self, patience: Duration) -> Option<bool> {
        if self.ended || !self.held.is_empty() { Some(true) } else { self.input.is_ready(patience) }
    }

    fn read_more(&mut self) -> io::Result<()> {
        let mut room = [0; READ_SIZE];
        let read = retry(|| self.input.read(&mut room))?;
        self.undecoded.extend_from_slice(&room[..read]);
        self.ended = read == 0;
        Ok(())
    }

    /// Fills `held`, which is empty.
    fn decode(&mut self) {
        match self.utf16 {
            Some(order) => {
                let used = utf16::decode(&self.undecoded, order, self.ended, &mut self.held);
                self.undecoded.drain(..used);
            }
            None => self.held = std::mem::take(&mut self.undecoded),
        }
    }
}
