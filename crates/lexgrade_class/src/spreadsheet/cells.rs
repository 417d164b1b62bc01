//! The text of a cell, on its way to a spreadsheet and back.

use csv::{Terminator, WriterBuilder};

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

/// As `87`, `87.5` or `87,50`.
pub fn number(cell: &str) -> Option<f64> {
    let cell = cell.trim().replace(',', ".");
    cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.').then(|| cell.parse().ok())?
}

/// Whether a spreadsheet may have saved `ours` as `saved`. It writes `?` for a letter that its code
/// page lacks.
pub fn is_same_text(ours: &str, saved: &str) -> bool {
    let is_same = |(ours, saved): (char, char)| ours == saved || saved == '?' && !ours.is_ascii();
    ours.chars().count() == saved.chars().count() && ours.chars().zip(saved.chars()).all(is_same)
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
    fn a_number_has_only_digits_and_one_decimal_sign() {
        assert_eq!([" 87 ", "87.5", "87,50"].map(number), [Some(87.0), Some(87.5), Some(87.5)]);
        assert_eq!(["", "-1", "NaN", "1e2", "1,234.5", "8 7"].map(number), [None; 6]);
    }
}
