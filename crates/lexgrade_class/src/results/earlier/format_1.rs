//! Format 1 stored no rows, so they are rebuilt from `scores.csv` and from the students' reports.
//! Either is enough: a TA may have moved the reports away, and a rerun dropped from the CSV all
//! whom it did not mark.

use anyhow::{Context, Result, anyhow};
use bstr::ByteSlice;
use lexcore::toolkit::harmless;
use serde_json::{Value, json};

use super::old_row::OldRow;
use crate::records::{FileMap, MarkingStatus, REPORT, REPORT_JSON, SCORES, is_reserved};
use crate::spreadsheet::{Sheet, number, undefused};

pub fn rows(files: &FileMap, scores: Option<&Sheet>) -> Result<Vec<OldRow>> {
    let mut rows = Vec::new();
    let folders = files.keys().filter_map(|file| file.strip_suffix(REPORT)?.strip_suffix('/'));
    for folder in folders.filter(|folder| !folder.contains('/')) {
        rows.extend(from_report(files, folder)?);
    }
    let Some(scores) = scores else { return Ok(rows) };
    for line in scores.body() {
        add_from_csv(&mut rows, scores, line).map_err(|why| {
            let number = line + 1;
            anyhow!("cannot keep row {number} of {SCORES}: {why}. Put that right, or choose another --out")
        })?;
    }
    Ok(rows)
}

fn from_report(files: &FileMap, folder: &str) -> Result<Option<OldRow>> {
    let mut row = blank_row(folder);
    let file = format!("{folder}/{REPORT_JSON}");
    if let Some(json) = files.get(&file) {
        let report: Value = serde_json::from_slice(json)
            .with_context(|| format!("cannot read {}", harmless(file.as_bytes())))?;
        row.score = report["score"].as_u64().and_then(|score| score.try_into().ok());
        row.status =
            if row.score.is_some() { MarkingStatus::Graded } else { MarkingStatus::Undecided };
        let remarks = report["remarks"].as_array().into_iter().flatten().filter_map(Value::as_str);
        row.remarks = remarks.collect::<Vec<_>>().join("\n");
        return Ok(Some(OldRow { findings: Some(report), ..row }));
    }
    // It says why there was no lexer, and ends as in "Score: 0\nDID NOT BUILD".
    let text = files[&format!("{folder}/{REPORT}")].to_str_lossy();
    let Some((why, end)) = text.rsplit_once("\n\n") else { return Ok(None) };
    let Some(status) = end.lines().last().and_then(status_called) else { return Ok(None) };
    let score = (status != MarkingStatus::Undecided).then_some(0);
    Ok(Some(OldRow { status, score, remarks: why.into(), ..row }))
}

/// Where the two differ the CSV is believed, since a TA may have corrected it.
fn add_from_csv(rows: &mut Vec<OldRow>, scores: &Sheet, line: usize) -> Result<()> {
    let [name, score, status] = ["submission", "score", "status"].map(|heading| {
        let column = scores.column(heading).with_context(|| format!("it has no {heading} column"));
        column.map(|column| scores.cell(line, column))
    });
    let (name, score, status) = (undefused(name?), score?, status?);
    let at = rows.iter().position(|row| row.name.trim() == name).unwrap_or_else(|| {
        rows.push(blank_row(&name.replace(['/', '\\'], "_").replacen("..", "__", 1)));
        rows.len() - 1
    });
    let row = &mut rows[at];
    let is_no = |what, text: &str| format!("'{}' is no {what}", harmless(text.as_bytes()));
    row.status = status_called(status).with_context(|| is_no("status", status))?;
    let whole = (0..=100).find(|&whole| number(score) == Some(f64::from(whole)));
    row.score = match score {
        "" => None,
        _ => Some(whole.with_context(|| is_no("whole score from 0 to 100", score))?),
    };

    let rules = scores.heading().iter().zip(scores.row(line)).skip(3).filter_map(|(id, word)| {
        let (status, counts) = match word.as_str() {
            "differs" => ("failed", false),
            "passed" | "failed" | "waiting" | "undecided" | "untried" => (word.as_str(), true),
            _ => return None,
        };
        Some(json!({ "id": id, "topic": "", "rule": "", "source": "", "counts": counts, "status": status }))
    });
    let rules: Vec<_> = rules.collect();
    if row.findings.is_none() && !rules.is_empty() {
        row.findings = Some(json!({ "rules": rules }));
    }
    Ok(())
}

fn blank_row(folder: &str) -> OldRow {
    // A student called `index.html` had the folder `index.html (2)`.
    let name = folder.strip_suffix(" (2)").filter(|name| is_reserved(name)).unwrap_or(folder);
    let folder = if is_reserved(folder) { format!("{folder} (2)") } else { folder.into() };
    OldRow { name: harmless(name.as_bytes()), folder, ..OldRow::default() }
}

fn status_called(words: &str) -> Option<MarkingStatus> {
    let all = [
        MarkingStatus::Graded,
        MarkingStatus::DidNotBuild,
        MarkingStatus::CouldNotRun,
        MarkingStatus::Undecided,
    ];
    all.into_iter().find(|status| status.words().eq_ignore_ascii_case(words))
}
