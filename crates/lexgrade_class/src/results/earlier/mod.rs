//! Turns a folder of results in an earlier format into records.
//!
//! | Format | Last written by | What it kept of a student |
//! |---|---|---|
//! | 1 | commit d1ecda4 | Their line in `scores.csv`, and their folder |
//! | 2 | commit 8fe875b | Their row as JSON in `.lexgrade-rows`, and their folder |

mod format_1;
mod format_2;
mod old_row;

use std::path::{Component, Path};
use std::{fs, io};

use anyhow::{Context, Result};
use lexgrade_run::visible;
use serde_json::Value;

use crate::records::{
    ClassRun, FileMap, OLD_LEDGER, OURS, PAGE, REPORT_JSON, Record, SCORES, Stored,
};
use crate::spreadsheet::{Sheet, defused};
use old_row::OldRow;

#[derive(Default)]
pub struct Earlier {
    pub first_records: Vec<(Record, FileMap)>,
    /// Each file that the earlier release wrote, with its bytes if it is safe to replace them.
    pub written: Vec<(String, Option<Vec<u8>>)>,
}

impl Earlier {
    /// There is nothing in it if `root` holds no results.
    pub fn read(root: &Path) -> Result<Self> {
        let mut files = listed_files(root)?;
        let scores = files.get(SCORES).map_or(&[][..], Vec::as_slice);
        let sheet = Sheet::read(scores, &[], |sheet| sheet.column("submission")).ok().flatten();
        let sheet = sheet.map(|(sheet, _)| sheet);
        let mut rows = format_2::take_rows(&mut files)?;
        if rows.is_empty() {
            rows = format_1::rows(&files, sheet.as_ref())?;
        }
        let is_safe = |file: &str| match file.split_once('/') {
            Some((folder, _)) => rows.iter().any(|row| row.folder == folder),
            None => {
                file != SCORES || sheet.as_ref().is_some_and(|sheet| is_as_written(sheet, &rows))
            }
        };
        let written =
            files.iter().map(|(file, bytes)| (file.clone(), is_safe(file).then(|| bytes.clone())));
        let mut earlier = Self { first_records: Vec::new(), written: written.collect() };
        if !rows.is_empty() {
            let tables = files.iter().filter(|(file, _)| [SCORES, PAGE].contains(&file.as_str()));
            let tables = tables.map(|(file, bytes)| (file.clone(), bytes.clone())).collect();
            earlier
                .first_records
                .push((Record::Run(run_of(&rows, sheet.as_ref(), &files)), tables));
            earlier.first_records.extend(rows.into_iter().map(|row| row.into_record(&files)));
        }
        Ok(earlier)
    }

    pub fn records(&self) -> Vec<Stored> {
        let stored = |(number, (record, _)): (usize, &(Record, FileMap))| Stored {
            number,
            record: record.clone(),
        };
        (1..).zip(&self.first_records).map(stored).collect()
    }

    /// Moves away what only an earlier release reads. That release then refuses the folder, and so
    /// cannot overwrite a table.
    pub fn retire(root: &Path) -> Result<()> {
        for name in [format_2::ROWS, OLD_LEDGER] {
            let (from, to) = (root.join(name), root.join(OURS).join(name.trim_start_matches('.')));
            if from.exists() && !to.exists() {
                fs::rename(&from, to)
                    .with_context(|| format!("cannot move {}", visible::path(&from)))?;
            }
        }
        Ok(())
    }
}

/// The files that the old ledger lists, but for those that have been moved away.
fn listed_files(root: &Path) -> Result<FileMap> {
    let cannot_read = |file: &str| format!("cannot read {}", visible::path(&root.join(file)));
    let names: Vec<String> = match fs::read(root.join(OLD_LEDGER)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
        read => read.and_then(|json| Ok(serde_json::from_slice(&json)?)),
    }
    .with_context(|| cannot_read(OLD_LEDGER))?;
    let is_below_root =
        |file: &str| Path::new(file).components().all(|it| matches!(it, Component::Normal(_)));
    let mut files = FileMap::new();
    for file in names.into_iter().filter(|file| is_below_root(file) && root.join(file).is_file()) {
        let bytes = fs::read(root.join(&file)).with_context(|| cannot_read(&file))?;
        files.insert(file, bytes);
    }
    Ok(files)
}

/// The run that left these rows, as far as they tell.
fn run_of(rows: &[OldRow], scores: Option<&Sheet>, files: &FileMap) -> ClassRun {
    let headings = scores.map_or(&[][..], Sheet::heading).iter().map(String::as_str);
    let lists = rows.iter().filter_map(|row| row.findings.as_ref()?["rules"].as_array());
    let ids = lists.flatten().filter_map(|rule| rule["id"].as_str());
    let mut run = ClassRun::default();
    for id in headings.filter(|heading| is_rule_id(heading)).chain(ids) {
        if !run.rules.iter().any(|known| known == id) {
            run.rules.push(id.into());
        }
    }
    let by_options =
        rows.iter().find_map(|row| Some(row.options.as_ref()?.split(' ').next()?.to_owned()));
    let by_report = || {
        let (_, json) = files.iter().find(|(file, _)| file.ends_with(REPORT_JSON))?;
        Some(serde_json::from_slice::<Value>(json).ok()?["program"].as_str()?.to_owned())
    };
    ClassRun { program: by_options.or_else(by_report).unwrap_or_default(), ..run }
}

/// Whether `scores.csv` says nothing that the rows do not. The TA may have typed in it.
fn is_as_written(scores: &Sheet, rows: &[OldRow]) -> bool {
    const COLUMNS: [&str; 5] = ["submission", "score", "status", "mark", "id"];
    let figure = |number: Option<u8>| number.map(|it| it.to_string()).unwrap_or_default();
    let is_known = |line: usize| {
        let cells = COLUMNS.map(|column| scores.cell(line, scores.column(column)));
        let is_same = |row: &OldRow| {
            cells[..4]
                == [
                    defused(&row.name).trim(),
                    &figure(row.score),
                    row.status.words(),
                    &figure(row.mark),
                ]
        };
        scores.row(line).len() == scores.heading().len() && rows.iter().any(is_same)
    };
    scores.heading().iter().all(|it| COLUMNS.contains(&it.as_str()) || is_rule_id(it))
        && scores.body().all(is_known)
}

/// As `keyword.each`.
fn is_rule_id(heading: &str) -> bool {
    let is_word =
        |word: &str| !word.is_empty() && !word.contains(|it: char| it.is_uppercase() || it == ' ');
    heading.split_once('.').is_some_and(|(topic, rest)| is_word(topic) && is_word(rest))
}
