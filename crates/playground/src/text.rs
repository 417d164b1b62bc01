//! The input's bytes, and the text that stands for them in the editor.
//!
//! A browser's editor holds only Unicode, and knows no line end but LF. So it gets a stand-in for
//! what it cannot hold or show, and each edit is carried back to the bytes.

use std::ops::Range;

use lexcore::toolkit::{Decoded, LineEnds, characters, harmless};

pub struct Text {
    /// As the lexer gets them: with no BOM, and UTF-16 decoded.
    pub bytes: Vec<u8>,
    /// Each character in the editor, and the offset of its first byte.
    shown: Vec<(char, usize)>,
    /// For each byte, where its character is in the editor. JavaScript counts in UTF-16.
    positions: Vec<Range<usize>>,
}

impl Text {
    pub fn decode(input: &[u8], line_ends: LineEnds) -> Self {
        let mut reader = Decoded::open(Box::new(input), false).expect("memory can be read");
        let (mut bytes, mut room) = (Vec::new(), [0; 16 << 10]);
        while let Ok(len @ 1..) = reader.read(&mut room) {
            bytes.extend_from_slice(&room[..len]);
        }
        let (mut shown, mut positions) = (Vec::new(), Vec::with_capacity(bytes.len()));
        let mut position = 0;
        while positions.len() < bytes.len() {
            let (character, len) = match &bytes[positions.len()..] {
                [b'\r', b'\n', ..] => ('\n', 2),
                [b'\r', ..] if line_ends == LineEnds::LfOrCr => ('\n', 1),
                &[byte, ..] if is_plain(byte) => (byte.into(), 1),
                rest => {
                    let character = characters(rest).next().unwrap_or_default();
                    (harmless(character).chars().next().unwrap_or_default(), character.len())
                }
            };
            shown.push((character, positions.len()));
            positions.resize(positions.len() + len, position..position + character.len_utf16());
            position += character.len_utf16();
        }
        Self { bytes, shown, positions }
    }

    pub fn shown(&self) -> String {
        self.shown.iter().map(|&(character, _)| character).collect()
    }

    /// Where these bytes are in the editor. A part of a character gives the whole of it.
    pub fn position_of(&self, bytes: Range<usize>) -> Range<usize> {
        let end_of_text = self.positions.last().map_or(0, |last| last.end);
        let start = self.positions.get(bytes.start).map_or(end_of_text, |first| first.start);
        start..self.positions[bytes].last().map_or(start, |last| last.end)
    }

    /// The bytes after an edit that left `new` in the editor. Those outside the edit are kept, so
    /// that typing in a CRLF or Latin-1 file does not convert it.
    pub fn edited(&self, new: &str) -> Vec<u8> {
        let new: Vec<char> = new.chars().collect();
        let is_same = |((old, _), new): &(&(char, usize), &char)| old == *new;
        let head = self.shown.iter().zip(&new).take_while(is_same).count();
        let ends = self.shown[head..].iter().rev().zip(new[head..].iter().rev());
        let tail = ends.take_while(is_same).count();

        let mut typed: String = new[head..new.len() - tail].iter().collect();
        let offset = |index| self.shown.get(index).map_or(self.bytes.len(), |&(_, offset)| offset);
        let before = &self.bytes[..offset(head)];
        let after = &self.bytes[offset(self.shown.len() - tail)..];
        // A new line ends as the first one does.
        let first_end = self.shown.iter().position(|&(character, _)| character == '\n');
        if let Some(index) = first_end.filter(|_| !before.is_empty() || !after.is_empty()) {
            let line_end = String::from_utf8_lossy(&self.bytes[offset(index)..offset(index + 1)]);
            typed = typed.replace('\n', &line_end);
        }
        [before, typed.as_bytes(), after].concat()
    }
}

/// `bytes` with a visible stand-in for each character that would not show, such as `␀` for NUL.
pub fn visible(bytes: &[u8]) -> String {
    let runs = bytes.chunk_by(|&a, &b| is_plain(a) == is_plain(b));
    runs.map(
        |run| if is_plain(run[0]) { String::from_utf8_lossy(run) } else { harmless(run).into() },
    )
    .collect()
}

fn is_plain(byte: u8) -> bool {
    matches!(byte, b'\t' | b'\n' | b' '..=b'~')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(bytes: &[u8]) -> Text {
        Text::decode(bytes, LineEnds::Lf)
    }

    #[test]
    fn a_lone_cr_ends_a_line_only_where_the_language_says_so() {
        assert_eq!(text(b"a\r\nb\rc\0\xE9\t").shown(), "a\nb␍c␀\u{FFFD}\t");
        assert_eq!(Text::decode(b"a\r\nb\rc", LineEnds::LfOrCr).shown(), "a\nb\nc");
    }

    #[test]
    fn positions_count_as_javascript_does() {
        let text = text("é\r\n😀x".as_bytes());
        let positions = [0..1, 1..2, 4..8, 8..9, 9..9].map(|bytes| text.position_of(bytes));
        assert_eq!(positions, [0..1, 0..1, 2..4, 4..5, 5..5]);
    }

    #[test]
    fn an_edit_changes_only_what_was_edited() {
        let text = text(b"\xE9\r\naa\0");
        assert_eq!(text.edited("\u{FFFD}\naaa␀"), b"\xE9\r\naaa\0");
        assert_eq!(text.edited("\u{FFFD}\na\na␀"), b"\xE9\r\na\r\na\0");
        assert_eq!(text.edited("\u{FFFD}aa"), b"\xE9aa");
        assert_eq!(text.edited("new\ntext"), b"new\ntext");
    }
}
