//! Every student's row, from this run and from earlier ones. A row stays until it is replaced.

use anyhow::{Context, Result};
use lexgrade_search::Grader;

use super::first_release;
use super::results::{BUILD_LOG, INPUTS, REPORT, REPORT_JSON, Results};
use super::row::Row;
use super::student::Student;
use crate::hand_in::Marked;

/// It has a JSON file for each row, named as the student's folder is. That folder is handed back,
/// and may be moved away.
const ROWS: &str = ".lexgrade-rows/";

pub struct Gradebook {
    pub results: Results,
    /// In the order of their names.
    pub rows: Vec<Row>,
}

impl Gradebook {
    pub fn open(results: Results) -> Result<Self> {
        let mut rows = Vec::<Row>::new();
        for file in results.files().filter(|file| file.starts_with(ROWS)) {
            let row = results.read(file)?.map(|json| serde_json::from_slice(&json)).transpose();
            rows.extend(
                row.with_context(|| format!("cannot read {file}; remove it to drop that row"))?,
            );
        }
        let mut book = Self { results, rows };
        for row in first_release::rows(&book.results, !book.rows.is_empty())? {
            if !book.rows.iter().any(|other| other.student.folder == row.student.folder) {
                book.store(&row)?;
                book.rows.push(row);
            }
        }
        book.sort();
        Ok(book)
    }

    /// Fails if a file that is not ours is in the way of the student's.
    pub fn ensure_room_for(&self, Student { folder, .. }: &Student) -> Result<()> {
        let files = [REPORT, REPORT_JSON, BUILD_LOG].map(|file| format!("{folder}/{file}"));
        files.iter().try_for_each(|file| self.results.ensure_free(file))
    }

    /// Replaces the student's row and their files. The row is kept here even if writing fails.
    pub fn enter(&mut self, row: Row, marked: &Marked, grader: &Grader) -> Result<()> {
        let folder = row.student.folder.clone();
        let stored = self.store(&row);
        let files = files_to_hand_back(&row, marked, grader);
        let earlier = self.rows.extract_if(.., |other| other.student.is(&row.student));
        let other_folders: Vec<_> =
            earlier.map(|it| it.student.folder).filter(|it| *it != folder).collect();
        self.rows.push(row);
        self.sort();

        stored.and_then(|()| self.results.replace_folder(&folder, &files?))?;
        // D2L gives a new attempt a new folder. The row goes first: another may soon take its name.
        for other in other_folders {
            self.results.remove(&format!("{ROWS}{other}"))?;
            self.results.replace_folder(&other, &[])?;
        }
        Ok(())
    }

    fn store(&mut self, row: &Row) -> Result<()> {
        self.results.write(&format!("{ROWS}{}", row.student.folder), &serde_json::to_vec(row)?)
    }

    fn sort(&mut self) {
        self.rows
            .sort_by_cached_key(|row| (row.student.name.to_lowercase(), row.student.name.clone()));
    }
}

/// Each with its name in the student's folder.
fn files_to_hand_back(
    row: &Row,
    marked: &Marked,
    grader: &Grader,
) -> Result<Vec<(String, Vec<u8>)>> {
    let mut files = Vec::new();
    if !marked.log.is_empty() {
        files.push((BUILD_LOG.into(), marked.log.clone()));
    }
    let Ok(report) = marked.report() else {
        let (why, verdict) = (&row.remarks, row.status.words().to_uppercase());
        let figures = row.mark.map(|it| format!("Mark: {it}\nScore: {it}\n")).unwrap_or_default();
        files.push((REPORT.into(), format!("{why}\n\n{figures}{verdict}\n").into()));
        return Ok(files);
    };
    let inputs = grader.files_to_save(report)?.into_iter();
    files.extend(inputs.map(|(name, text)| (format!("{INPUTS}/{name}"), text)));
    files.push((REPORT_JSON.into(), (serde_json::to_string_pretty(report)? + "\n").into()));
    files.push((REPORT.into(), report.to_string().into()));
    Ok(files)
}
