//! The source as the lexer reads it, and where each of its bytes is in the editor.

use std::ops::Range;

use lexcore::Place;
use lexcore::toolkit::{Decoded, Layout};

use crate::file::TextFile;

pub struct Text {
    /// With no BOM, and UTF-16 decoded.
    pub bytes: Vec<u8>,
    /// For each line of the editor, the number that the lexer gives it. A lone CR ends a line in
    /// some languages only, so this is not always 1, 2, 3.
    pub line_numbers: Vec<usize>,
    /// From [`TextFile::character_starts`].
    starts: Vec<(usize, usize)>,
}

impl Text {
    /// `input` is `file`, encoded.
    pub fn new(file: &TextFile, input: &[u8], layout: Layout) -> Self {
        let mut reader = Decoded::open(Box::new(input), false).expect("memory can be read");
        let (mut bytes, mut room) = (Vec::new(), [0; 16 << 10]);
        while let Ok(len @ 1..) = reader.read(&mut room) {
            bytes.extend_from_slice(&room[..len]);
        }
        let starts = file.character_starts();

        let (mut line_numbers, mut from, mut place) = (vec![1], 0, Place { line: 1, column: 1 });
        for &(offset, position) in &starts[1..] {
            if file.units[position - 1] == u16::from(b'\n') {
                place = layout.place_after(place, bytes.get(from..offset).unwrap_or_default());
                line_numbers.push(place.line as usize);
                from = offset;
            }
        }
        Self { bytes, line_numbers, starts }
    }

    /// Where these bytes are in the editor. A part of a character gives the whole of it.
    pub fn position_of(&self, bytes: Range<usize>) -> Range<usize> {
        let first = self.starts.partition_point(|&(offset, _)| offset <= bytes.start) - 1;
        let is_past = |&&(offset, _): &&(usize, usize)| offset >= bytes.end;
        let past = self.starts[first..].iter().find(is_past).or(self.starts.last());
        self.starts[first].1..past.map_or(0, |&(_, position)| position)
    }
}

#[cfg(test)]
mod tests {
    use lexcore::toolkit::{Columns, LineEnds};

    use super::*;

    fn text(input: &str, line_ends: LineEnds) -> Text {
        let layout = Layout { line_ends, columns: Columns::Characters };
        Text::new(&TextFile::decode(input.as_bytes()), input.as_bytes(), layout)
    }

    #[test]
    fn lines_are_numbered_as_the_language_numbers_them() {
        assert_eq!(text("a\rb\nc", LineEnds::Lf).line_numbers, [1, 2]);
        assert_eq!(text("a\rb\nc", LineEnds::LfOrCr).line_numbers, [1, 3]);
        assert_eq!(text("a\rb\r", LineEnds::Lf).line_numbers, [1, 1, 1]);
        assert_eq!(text("a\rb\r", LineEnds::LfOrCr).line_numbers, [1, 2, 3]);
    }

    #[test]
    fn a_part_of_a_character_gives_the_whole() {
        let text = text("é\r\n😀x", LineEnds::Lf);
        let positions = [0..1, 1..2, 3..4, 4..8, 8..9, 9..9].map(|bytes| text.position_of(bytes));
        assert_eq!(positions, [0..1, 0..1, 1..2, 2..4, 4..5, 5..5]);
    }
}
