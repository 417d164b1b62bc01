//! A writer for a console that refuses what is not UTF-8.

use std::io::{self, Write};

use super::retry::write_all;
use crate::scan::character::is_cut_character;

/// Passes on UTF-8, and U+FFFD for each other byte.
pub struct Utf8Only<W> {
    console: W,
    /// The beginning of a character that the next write may finish. Every listing ends in LF, so
    /// none is left at the end.
    cut: Vec<u8>,
}

impl<W> Utf8Only<W> {
    pub fn new(console: W) -> Self {
        Self { console, cut: Vec::new() }
    }
}

impl<W: Write> Write for Utf8Only<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut whole = [&self.cut, bytes].concat();
        let len = whole.len();
        let cut = (len.saturating_sub(3)..len).find(|&at| is_cut_character(&whole[at..]));
        self.cut = whole.split_off(cut.unwrap_or(len));
        let mut text = String::new();
        for chunk in whole.utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER));
        }
        write_all(&mut self.console, text.as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.console.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stray_bytes_are_replaced_and_characters_survive_any_cut() {
        let listing = b"\xC3\n\xA9\n\xF0\x9F\x98\x80 \xC3\xA9 \xE2\x82\n";
        for size in 1..=listing.len() {
            let mut writer = Utf8Only::new(Vec::new());
            for piece in listing.chunks(size) {
                writer.write_all(piece).unwrap();
                assert!(str::from_utf8(&writer.console).is_ok());
            }
            assert_eq!(writer.console, "\u{FFFD}\n\u{FFFD}\n😀 é \u{FFFD}\u{FFFD}\n".as_bytes());
        }
    }
}
