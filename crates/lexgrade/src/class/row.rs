//! All that the CSV and the page show of one student. It is stored, so that a later run can keep it.

use std::cmp::Reverse;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::findings::{Findings, Program, Rule, RuleResult};
use super::student::Student;
use crate::hand_in::{Marked, Outcome};
use crate::report::Standing;

#[derive(Serialize, Deserialize)]
pub struct Row {
    pub student: Student,
    pub status: Status,
    pub score: Option<u8>,
    pub mark: Option<u8>,
    /// `None` if there was no lexer to grade.
    pub findings: Option<Findings>,
    /// What was done to the submission, and why there was no lexer, if there was none.
    pub remarks: String,
    /// The options that bear on the mark. The first release did not record them.
    pub options: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Graded,
    DidNotBuild,
    CouldNotRun,
    Undecided,
}

impl Status {
    pub const ALL: [Self; 4] =
        [Self::Graded, Self::DidNotBuild, Self::CouldNotRun, Self::Undecided];

    pub fn words(self) -> &'static str {
        match self {
            Self::Graded => "graded",
            Self::DidNotBuild => "did not build",
            Self::CouldNotRun => "could not run",
            Self::Undecided => "undecided",
        }
    }
}

impl Row {
    pub fn new(student: Student, marked: &Marked, options: &str) -> Result<Self> {
        let (status, score, mark) = match &marked.outcome {
            Outcome::Graded(report) if report.score.is_some() => {
                (Status::Graded, report.score, report.mark)
            }
            Outcome::DidNotBuild(_) => (Status::DidNotBuild, Some(0), Some(0)),
            Outcome::CouldNotRun(_) => (Status::CouldNotRun, Some(0), Some(0)),
            Outcome::Graded(_) | Outcome::NotMarked(_) => (Status::Undecided, None, None),
        };
        let (findings, remarks) = match marked.report() {
            Ok(report) => (Some(Findings::of(report)?), report.remarks.join("\n")),
            Err(why) => (None, why),
        };
        Ok(Self { student, status, score, mark, findings, remarks, options: Some(options.into()) })
    }

    pub fn rules(&self) -> &[RuleResult] {
        self.findings.as_ref().map_or(&[], |findings| &findings.rules)
    }

    pub fn course_tests(&self) -> &[Program] {
        self.findings.as_ref().map_or(&[], Findings::course_tests)
    }

    pub fn programs_right(&self) -> String {
        self.findings.as_ref().and_then(Findings::programs_right).unwrap_or_default()
    }

    pub fn result_of(&self, rule: &Rule) -> Option<&RuleResult> {
        self.rules().iter().find(|result| result.rule.id == rule.id)
    }
}

/// The highest mark first, and those with none last. Equals keep their order.
pub fn ranked(rows: &[Row]) -> Vec<&Row> {
    let mut ranked: Vec<_> = rows.iter().collect();
    ranked.sort_by_key(|row| Reverse((row.mark, row.score)));
    ranked
}

/// The rules of this run, and then any that only earlier rows were marked by.
pub fn columns(rules: &[Standing], rows: &[Row]) -> Vec<Rule> {
    let mut columns: Vec<_> = rules.iter().map(Rule::of).collect();
    for result in rows.iter().flat_map(Row::rules) {
        if !columns.iter().any(|column| column.id == result.rule.id) {
            columns.push(result.rule.clone());
        }
    }
    columns
}
