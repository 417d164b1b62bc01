//! The names of the files in a folder of results.

use std::path::Path;

pub const MARKS: &str = "marks.csv";
pub const SCORES: &str = "scores.csv";
pub const GRADEBOOK: &str = "gradebook.csv";
pub const PAGE: &str = "index.html";

/// These are in each student's folder, and in the record of each marking.
pub const REPORT: &str = "report.txt";
pub const REPORT_JSON: &str = "report.json";
pub const BUILD_LOG: &str = "build.log";
pub const INPUTS: &str = "inputs";
/// What an earlier format kept of a report. It is in a record, but is not handed back.
pub const FINDINGS: &str = "findings.json";

/// The folder that holds all but the views.
pub const OURS: &str = ".lexgrade";
/// The list of files that formats 1 and 2 had in its place.
pub const OLD_LEDGER: &str = ".lexgrade-files.json";

/// The folder of a record, from the top of the results.
pub fn record_folder(number: usize) -> String {
    format!("{OURS}/records/{number}")
}

/// Whether a student's folder cannot have this name.
pub fn is_reserved(name: &str) -> bool {
    [MARKS, SCORES, GRADEBOOK, PAGE].iter().any(|ours| ours.eq_ignore_ascii_case(name))
}

pub fn holds_results(folder: &Path) -> bool {
    folder.join(OURS).is_dir() || folder.join(OLD_LEDGER).is_file()
}
