//! Reads the results that release 0.1 wrote. It stored no rows, so they are rebuilt from
//! `scores.csv` and from the students' reports. Either is enough: a TA may have moved the reports
//! away, and a rerun of that release dropped from the CSV all whom it did not mark.

use anyhow::{Context, Result, anyhow};
use bstr::ByteSlice;
use csv::{ReaderBuilder, StringRecord, Trim};
use lexcore::toolkit::harmless;
use lexgrade_search::report::{Report, RuleInfo, RuleResult};

use super::results::{REPORT, REPORT_JSON, Results, SCORES, is_reserved};
use super::row::{Row, Status};
use super::scores::{FIRST_COLUMNS, MARK, defused};
use super::site::Label;
use super::student::Student;

/// There are none unless `scores.csv` is still that release's.
pub fn rows(results: &Results, has_stored_rows: bool) -> Result<Vec<Row>> {
    let csv = results.read(SCORES)?.unwrap_or_default();
    let csv = csv.to_str_lossy();
    // Excel saves it with semicolons in much of Europe.
    let delimiter = csv.bytes().find(|byte| b",;\t".contains(byte)).unwrap_or(b',');
    let mut reader = ReaderBuilder::new();
    reader.flexible(true).trim(Trim::All).delimiter(delimiter);
    let mut reader = reader.from_reader(csv.as_bytes());
    let heading: StringRecord = reader.headers()?.iter().map(str::to_lowercase).collect();
    // A TA may have added a column of that name, so it is no proof by itself.
    if has_stored_rows && heading.iter().any(|column| column == MARK) {
        return Ok(Vec::new());
    }

    let mut rows = Vec::new();
    let folders = results.files().filter_map(|file| file.strip_suffix(REPORT)?.strip_suffix('/'));
    for folder in folders.filter(|folder| !folder.contains('/')) {
        rows.extend(from_report(results, folder)?);
    }
    for (number, record) in (2..).zip(reader.records()) {
        let record = record?;
        if !record.iter().all(str::is_empty) {
            add_from_csv(&mut rows, &heading, &record).map_err(|why| {
                anyhow!("cannot keep row {number} of {SCORES}: {why}. Put that right, or choose another --out")
            })?;
        }
    }
    Ok(rows)
}

fn from_report(results: &Results, folder: &str) -> Result<Option<Row>> {
    let mut row = blank_row(folder);
    let file = format!("{folder}/{REPORT_JSON}");
    if let Some(json) = results.read(&file)? {
        let report: Report = serde_json::from_slice(&json)
            .with_context(|| format!("cannot read {}", harmless(file.as_bytes())))?;
        row.status = if report.score.is_some() { Status::Graded } else { Status::Undecided };
        (row.score, row.remarks) = (report.score, report.remarks.join("\n"));
        row.report = Some(report);
        return Ok(Some(row));
    }
    // It says why there was no lexer, and ends as in "Score: 0\nDID NOT BUILD".
    let text = results.read(&format!("{folder}/{REPORT}"))?.unwrap_or_default();
    let text = text.to_str_lossy();
    let Some((why, end)) = text.rsplit_once("\n\n") else { return Ok(None) };
    let Some(status) = end.lines().last().and_then(status_called) else { return Ok(None) };
    (row.status, row.remarks) = (status, why.into());
    row.score = (status != Status::Undecided).then_some(0);
    Ok(Some(row))
}

/// Where the two differ the CSV is believed, since a TA may have corrected it.
fn add_from_csv(rows: &mut Vec<Row>, heading: &StringRecord, record: &StringRecord) -> Result<()> {
    let cell = |column| record.get(heading.iter().position(|name| name == column)?);
    let [name, score, status] = FIRST_COLUMNS
        .map(|column| cell(column).with_context(|| format!("it has no {column} column")));
    let (name, score, status) = (name?, score?, status?);
    let is_no = |what, text: &str| format!("'{}' is no {what}", harmless(text.as_bytes()));
    let at = rows.iter().position(|row| defused(&row.student.name).trim() == name).unwrap_or_else(
        || {
            let plain =
                name.strip_prefix('\'').filter(|plain| defused(plain) == name).unwrap_or(name);
            rows.push(blank_row(&plain.replace(['/', '\\'], "_").replacen("..", "__", 1)));
            rows.len() - 1
        },
    );
    let row = &mut rows[at];
    row.status = status_called(status).with_context(|| is_no("status", status))?;
    row.score = match score {
        "" => None,
        _ => Some(
            whole_percentage(score).with_context(|| is_no("whole score from 0 to 100", score))?,
        ),
    };

    let rules = heading.iter().zip(record).filter_map(|(id, word)| {
        let status = serde_json::from_value(word.into()).ok()?;
        let info = RuleInfo { id: id.into(), counts: word != "differs", ..RuleInfo::default() };
        Some(RuleResult { info, status, waits_on: None })
    });
    let rules: Vec<_> = rules.collect();
    if row.report.is_none() && !rules.is_empty() {
        row.report = Some(Report { rules, ..Report::default() });
    }
    Ok(())
}

/// A spreadsheet may have saved 96 as `96.0` or `96,00`.
fn whole_percentage(text: &str) -> Option<u8> {
    let number: f64 = text.replace(',', ".").parse().ok()?;
    (0..=100).find(|&whole| f64::from(whole) == number)
}

fn blank_row(folder: &str) -> Row {
    // A student called `index.html` had the folder `index.html (2)`.
    let name = folder.strip_suffix(" (2)").filter(|name| is_reserved(name)).unwrap_or(folder);
    let account = Label::of(name, true).map(|label| label.account);
    Row {
        student: Student { name: harmless(name.as_bytes()), folder: folder.into(), account },
        status: Status::Undecided,
        score: None,
        mark: None,
        report: None,
        remarks: String::new(),
        options: None,
    }
}

fn status_called(words: &str) -> Option<Status> {
    Status::ALL.into_iter().find(|status| status.words().eq_ignore_ascii_case(words))
}
