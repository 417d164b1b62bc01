//! An input that has been opened, and where it came from.

use std::io;
use std::path::PathBuf;

use super::reader::Reader;
use super::settings::Settings;
use crate::os::input::{self, Input};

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

/// An input that has proved readable.
pub struct Source<'a> {
    pub origin: Origin,
    pub settings: Settings,
    /// Only a regular file has one.
    pub(crate) size: Option<u64>,
    pub(crate) reader: Reader<'a>,
}

impl<'a> Source<'a> {
    pub fn open(path: PathBuf, settings: Settings) -> io::Result<Self> {
        let file = input::open(&path)?;
        Self::new(Origin::Path(path), Box::new(file), settings)
    }

    pub(crate) fn new(
        origin: Origin,
        input: Box<dyn Input + 'a>,
        settings: Settings,
    ) -> io::Result<Self> {
        let size = input.file_size();
        Ok(Self { origin, settings, size, reader: Reader::open(input, settings.raw)? })
    }
}
