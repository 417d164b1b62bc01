//! `marks.csv` as the TA saved it, with each row put down to a student.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail};
use lexcore::toolkit::harmless;

use crate::spreadsheet::{Sheet, is_same_text, number, undefused};
use crate::student::is_same_id;
use crate::views::marks::{HEADING, MarksLine, MarksTable};

pub struct EditedFile {
    pub lines: Vec<MarksLine>,
    /// A line for each row or column that is not among them.
    pub problems: Vec<String>,
    /// Whether it still has each column of the heading.
    has_column: [bool; HEADING.len()],
}

impl EditedFile {
    /// `versions` are those that we wrote.
    pub fn read(bytes: &[u8], versions: &[MarksTable]) -> Result<Self> {
        let all = versions.iter().flat_map(|version| &version.lines);
        let known: BTreeMap<_, _> = all.map(|it| ((&it.key, &it.name, &it.id), it)).collect();
        let known: Vec<_> = known.into_values().collect();
        let names: Vec<_> = known.iter().map(|line| line.name.as_str()).collect();
        let has_heading =
            |sheet: &Sheet| sheet.column("mark").and(sheet.column("name").or(sheet.column("id")));
        let (sheet, _) = Sheet::read(bytes, &names, has_heading)?
            .with_context(|| format!("it has lost its heading, {}", HEADING.join(",")))?;

        let columns = HEADING.map(|heading| sheet.column(heading));
        let has_column = columns.map(|column| column.is_some());
        let mut file = Self { lines: Vec::new(), problems: Vec::new(), has_column };
        for row in sheet.body() {
            let line = MarksLine::new(columns.map(|column| undefused(sheet.cell(row, column))));
            // As when `87,5` is typed without quotes.
            let has_slid =
                sheet.row(row).len() > sheet.heading().len() && number(&line.status).is_some();
            match owner(&line, &known) {
                Ok(_) if has_slid => file.reject(&line, "has too many cells"),
                Ok(key) => file.lines.push(MarksLine { key, ..line }),
                Err(why) => file.reject(&line, &why.to_string()),
            }
        }
        file.reject_rows_that_disagree();

        let widest = sheet.body().map(|row| sheet.row(row).len()).max().unwrap_or(0);
        for column in (0..widest).filter(|&column| !columns.contains(&Some(column))) {
            if sheet.body().any(|row| !sheet.cell(row, column).is_empty()) {
                file.problems.push(format!("column {} is none of ours", column + 1));
            }
        }
        Ok(file)
    }

    fn reject(&mut self, line: &MarksLine, why: &str) {
        let name = if line.name.is_empty() { &line.id } else { &line.name };
        self.problems.push(format!("the row '{}' {why}", harmless(name.as_bytes())));
    }

    fn reject_rows_that_disagree(&mut self) {
        let all = std::mem::take(&mut self.lines);
        for line in &all {
            match all.iter().any(|other| other.key == line.key && other != line) {
                true => self.reject(line, "is there twice"),
                false => self.lines.push(line.clone()),
            }
        }
        self.problems.dedup();
    }

    /// The headings of the cells that differ, but for the name and the id.
    pub fn differences(&self, ours: &MarksLine, saved: &MarksLine) -> Vec<&'static str> {
        let (ours, saved) = (ours.cells(), saved.cells());
        let differs = |&at: &usize| self.has_column[at] && !is_same_cell(ours[at], saved[at]);
        (2..HEADING.len()).filter(differs).map(|at| HEADING[at]).collect()
    }

    /// How many cells differ. A row that only one of them has counts as one.
    pub fn distance_from(&self, version: &MarksTable) -> usize {
        let mut ours = version.by_key();
        let distance = |line: &MarksLine| {
            ours.remove(&*line.key).map_or(1, |it| self.differences(it, line).len())
        };
        self.lines.iter().map(distance).sum::<usize>() + ours.len()
    }
}

/// The key of the student whom both the name and the id fit, or else the one whom either fits.
fn owner(line: &MarksLine, known: &[&MarksLine]) -> Result<String> {
    let fit = |ours: &MarksLine| {
        // A folder's name may be all digits, and lose its zeros as an id does.
        let has_name = is_same_text(&ours.name, &line.name) || is_same_id(&ours.name, &line.name);
        let has_id = !line.id.is_empty() && !ours.id.is_empty() && is_same_id(&ours.id, &line.id);
        let is_exact = (&ours.name, &ours.id) == (&line.name, &line.id);
        u8::from(has_name && !line.name.is_empty()) + u8::from(has_id) + 2 * u8::from(is_exact)
    };
    let fits: Vec<_> = known.iter().map(|ours| (fit(ours), &ours.key)).collect();
    let best = fits.iter().map(|(fit, _)| *fit).max().filter(|&best| best > 0);
    let mut keys: Vec<_> = fits.iter().filter(|it| Some(it.0) == best).map(|it| it.1).collect();
    keys.dedup();
    match keys[..] {
        [key] => Ok(key.clone()),
        [] => bail!("is no student's"),
        _ => bail!("fits more than one student"),
    }
}

/// A spreadsheet may save 96 as `96.00`.
fn is_same_cell(ours: &str, saved: &str) -> bool {
    is_same_text(ours, saved) || number(ours).is_some() && number(ours) == number(saved)
}
