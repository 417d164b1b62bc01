//! `scores.csv`, for a spreadsheet or a gradebook.

use anyhow::Result;
use csv::{Terminator, WriterBuilder};

use super::mark::{Mark, Sign};
use crate::report::Standing;

/// Without it Excel takes the file to be in the system's code page.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";
/// What begins a formula, in ASCII and in the full width that East Asian Excel also takes.
const FORMULA_SIGNS: &str = "=+-@＝＋－＠";

pub fn csv(rules: &[Standing], marks: &[Mark]) -> Result<Vec<u8>> {
    let mut writer =
        WriterBuilder::new().terminator(Terminator::CRLF).from_writer(Vec::from(BYTE_ORDER_MARK));
    let mut heading = vec!["submission", "score", "status"];
    heading.extend(rules.iter().map(|rule| rule.id));
    writer.write_record(&heading)?;

    for Mark { submission, outcome } in marks {
        let name = defused(&submission.name);
        let score = outcome.score().map(|score| score.to_string()).unwrap_or_default();
        let mut row = vec![&*name, &score, outcome.status()];
        row.extend(outcome.rules().iter().map(|rule| Sign::of(rule).word()));
        row.resize(heading.len(), "");
        writer.write_record(row)?;
    }
    Ok(writer.into_inner()?)
}

/// Puts an apostrophe wherever a formula would begin. In much of Europe Excel starts a new cell at
/// each semicolon.
fn defused(name: &str) -> String {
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
