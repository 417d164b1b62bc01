//! Reads the decoded input, and checks it for warnings on the way.

use std::io;
use std::time::Duration;

use super::decode::Decoded;
use super::warnings::Watcher;
use crate::os::input::Input;

pub struct Reader<'a> {
    input: Decoded<'a>,
    /// `None` with `--raw`, which gives no warnings.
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

    /// Returns how many bytes it read: 0 at the end of input or after an error.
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

    /// Whether the input has ended or failed.
    pub fn is_spent(&self) -> bool {
        self.has_ended || self.error.is_some()
    }

    /// What has been seen of the input, unless warnings are off.
    pub fn into_watcher(self) -> Option<Watcher> {
        self.watcher
    }
}
