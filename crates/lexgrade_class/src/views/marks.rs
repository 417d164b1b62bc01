//! `marks.csv`, which is for people to read and to type in.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::class::Class;
pub use super::row::BY_HAND;
use super::row::{Row, figure};
use crate::spreadsheet::{csv, defused};

pub const HEADING: [&str; 7] = ["name", "id", "mark", "status", "late", "tests", "comment"];

/// One version of the file.
#[derive(Clone, Serialize, Deserialize)]
pub struct MarksTable {
    /// The number of the last record that it was made from.
    pub seen: usize,
    pub lines: Vec<MarksLine>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MarksLine {
    /// The student's key. It is not in the file.
    pub key: String,
    pub name: String,
    pub id: String,
    pub mark: String,
    pub status: String,
    pub late: String,
    pub tests: String,
    pub comment: String,
}

impl MarksTable {
    pub fn of(class: &Class) -> Self {
        Self { seen: class.last_record, lines: class.rows.iter().map(MarksLine::of).collect() }
    }

    pub fn by_key(&self) -> HashMap<&str, &MarksLine> {
        self.lines.iter().map(|line| (line.key.as_str(), line)).collect()
    }

    pub fn csv(&self) -> Vec<u8> {
        let rows = [HEADING].into_iter().chain(self.lines.iter().map(MarksLine::cells));
        csv(rows.map(|cells| cells.map(defused).into()))
    }
}

impl MarksLine {
    fn of(row: &Row) -> Self {
        let is_late = row.shown.is_some_and(|shown| shown.marking.attempt.is_late);
        Self {
            key: row.student.key.clone(),
            name: row.name.trim().into(),
            id: row.student.any_id().into(),
            mark: figure(row.mark()),
            status: row.status().into(),
            late: if is_late { "yes" } else { "" }.into(),
            // A spreadsheet would take `3/4` for a date.
            tests: figure(row.assessment().and_then(|assessment| assessment.tests_passed)),
            comment: row.comment.into(),
        }
    }

    /// `cells` are in the order of the heading.
    pub fn new(cells: [String; 7]) -> Self {
        let [name, id, mark, status, late, tests, comment] = cells;
        Self { key: String::new(), name, id, mark, status, late, tests, comment }
    }

    pub fn cells(&self) -> [&str; 7] {
        [&self.name, &self.id, &self.mark, &self.status, &self.late, &self.tests, &self.comment]
    }
}
