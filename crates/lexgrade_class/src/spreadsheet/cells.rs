//! The text of a cell, on its way to a spreadsheet and back.

use csv::{Terminator, WriterBuilder};
use unicode_normalization::UnicodeNormalization;

/// Without it Excel takes the file to be in the system's code page.
const BOM: &str = "\u{FEFF}";
/// What begins a formula, in ASCII and in the full width that East Asian Excel also takes.
const FORMULA_SIGNS: &str = "=+-@＝＋－＠";

/// The rows are all of one length.
pub fn csv(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = WriterBuilder::new().terminator(Terminator::CRLF).from_writer(Vec::from(BOM));
    for row in rows {
        writer.write_record(row).expect("the rows are of one length");
    }
    writer.into_inner().expect("writing to memory cannot fail")
}

/// Puts an apostrophe wherever a formula would begin. In much of Europe Excel starts a new cell at
/// each semicolon.
pub fn defused(text: &str) -> String {
    let defuse = |part: &str| format!("{}{part}", if is_formula(part) { "'" } else { "" });
    text.split(';').map(defuse).collect::<Vec<_>>().join(";")
}

/// Undoes [`defused`].
pub fn undefused(text: &str) -> String {
    let undo = |part| str::strip_prefix(part, '\'').filter(|it| is_formula(it)).unwrap_or(part);
    text.split(';').map(undo).collect::<Vec<_>>().join(";")
}

fn is_formula(text: &str) -> bool {
    let first = text.chars().find(|&first| !first.is_whitespace() && first != '"');
    first.is_some_and(|first| FORMULA_SIGNS.contains(first))
}

/// As `87`, `87.5` or `87,50`. It is never negative.
pub fn number(cell: &str) -> Option<f64> {
    let number: f64 = cell.trim().replace(',', ".").parse().ok()?;
    (number.is_finite() && number.is_sign_positive()).then_some(number)
}

/// Whether a spreadsheet may have saved `ours` as `saved`. It writes `?` for a letter that its code
/// page lacks.
pub fn is_same_text(ours: &str, saved: &str) -> bool {
    let is_same = |(ours, saved): (char, char)| ours == saved || saved == '?' && !ours.is_ascii();
    ours == saved
        || ours.nfc().zip(saved.nfc()).all(is_same) && ours.nfc().count() == saved.nfc().count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_can_be_a_formula() {
        let names = ["=1+1", " +1", "-1", "@A1", "＝1", "a;=1", "'t Hart; B"];
        let cells = names.map(defused);
        assert_eq!(cells, ["'=1+1", "' +1", "'-1", "'@A1", "'＝1", "a;'=1", "'t Hart; B"]);
        assert_eq!(cells.map(|cell| undefused(&cell)), names);
    }

    #[test]
    fn a_number_may_have_either_decimal_sign() {
        assert_eq!([" 87 ", "87.5", "87,50"].map(number), [Some(87.0), Some(87.5), Some(87.5)]);
        assert_eq!(["", "-1", "NaN", "inf", "1,234.5", "8 7"].map(number), [None; 6]);
    }
}
