//! A CSV file that remembers where each cell lies, so that one can change and all else stay.

use std::ops::Range;

use anyhow::Result;
use csv_core::{ReadFieldResult, ReaderBuilder};
use encoding_rs::Encoding;

use super::encoding::{decode, encode};

/// Room for a title, and some empty rows below it.
const DEEPEST_HEADING: usize = 20;

pub struct Sheet {
    /// Each cell is trimmed. Rows may differ in length.
    rows: Vec<Vec<String>>,
    /// Where each cell lies in `text`, with its quotes.
    spans: Vec<Vec<Range<usize>>>,
    /// The position of the heading among the rows.
    heading: usize,
    text: String,
    encoding: &'static Encoding,
    pub separator: u8,
}

impl Sheet {
    /// Tries each separator, and each of the first rows as the heading, until `recognise` makes
    /// something of the sheet. `names` are likely to be in it, and help to tell its encoding.
    pub fn read<T>(
        bytes: &[u8],
        names: &[&str],
        recognise: impl Fn(&Self) -> Option<T>,
    ) -> Result<Option<(Self, T)>> {
        let (text, encoding) = decode(bytes, names)?;
        for separator in *b",;\t" {
            let (rows, spans) = split(&text, separator);
            let mut sheet =
                Self { rows, spans, heading: 0, text: text.clone(), encoding, separator };
            for heading in 0..sheet.rows.len().min(DEEPEST_HEADING) {
                sheet.heading = heading;
                if let Some(found) = recognise(&sheet) {
                    return Ok(Some((sheet, found)));
                }
            }
        }
        Ok(None)
    }

    pub fn heading(&self) -> &[String] {
        &self.rows[self.heading]
    }

    /// Case does not matter.
    pub fn column(&self, name: &str) -> Option<usize> {
        self.heading().iter().position(|heading| heading.eq_ignore_ascii_case(name))
    }

    /// The positions of the rows below the heading, but for those that are empty.
    pub fn body(&self) -> impl Iterator<Item = usize> {
        let is_filled = |&row: &usize| self.rows[row].iter().any(|cell| !cell.is_empty());
        (self.heading + 1..self.rows.len()).filter(is_filled)
    }

    pub fn row(&self, row: usize) -> &[String] {
        &self.rows[row]
    }

    /// It is empty if the sheet has no such column, or the row is too short.
    pub fn cell(&self, row: usize, column: impl Into<Option<usize>>) -> &str {
        column.into().and_then(|column| self.rows[row].get(column)).map_or("", String::as_str)
    }

    /// The file with numbers in some cells of one column. `numbers` are in the order of their rows.
    pub fn with_numbers(&self, column: usize, numbers: &[(usize, String)]) -> Vec<u8> {
        let separator = char::from(self.separator);
        let (mut text, mut copied) = (String::new(), 0);
        for (row, number) in numbers {
            let spans = &self.spans[*row];
            let end = spans.last().map_or(0, |last| last.end);
            let span = spans.get(column).cloned().unwrap_or(end..end);
            text += &self.text[copied..span.start];
            text.extend(std::iter::repeat_n(separator, (column + 1).saturating_sub(spans.len())));
            let is_quoted = self.text[span.clone()].starts_with('"') || number.contains(separator);
            text += &if is_quoted { format!("\"{number}\"") } else { number.clone() };
            copied = span.end;
        }
        encode(&(text + &self.text[copied..]), self.encoding)
    }
}

fn split(text: &str, separator: u8) -> (Vec<Vec<String>>, Vec<Vec<Range<usize>>>) {
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (mut rows, mut spans, mut row) = (Vec::new(), Vec::new(), Vec::new());
    let mut cell = vec![0; text.len() + 1];
    let (mut start, mut end, mut length) = (0, 0, 0);
    loop {
        let (result, read, written) =
            reader.read_field(&text.as_bytes()[end..], &mut cell[length..]);
        (end, length) = (end + read, length + written);
        match result {
            ReadFieldResult::Field { record_end } => {
                let value = String::from_utf8_lossy(&cell[..length]).trim().replace("\r\n", "\n");
                // The last byte that was read ended the cell, unless the file did.
                row.push((value, start..end - read.min(1)));
                (start, length) = (end, 0);
                if record_end {
                    let (values, places) = row.drain(..).unzip();
                    rows.push(values);
                    spans.push(places);
                }
            }
            ReadFieldResult::End => return (rows, spans),
            ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

    use super::*;

    fn read(bytes: &[u8]) -> Sheet {
        Sheet::read(bytes, &["Зоя"], |sheet| sheet.column("mark")).unwrap().unwrap().0
    }

    #[test]
    fn only_the_chosen_cells_change() {
        let before = "Lab 1\r\n\r\nname;Mark;x\r\n\"a\r\n;b\";\"1\"; \"\r\n;;\nc;2\rd\r\ne;";
        let sheet = read(before.as_bytes());
        let numbers: Vec<_> = sheet.body().map(|row| (row, format!("{row},5"))).collect();
        assert_eq!(
            String::from_utf8(sheet.with_numbers(1, &numbers)).unwrap(),
            "Lab 1\r\n\r\nname;Mark;x\r\n\"a\r\n;b\";\"2,5\"; \"\r\n;;\nc;4,5\rd;5,5\r\ne;6,5"
        );
    }

    #[test]
    fn the_encoding_is_found_and_kept() {
        for (bom, name, encoding) in [
            ("", "李 Zoë", UTF_8),
            ("\u{FEFF}", "李 Zoë", UTF_8),
            ("\u{FEFF}", "李 Zoë", UTF_16LE),
            ("\u{FEFF}", "李 Zoë", UTF_16BE),
            ("", "李 Zoë", UTF_16LE),
            ("", "Zoë", WINDOWS_1252),
            ("", "Зоя", WINDOWS_1251),
        ] {
            let file = |mark| encode(&format!("{bom}\"name\"\tmark\n{name}\t{mark}\n"), encoding);
            let sheet = read(&file(1));
            assert_eq!(sheet.cell(1, sheet.column("name")), name);
            assert_eq!(sheet.with_numbers(1, &[(1, "2".into())]), file(2));
        }
    }
}
