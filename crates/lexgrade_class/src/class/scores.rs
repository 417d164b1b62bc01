//! `scores.csv`, for a spreadsheet or a gradebook.

use anyhow::Result;
use csv::{Terminator, WriterBuilder};
use lexcore::toolkit::harmless;
use lexgrade_search::report::RuleInfo;

use super::row::Row;
use super::sign::Sign;

/// A column for each rule follows these. Newer columns go last, so that no older one moves.
pub const FIRST_COLUMNS: [&str; 3] = ["submission", "score", "status"];
pub const MARK: &str = "mark";
const SITE_ID: &str = "id";

/// Without it Excel takes the file to be in the system's code page.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";
/// What begins a formula, in ASCII and in the full width that East Asian Excel also takes.
const FORMULA_SIGNS: &str = "=+-@＝＋－＠";

pub fn csv(rules: &[RuleInfo], rows: &[Row]) -> Result<Vec<u8>> {
    let mut writer =
        WriterBuilder::new().terminator(Terminator::CRLF).from_writer(Vec::from(BYTE_ORDER_MARK));
    let ids = rules.iter().map(|rule| rule.id.as_str());
    writer.write_record(FIRST_COLUMNS.into_iter().chain(ids).chain([MARK, SITE_ID]))?;

    for row in rows {
        let name = defused(&row.student.name);
        let [score, mark] = [row.score, row.mark].map(figure);
        let id = row.student.account.as_ref().map(|it| defused(&harmless(it.id.as_bytes())));
        let signs =
            rules.iter().map(|rule| row.result_of(rule).map_or("", |it| Sign::of(it).word()));
        let first = [&*name, &score, row.status.words()];
        writer.write_record(
            first.into_iter().chain(signs).chain([&*mark, &id.unwrap_or_default()]),
        )?;
    }
    Ok(writer.into_inner()?)
}

/// No figure is an empty cell, and never a 0.
pub fn figure(number: Option<impl ToString>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}

/// Puts an apostrophe wherever a formula would begin. In much of Europe Excel starts a new cell at
/// each semicolon.
pub fn defused(name: &str) -> String {
    let defuse = |cell: &str| {
        let first = cell.chars().find(|&first| !first.is_whitespace() && first != '"');
        let is_formula = first.is_some_and(|first| FORMULA_SIGNS.contains(first));
        format!("{}{cell}", if is_formula { "'" } else { "" })
    };
    name.split(';').map(defuse).collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_can_be_a_formula() {
        let names = ["=1+1", " +1", "-1", "@A1", "＝1", "a;=1", "Jean-Luc; B"].map(defused);
        assert_eq!(names, ["'=1+1", "' +1", "'-1", "'@A1", "'＝1", "a;'=1", "Jean-Luc; B"]);
    }
}
