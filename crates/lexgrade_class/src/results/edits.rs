//! Finds what the TA has typed in `marks.csv`. Nothing here reads or writes a file.
//!
//! A cell is an edit if it differs from the version that the TA opened. That need not be the
//! newest: a spreadsheet may have stayed open while late work was marked. Its old marks must not
//! pass for typed ones, so we look for the version that the file is closest to.

use std::collections::{BTreeMap, HashMap};

use anyhow::{Context, Result, bail, ensure};
use lexcore::toolkit::harmless;
use lexgrade_run::visible;

use crate::records::{Change, Mark};
use crate::spreadsheet::{Sheet, is_same_text, number, undefused};
use crate::student::is_same_id;
use crate::views::marks::{BY_HAND, HEADING, MarksLine, MarksTable};

/// In the status cell, it removes the row.
const REMOVE: &str = "remove";

pub struct Edits {
    /// Each with the key of its student.
    pub changes: Vec<(String, Change)>,
    /// A line for each thing that cannot be taken in.
    pub problems: Vec<String>,
    /// What was taken in of the file. The TA may go on from it.
    pub table: MarksTable,
}

/// `versions` are those that the TA may have opened, oldest first.
pub fn edits(bytes: &[u8], versions: &[MarksTable]) -> Result<Edits> {
    let newest = versions.last().context("lexgrade did not write it")?;
    let known: BTreeMap<_, _> = versions
        .iter()
        .flat_map(|it| &it.lines)
        .map(|it| ((&it.key, &it.name, &it.id), it))
        .collect();
    let known: Vec<_> = known.into_values().collect();
    let names: Vec<_> = known.iter().map(|line| line.name.as_str()).collect();
    let has_heading =
        |sheet: &Sheet| sheet.column("mark").and(sheet.column("name").or(sheet.column("id")));
    let (sheet, _) = Sheet::read(bytes, &names, has_heading)?
        .with_context(|| format!("it has lost its heading, {}", HEADING.join(",")))?;

    let file = EditedFile::of(&sheet, &known);
    let distance = |version: &&MarksTable| file.distance_from(version);
    // One changed cell is an edit, even if it brings an older value back.
    let closest = versions.iter().rev().min_by_key(distance).filter(|_| distance(&newest) > 1);
    Ok(file.edits_since(closest.unwrap_or(newest), newest))
}

/// The TA's file, with each row put down to a student.
struct EditedFile {
    lines: Vec<MarksLine>,
    /// Whether it still has each column of the heading.
    has_column: [bool; 7],
    problems: Vec<String>,
}

impl EditedFile {
    fn of(sheet: &Sheet, known: &[&MarksLine]) -> Self {
        let columns = HEADING.map(|heading| sheet.column(heading));
        let (mut lines, mut problems) = (Vec::<MarksLine>::new(), Vec::new());
        for row in sheet.body() {
            let line = MarksLine::new(columns.map(|column| undefused(sheet.cell(row, column))));
            let name =
                harmless(if line.name.is_empty() { &line.id } else { &line.name }.as_bytes());
            // As when `87,5` is typed without quotes.
            let has_slid =
                sheet.row(row).len() > sheet.heading().len() && number(&line.status).is_some();
            match owner(&line, known) {
                Ok(_) if has_slid => problems.push(format!("the row of {name} has too many cells")),
                Ok(key) => lines.push(MarksLine { key, ..line }),
                Err(why) => problems.push(format!("the row '{name}' {why}")),
            }
        }
        let widest = sheet.body().map(|row| sheet.row(row).len()).max().unwrap_or(0);
        for column in (0..widest).filter(|&column| !columns.contains(&Some(column))) {
            if sheet.body().any(|row| !sheet.cell(row, column).is_empty()) {
                problems.push(format!("column {} is none of ours", column + 1));
            }
        }

        let twice: Vec<_> = lines
            .iter()
            .filter(|a| lines.iter().any(|b| a.key == b.key && *a != b))
            .cloned()
            .collect();
        problems.extend(
            twice.iter().map(|line| format!("{} has two rows", harmless(line.name.as_bytes()))),
        );
        problems.dedup();
        lines.retain(|line| !twice.contains(line));
        Self { lines, has_column: columns.map(|column| column.is_some()), problems }
    }

    /// The headings of the cells that differ, but for the name and the id.
    fn differences(&self, ours: &MarksLine, theirs: &MarksLine) -> Vec<&'static str> {
        let (ours, theirs) = (ours.cells(), theirs.cells());
        let differs = |&at: &usize| self.has_column[at] && !is_same_cell(ours[at], theirs[at]);
        (2..HEADING.len()).filter(differs).map(|at| HEADING[at]).collect()
    }

    /// How many cells differ. A row that only one of them has counts as one.
    fn distance_from(&self, version: &MarksTable) -> usize {
        let mut ours = by_key(version);
        let distance = |line: &MarksLine| {
            ours.remove(&*line.key).map_or(1, |it| self.differences(it, line).len())
        };
        self.lines.iter().map(distance).sum::<usize>() + ours.len()
    }

    fn edits_since(mut self, opened: &MarksTable, newest: &MarksTable) -> Edits {
        let (opened_lines, newest_lines) = (by_key(opened), by_key(newest));
        let (mut changes, mut outdated, mut lines) = (Vec::new(), Vec::new(), Vec::new());
        for line in &self.lines {
            let (then, now) = (opened_lines.get(&*line.key), newest_lines.get(&*line.key));
            let (Some(then), Some(now)) = (then.or(now), now.or(then)) else { continue };
            let (since_then, since_now) =
                (self.differences(then, line), self.differences(now, line));
            for heading in &since_now {
                let is_old = *heading == "comment"
                    || *heading == "mark"
                        && (!line.mark.is_empty() || now.status.starts_with(BY_HAND));
                if is_old && !since_then.contains(heading) && !since_then.contains(&"status") {
                    outdated.push(now.name.clone());
                }
            }
            let is_pinned = line.status.eq_ignore_ascii_case(BY_HAND);
            let is_edit = |it: &&str| since_now.contains(it) || *it == "status" && is_pinned;
            let mut taken = line;
            for heading in since_then.iter().copied().filter(is_edit) {
                match change(heading, line, opened.seen) {
                    Ok(change) => changes.push((line.key.clone(), change)),
                    Err(why) => {
                        self.problems.push(format!("for {}, {why}", now.name));
                        taken = then;
                    }
                }
            }
            lines.push(taken.clone());
        }
        if !outdated.is_empty() {
            outdated.dedup();
            self.problems.push(format!(
                "it seems to be an older copy, so the newer marks and comments of {} stand. To \
                 bring back an older mark, type it and make the status '{BY_HAND}'",
                visible::list(outdated)
            ));
        }
        changes.dedup();
        Edits { changes, problems: self.problems, table: MarksTable { seen: opened.seen, lines } }
    }
}

/// The key of the student whom both the name and the id fit, or else the one whom either fits.
fn owner(line: &MarksLine, known: &[&MarksLine]) -> Result<String> {
    let fit = |ours: &MarksLine| {
        let has_name = is_same_text(&ours.name, &line.name) || is_same_id(&ours.name, &line.name);
        let has_id = !line.id.is_empty() && !ours.id.is_empty() && is_same_id(&ours.id, &line.id);
        let is_exact = (&ours.name, &ours.id) == (&line.name, &line.id);
        u8::from(has_name && !line.name.is_empty()) + u8::from(has_id) + 2 * u8::from(is_exact)
    };
    let best = known.iter().map(|ours| fit(ours)).max().filter(|&best| best > 0);
    let mut keys: Vec<_> =
        known.iter().filter(|ours| Some(fit(ours)) == best).map(|it| &it.key).collect();
    keys.dedup();
    match keys[..] {
        [key] => Ok(key.clone()),
        [] => bail!("is no student's"),
        _ => bail!("fits more than one student"),
    }
}

/// What a new value in the cell under `heading` asks for.
fn change(heading: &str, line: &MarksLine, seen: usize) -> Result<Change> {
    let has_status = |status: &str| line.status.eq_ignore_ascii_case(status);
    Ok(match heading {
        "comment" => Change::Comment(line.comment.clone()),
        "status" if has_status(REMOVE) => Change::RemoveRow,
        "mark" if line.mark.is_empty() => Change::TakeMarkBack,
        "mark" => Change::TypeMark { mark: mark_in(&line.mark)?, seen },
        "status" if has_status(BY_HAND) => Change::TypeMark { mark: mark_in(&line.mark)?, seen },
        _ => bail!("the cell under '{heading}' was changed"),
    })
}

fn mark_in(cell: &str) -> Result<Mark> {
    let mark = number(cell.trim_end_matches('%')).unwrap_or(Mark::NAN);
    ensure!(mark <= 100.0, "'{}' is no mark from 0 to 100", harmless(cell.as_bytes()));
    Ok((mark * 100.0).round() / 100.0)
}

/// A spreadsheet may save 96 as `96.00`.
fn is_same_cell(ours: &str, saved: &str) -> bool {
    is_same_text(ours, saved) || number(ours).is_some() && number(ours) == number(saved)
}

fn by_key(table: &MarksTable) -> HashMap<&str, &MarksLine> {
    table.lines.iter().map(|line| (line.key.as_str(), line)).collect()
}
