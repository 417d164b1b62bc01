//! An input that has been opened, and where it came from.

use std::fs::File;
use std::io;
use std::path::PathBuf;

use super::decode::Decoded;
use super::window::Window;
use crate::os::Input;

/// Where an input comes from.
#[derive(Clone, Debug)]
pub enum Origin {
    Stdin,
    Path(PathBuf),
}

impl Origin {
    /// The path exactly as it was given, or `<stdin>`.
    pub fn name(&self) -> &[u8] {
        match self {
            Self::Stdin => b"<stdin>",
            Self::Path(path) => path.as_os_str().as_encoded_bytes(),
        }
    }
}

/// How inputs are read. Tests shrink the sizes to reach every seam with a small input.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// Neither decode nor warn.
    pub raw: bool,
    /// The most bytes that one read adds to the window.
    pub read_size: usize,
    /// The most bytes in one token or comment.
    pub token_limit: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self { raw: false, read_size: 64 << 10, token_limit: 256 << 20 }
    }
}

/// An input that has proved readable.
pub struct Source<'a> {
    pub origin: Origin,
    pub settings: Settings,
    pub(crate) window: Window<'a>,
}

impl<'a> Source<'a> {
    pub fn open(path: PathBuf, settings: Settings) -> io::Result<Self> {
        let file = File::open(&path)?;
        Self::new(Origin::Path(path), Box::new(file), settings)
    }

    pub(crate) fn new(
        origin: Origin,
        input: Box<dyn Input + 'a>,
        settings: Settings,
    ) -> io::Result<Self> {
        let window = Window::new(Decoded::open(input, settings.raw)?, settings);
        Ok(Self { origin, settings, window })
    }
}
