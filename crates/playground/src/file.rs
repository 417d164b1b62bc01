//! A file's bytes, and the text that stands for them in the editor.
//!
//! Nothing is lost on the way there and back. The editor's text is UTF-16, as all text is in
//! JavaScript. A byte that is no part of a character becomes a lone surrogate, as in Python's
//! `surrogateescape`: the Latin-1 `é`, which is the byte E9, becomes U+DCE9.

use wasm_bindgen::prelude::wasm_bindgen;

const FIRST_ESCAPE: u16 = 0xDC00;
const LF: u16 = b'\n' as u16;
const CR: u16 = b'\r' as u16;

#[wasm_bindgen]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8 = "UTF-8",
    Utf8WithBom = "UTF-8 with BOM",
    Utf16Le = "UTF-16LE",
    Utf16Be = "UTF-16BE",
}

/// What a line break in the editor stands for. A file that mixes line ends counts as `Lf`, so each
/// of its CRs is a character in the editor.
#[wasm_bindgen]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    Lf = "LF",
    Crlf = "CRLF",
    Cr = "CR",
}

#[wasm_bindgen(getter_with_clone)]
pub struct TextFile {
    /// The editor's text, with no BOM and with LF for each line break.
    pub units: Vec<u16>,
    pub encoding: Encoding,
    pub line_end: LineEnd,
}

/// A character of the editor's text, or the byte that an escape stands for.
type Character = Result<char, u8>;

#[wasm_bindgen]
impl TextFile {
    #[wasm_bindgen(constructor)]
    pub fn new(units: Vec<u16>, encoding: Encoding, line_end: LineEnd) -> Self {
        Self { units, encoding, line_end }
    }

    pub fn decode(bytes: &[u8]) -> Self {
        let (encoding, mut units) = match bytes {
            [0xEF, 0xBB, 0xBF, rest @ ..] => (Encoding::Utf8WithBom, from_utf8(rest)),
            [0xFF, 0xFE, rest @ ..] => (Encoding::Utf16Le, from_utf16(rest, u16::from_le_bytes)),
            [0xFE, 0xFF, rest @ ..] => (Encoding::Utf16Be, from_utf16(rest, u16::from_be_bytes)),
            _ => (Encoding::Utf8, from_utf8(bytes)),
        };
        let count = |unit| units.iter().filter(|&&other| other == unit).count();
        let crlfs = units.windows(2).filter(|pair| *pair == [CR, LF]).count();
        let line_end = match (count(CR), count(LF)) {
            (1.., 0) => LineEnd::Cr,
            (crs @ 1.., lfs) if crs == crlfs && lfs == crlfs => LineEnd::Crlf,
            _ => LineEnd::Lf,
        };
        match line_end {
            LineEnd::Cr => units.iter_mut().filter(|unit| **unit == CR).for_each(|cr| *cr = LF),
            LineEnd::Crlf => units.retain(|&unit| unit != CR),
            _ => {}
        }
        Self { units, encoding, line_end }
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.units.len());
        let mut push = |character| self.encoding.push(character, &mut bytes);
        if self.encoding != Encoding::Utf8 {
            push(Ok('\u{FEFF}'));
        }
        for character in self.characters() {
            match character {
                Ok('\n') => self.line_end.text().chars().map(Ok).for_each(&mut push),
                _ => push(character),
            }
        }
        bytes
    }
}

impl TextFile {
    /// Where each character begins, and where one more would: its offset in the UTF-8 that the
    /// lexer reads, and its position in the editor.
    pub fn character_starts(&self) -> Vec<(usize, usize)> {
        let is_utf16 = matches!(self.encoding, Encoding::Utf16Le | Encoding::Utf16Be);
        // The lexer reads two bad bytes of UTF-16 as one U+FFFD, which has three bytes.
        let mut escape_lens = if is_utf16 { [3, 0] } else { [1, 1] }.into_iter().cycle();
        let mut starts = Vec::with_capacity(self.units.len() + 1);
        let (mut offset, mut position) = (0, 0);
        for character in self.characters() {
            starts.push((offset, position));
            offset += match character {
                // A BOM that was pasted at the start is dropped like any other.
                Ok('\u{FEFF}') if position == 0 && self.encoding == Encoding::Utf8 => 0,
                Ok('\n') => self.line_end.text().len(),
                Ok(character) => character.len_utf8(),
                Err(_) => escape_lens.next().unwrap_or(1),
            };
            position += character.map_or(1, char::len_utf16);
        }
        starts.push((offset, position));
        starts
    }

    fn characters(&self) -> impl Iterator<Item = Character> {
        char::decode_utf16(self.units.iter().copied()).map(|decoded| {
            decoded.or_else(|lone| {
                let byte = u8::try_from(lone.unpaired_surrogate().wrapping_sub(FIRST_ESCAPE));
                byte.map_or(Ok(char::REPLACEMENT_CHARACTER), Err)
            })
        })
    }
}

impl Encoding {
    fn push(self, character: Character, bytes: &mut Vec<u8>) {
        let room = &mut [0; 2];
        match (character, self) {
            (Err(byte), _) => bytes.push(byte),
            (Ok(character), Self::Utf16Le) => {
                bytes.extend(character.encode_utf16(room).iter().flat_map(|it| it.to_le_bytes()));
            }
            (Ok(character), Self::Utf16Be) => {
                bytes.extend(character.encode_utf16(room).iter().flat_map(|it| it.to_be_bytes()));
            }
            (Ok(character), _) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
}

impl LineEnd {
    fn text(self) -> &'static str {
        match self {
            Self::Crlf => "\r\n",
            Self::Cr => "\r",
            _ => "\n",
        }
    }
}

fn from_utf8(bytes: &[u8]) -> Vec<u16> {
    let chunks = bytes.utf8_chunks();
    chunks.flat_map(|chunk| chunk.valid().encode_utf16().chain(escaped(chunk.invalid()))).collect()
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<u16> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let (mut units, mut at) = (Vec::new(), 0);
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(character) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            Err(_) => units.extend(escaped(&pairs[at])),
        }
        at += decoded.map_or(1, char::len_utf16);
    }
    units.extend(escaped(odd_byte));
    units
}

fn escaped(bytes: &[u8]) -> impl Iterator<Item = u16> {
    bytes.iter().map(|&byte| FIRST_ESCAPE + u16::from(byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_file_of_awkward_bytes_comes_back_whole() {
        let awkward = [0, b'\n', b'\r', b'a', 0xA9, 0xC3, 0xD8, 0xDC];
        for bom in [&b""[..], b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"] {
            for len in 0..=5 {
                for number in 0..8usize.pow(len) {
                    let mut bytes = bom.to_vec();
                    bytes.extend((0..len).map(|digit| awkward[number / 8usize.pow(digit) % 8]));
                    assert_eq!(TextFile::decode(&bytes).encode(), bytes);
                }
            }
        }
    }

    #[test]
    fn only_a_file_that_mixes_line_ends_shows_its_crs() {
        for (bytes, text, line_end) in [
            ("a", "a", LineEnd::Lf),
            ("a\r\nb\r\n", "a\nb\n", LineEnd::Crlf),
            ("a\rb\r", "a\nb\n", LineEnd::Cr),
            ("a\r\nb\n", "a\r\nb\n", LineEnd::Lf),
            ("a\r\nb\r", "a\r\nb\r", LineEnd::Lf),
        ] {
            let file = TextFile::decode(bytes.as_bytes());
            assert_eq!(String::from_utf16_lossy(&file.units), text);
            assert_eq!(file.line_end, line_end);
        }
    }

    #[test]
    fn offsets_count_as_the_lexer_does_and_positions_as_javascript_does() {
        let starts = |bytes: &[u8]| TextFile::decode(bytes).character_starts();
        assert_eq!(starts("é\r\n😀".as_bytes()), [(0, 0), (2, 1), (4, 2), (8, 4)]);
        assert_eq!(starts(b"\xEF\xBB\xBF\xE9a"), [(0, 0), (1, 1), (2, 2)]);
        assert_eq!(starts(b"\xFF\xFE\0\xD8a\0"), [(0, 0), (3, 1), (3, 2), (4, 3)]);
        let pasted = TextFile::new(vec![0xFEFF, 0x61], Encoding::Utf8, LineEnd::Lf);
        assert_eq!(pasted.character_starts(), [(0, 0), (0, 1), (1, 2)]);
    }
}
