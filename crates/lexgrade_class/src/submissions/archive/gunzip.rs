//! Reads a gzip file as `gzip -d` does. Some tools write one in several parts, and some pad it
//! with zeros. `flate2` has a reader for each case, but none for both.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

/// `None` after the last part.
pub struct Gunzip(Option<GzDecoder<BufReader<File>>>);

impl Gunzip {
    pub fn new(file: File) -> Self {
        Self(Some(GzDecoder::new(BufReader::new(file))))
    }
}

impl Read for Gunzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const FIRST_BYTE: u8 = 0x1F;
        while let Some(part) = &mut self.0 {
            let length = part.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            let has_next_part = part.get_mut().fill_buf()?.first() == Some(&FIRST_BYTE);
            self.0 =
                self.0.take().filter(|_| has_next_part).map(|it| GzDecoder::new(it.into_inner()));
        }
        Ok(0)
    }
}
