//! Finds what the TA has typed in `marks.csv`. Nothing here reads or writes a file.
//!
//! A cell is an edit if it differs from the version that the TA opened. That need not be the
//! newest: a spreadsheet may have stayed open while late work was marked. Its old marks must not
//! pass for typed ones, so we look for the version that the file is closest to.

use anyhow::{Context, Result, bail, ensure};
use lexcore::toolkit::harmless;
use lexgrade_run::visible;

use super::edited_file::EditedFile;
use crate::records::{Change, Mark};
use crate::spreadsheet::number;
use crate::views::marks::{BY_HAND, MarksLine, MarksTable};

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

impl Edits {
    /// `versions` are those that the TA may have opened, oldest first.
    pub fn in_file(bytes: &[u8], versions: &[MarksTable]) -> Result<Self> {
        let newest = versions.last().context("lexgrade did not write it")?;
        let file = EditedFile::read(bytes, versions)?;
        let opened = match file.distance_from(newest) {
            // One changed cell is an edit, even if it brings an older value back.
            0 | 1 => newest,
            _ => versions.iter().rev().min_by_key(|it| file.distance_from(it)).unwrap_or(newest),
        };
        let table = MarksTable { seen: opened.seen, lines: Vec::new() };
        let mut edits = Self { changes: Vec::new(), problems: file.problems.clone(), table };

        let (opened, newest, mut outdated) = (opened.by_key(), newest.by_key(), Vec::new());
        for line in &file.lines {
            let (then, now) = (opened.get(&*line.key), newest.get(&*line.key));
            let (Some(then), Some(now)) = (then.or(now), now.or(then)) else { continue };
            let (typed, new) = (file.differences(then, line), file.differences(now, line));
            let is_pinned = typed.contains(&"status") && line.status.eq_ignore_ascii_case(BY_HAND);
            let is_edit = |it: &&str| new.contains(it) || is_pinned && *it == "status";
            edits.take_in(line, then, typed.iter().copied().filter(is_edit));

            // An empty cell says nothing, unless it might be meant to take a typed mark back.
            let is_stale = |heading| new.contains(&heading) && !typed.contains(&heading);
            let has_mark = !line.mark.is_empty() || now.status.starts_with(BY_HAND);
            if is_stale("comment") || is_stale("mark") && has_mark && !is_pinned {
                outdated.push(now.name.clone());
            }
        }
        if !outdated.is_empty() {
            edits.problems.push(format!(
                "it seems to be an older copy, so the newer marks and comments of {} stand. To \
                 bring back an older mark, type it and make the status '{BY_HAND}'",
                visible::list(outdated)
            ));
        }
        edits.changes.dedup();
        Ok(edits)
    }

    /// Takes in the cells under `headings`. The TA found the line as it is in `before`.
    fn take_in<'a>(
        &mut self,
        line: &MarksLine,
        before: &MarksLine,
        headings: impl Iterator<Item = &'a str>,
    ) {
        let mut taken = line;
        for heading in headings {
            match change(heading, line, self.table.seen) {
                Ok(change) => self.changes.push((line.key.clone(), change)),
                Err(why) => {
                    self.problems.push(format!("for {}, {why}", before.name));
                    taken = before;
                }
            }
        }
        self.table.lines.push(taken.clone());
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
