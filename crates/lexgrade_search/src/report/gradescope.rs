//! `--gradescope`: the `results.json` that Gradescope reads from an autograder.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use lexgrade_run::{output, visible};
use serde::Serialize;

use super::mark::{RuleResult, Status};
use super::result::Report;
use super::rule_info::RuleInfo;
use super::text::why_not_passed;

/// Gradescope would take any other output for HTML, or may one day.
const FORMAT: &str = "text";
/// Gradescope insists on a score, so a lexer that has none gets 0 and this line.
const NO_MARK: &str = "So this 0 is no mark. Ask the staff.";

#[derive(Serialize)]
struct ResultsFile {
    score: u8,
    output: String,
    output_format: &'static str,
    test_output_format: &'static str,
    visibility: &'static str,
    tests: Vec<Test>,
}

/// It has no score of its own, so that the total is the report's mark, and no sum of rounded shares.
#[derive(Serialize)]
struct Test {
    name: String,
    number: String,
    status: &'static str,
    output: String,
    output_format: &'static str,
}

/// The results file. From the start of a grading, it is valid at every moment.
pub struct Gradescope<'a> {
    file: &'a Path,
}

impl<'a> Gradescope<'a> {
    /// Writes what a student should read if we are stopped before the end.
    pub fn begin(file: &'a Path) -> Result<Self> {
        let this = Self { file };
        if this.can_be_replaced() {
            let why = "Grading did not finish. It may have run out of time or memory.";
            this.write(0, format!("{why}\n{NO_MARK}\n"), Vec::new())?;
        }
        Ok(this)
    }

    pub fn graded(&self, report: &Report) -> Result<()> {
        let rules = report.rules.iter().map(|rule| {
            let (is_kept, said) = verdict(rule, report);
            Test::of_rule(&rule.info, is_kept, said)
        });
        let course_tests = report.programs.iter().filter(|_| report.course_tests);
        let course_tests =
            course_tests.map(|test| Test::of_course(&test.name, test.right, test.to_string()));
        let output = match report.mark {
            Some(_) => report.to_string(),
            None => format!("No verdict was reached.\n{NO_MARK}\n\n{report}"),
        };
        self.write(report.mark.unwrap_or(0), output, rules.chain(course_tests).collect())
    }

    /// The lexer did not build, or does not start.
    pub fn not_run<'b>(
        &self,
        rules: &[RuleInfo],
        course_tests: impl Iterator<Item = &'b str>,
        why: &str,
    ) -> Result<()> {
        let untried = "Not tried, since the lexer could not be run.";
        let rules = rules.iter().map(|rule| Test::of_rule(rule, false, untried.into()));
        let tests = rules.chain(course_tests.map(|it| Test::of_course(it, false, untried.into())));
        self.write(0, format!("The lexer could not be run.\n{why}\n"), tests.collect())
    }

    /// The student is not known to be at fault.
    pub fn undecided(&self, why: &str) -> Result<()> {
        self.write(0, format!("No verdict was reached.\n{NO_MARK}\n\n{why}\n"), Vec::new())
    }

    fn write(&self, score: u8, output: String, mut tests: Vec<Test>) -> Result<()> {
        (1..).zip(&mut tests).for_each(|(number, test)| test.number = format!("{number}"));
        let results = ResultsFile {
            score,
            output,
            output_format: FORMAT,
            test_output_format: FORMAT,
            visibility: "visible",
            tests,
        };
        let json = serde_json::to_string_pretty(&results)? + "\n";
        match self.can_be_replaced() {
            true => output::write_whole(self.file, json.as_bytes()),
            false => fs::write(self.file, json),
        }
        .with_context(|| format!("cannot write {}", visible::path(self.file)))
    }

    /// `/dev/stdout` cannot, and gets only the last results.
    fn can_be_replaced(&self) -> bool {
        self.file.symlink_metadata().ok().is_none_or(|found| found.is_file())
    }
}

impl Test {
    fn new(name: String, has_passed: bool, output: String) -> Self {
        let status = if has_passed { "passed" } else { "failed" };
        Self { name, number: String::new(), status, output, output_format: FORMAT }
    }

    fn of_course(name: &str, has_passed: bool, output: String) -> Self {
        Self::new(format!("test {name}"), has_passed, output)
    }

    fn of_rule(rule: &RuleInfo, is_kept: bool, output: String) -> Self {
        let name = format!("{}{}", rule.id, if rule.counts { "" } else { " (does not count)" });
        Self::new(name, is_kept || !rule.counts, output)
    }
}

/// Whether the rule costs the student nothing, and what there is to say about it.
fn verdict(rule: &RuleResult, report: &Report) -> (bool, String) {
    let RuleInfo { id, rule: sentence, .. } = &rule.info;
    let said = match rule.status {
        Status::Passed => sentence.into(),
        Status::Failed => report.entries_under(id).map(|entry| format!("{entry}\n")).collect(),
        _ => format!("{sentence}\n{}.", why_not_passed(rule).unwrap_or_default()),
    };
    (matches!(rule.status, Status::Passed | Status::Untried), said)
}
