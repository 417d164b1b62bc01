//! The decoded input, watched for what deserves a warning.

use std::io;
use std::time::Duration;

use super::decode::Decoded;
use super::warnings::Watcher;
use crate::os::input::Input;
use crate::scan::place::LineEnds;

pub struct Reader<'a> {
    input: Decoded<'a>,
    /// `--raw` has none.
    watcher: Option<Watcher>,
    /// A read error, kept until the bytes before it have been scanned.
    error: Option<io::Error>,
    has_ended: bool,
}

impl<'a> Reader<'a> {
    pub fn open(input: Box<dyn Input + 'a>, raw: bool) -> io::Result<Self> {
        let watcher = (!raw).then(Watcher::default);
        Ok(Self { input: Decoded::open(input, raw)?, watcher, error: None, has_ended: false })
    }

    /// Returns how many bytes it read, which is none at the end of input or after an error.
    pub fn read(&mut self, room: &mut [u8]) -> usize {
        if self.is_spent() {
            return 0;
        }
        match self.input.read(room) {
            Ok(len) => {
                self.watcher.iter_mut().for_each(|watcher| watcher.watch(&room[..len]));
                self.has_ended = len == 0;
                len
            }
            Err(error) => {
                self.error = Some(error);
                0
            }
        }
    }

    pub fn is_ready(&mut self, patience: Duration) -> Option<bool> {
        self.input.is_ready(patience)
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    pub fn error(&self) -> Option<&io::Error> {
        self.error.as_ref()
    }

    /// Whether there will be no more bytes, for either reason.
    pub fn is_spent(&self) -> bool {
        self.has_ended || self.error.is_some()
    }

    /// The warning that the input deserves, once it has all been read.
    pub fn warning(&self, line_ends: LineEnds) -> Option<&'static str> {
        self.watcher.as_ref()?.warning(line_ends)
    }
}
