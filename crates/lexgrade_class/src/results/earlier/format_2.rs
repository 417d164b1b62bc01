//! Format 2 kept a JSON file for each row.

use anyhow::{Context, Result};
use lexcore::toolkit::harmless;
use serde::Deserialize;
use serde_json::Value;

use super::old_row::OldRow;
use crate::records::{FileMap, MarkingStatus};

pub const ROWS: &str = ".lexgrade-rows";

#[derive(Deserialize)]
struct StoredRow {
    student: StoredStudent,
    status: MarkingStatus,
    score: Option<u8>,
    mark: Option<u8>,
    findings: Option<Value>,
    remarks: String,
    options: Option<String>,
}

#[derive(Deserialize)]
struct StoredStudent {
    name: String,
    folder: String,
    account: Option<Account>,
}

#[derive(Deserialize)]
struct Account {
    name: String,
    id: String,
}

/// Their files are taken out of `files`.
pub fn take_rows(files: &mut FileMap) -> Result<Vec<OldRow>> {
    let (rows, others) =
        std::mem::take(files).into_iter().partition(|(file, _)| file.starts_with(ROWS));
    *files = others;
    let read = |(file, json): (String, Vec<u8>)| {
        let row = serde_json::from_slice(&json).with_context(|| {
            format!("cannot read {}; remove it to drop that row", harmless(file.as_bytes()))
        });
        let StoredRow { student, status, score, mark, findings, remarks, options } = row?;
        let StoredStudent { name, folder, account } = student;
        let account = account.map(|Account { name, id }| (name, id));
        Ok(OldRow { name, folder, account, status, score, mark, findings, remarks, options })
    };
    rows.into_iter().map(read).collect()
}
