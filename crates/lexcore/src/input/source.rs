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

/// An input that has been opened, and whose first read has succeeded.
pub struct Source<'a> {
    pub origin: Origin,
    pub settings: Settings,
    /// The size of a regular file. A pipe or a terminal has none.
    pub(crate) size: Option<u64>,
    pub(crate) reader: Reader<'a>,
}

impl<'a> Source<'a> {
    pub fn open(path: PathBuf, settings: Settings) -> Result<Self, OpenError> {
        let file = input::open(&path).map_err(OpenError::Unreadable)?;
        Self::new(Origin::Path(path), Box::new(file), settings)
    }

    pub fn new(
        origin: Origin,
        input: Box<dyn Input + 'a>,
        settings: Settings,
    ) -> Result<Self, OpenError> {
        if settings.output_file.is_some_and(|output| input.file_id() == Some(output)) {
            return Err(OpenError::IsOutput);
        }
        let size = input.file_size();
        let reader = Reader::open(input, settings.raw).map_err(OpenError::Unreadable)?;
        Ok(Self { origin, settings, size, reader })
    }
}

/// Why an input is not scanned.
#[derive(Debug)]
pub enum OpenError {
    Unreadable(io::Error),
    /// It is the file that the listing goes to, as in `spike1 f >>f`.
    IsOutput,
}
