//! `--gradescope`: the `results.json` that Gradescope reads from an autograder.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde::Serialize;

use super::mark::{RuleResult, Status};
use super::result::Report;
use super::standing::Standing;
use crate::visible;

/// Gradescope would take any other output for HTML, or may one day.
const FORMAT: &str = "text";

#[derive(Serialize)]
struct Results {
    score: u8,
    output: String,
    output_format: &'static str,
    test_output_format: &'static str,
    visibility: &'static str,
    tests: Vec<Test>,
}

/// It has no score of its own, so that the total is the report's, and no sum of rounded shares.
#[derive(Serialize)]
struct Test {
    name: String,
    number: String,
    status: &'static str,
    output: String,
    output_format: &'static str,
}

/// `graded` is the report, or the error that kept the lexer from being graded.
pub fn write_gradescope(file: &Path, rules: &[Standing], graded: &Result<Report>) -> Result<()> {
    let (score, output, verdicts): (_, _, Vec<_>) = match graded {
        Ok(report) => {
            let verdicts = report.rules.iter().map(|rule| verdict(rule, report));
            (report.score.unwrap_or(0), overview(report), verdicts.collect())
        }
        Err(error) => {
            let untried = (false, "Not tried, since the lexer could not be run.".into());
            (0, format!("The lexer could not be run.\n{error:#}\n"), vec![untried; rules.len()])
        }
    };
    let tests = (1..).zip(rules).zip(verdicts).map(|((number, rule), (is_kept, said))| Test {
        name: format!("{}{}", rule.id, if rule.counts { "" } else { " (does not count)" }),
        number: format!("{number}"),
        status: if is_kept || !rule.counts { "passed" } else { "failed" },
        output: said,
        output_format: FORMAT,
    });
    let results = Results {
        score,
        output,
        output_format: FORMAT,
        test_output_format: FORMAT,
        visibility: "visible",
        tests: tests.collect(),
    };
    let json = serde_json::to_string_pretty(&results)? + "\n";
    file.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(file, json))
        .with_context(|| format!("cannot write {}", visible::path(file)))
}

/// Gradescope insists on a score, so a lexer that has none is told that its 0 is no verdict.
fn overview(report: &Report) -> String {
    match report.score {
        Some(_) => report.to_string(),
        None => format!("No verdict was reached, so this 0 is no mark. Ask the staff.\n\n{report}"),
    }
}

/// Whether the rule costs the student nothing, and what there is to say about it.
fn verdict(rule: &RuleResult, report: &Report) -> (bool, String) {
    let Standing { id, rule: sentence, .. } = rule.standing;
    let said = match rule.status {
        Status::Passed => sentence.into(),
        Status::Failed => report.entries_under(id).map(|entry| format!("{entry}\n")).collect(),
        Status::Waiting => {
            format!(
                "{sentence}\nIt waits on the fault under {}.",
                rule.waits_on.unwrap_or_default()
            )
        }
        Status::Undecided => format!("{sentence}\nNo verdict was reached."),
        Status::Untried => format!("{sentence}\nNot tried, and left out of the score."),
    };
    (matches!(rule.status, Status::Passed | Status::Untried), said)
}
