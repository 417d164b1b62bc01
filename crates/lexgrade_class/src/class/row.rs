//! All that the CSV and the page show of one student. It is stored, so that a later run can keep it.

use std::cmp::Reverse;

use lexgrade_search::report::{ProgramResult, Report, RuleInfo, RuleResult};
use serde::{Deserialize, Serialize};

use super::student::Student;
use crate::hand_in::{Marked, Outcome};

#[derive(Serialize, Deserialize)]
pub struct Row {
    pub student: Student,
    pub status: Status,
    pub score: Option<u8>,
    pub mark: Option<u8>,
    /// `None` if there was no lexer to grade.
    #[serde(rename = "findings")]
    pub report: Option<Report>,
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
    pub fn new(student: Student, marked: &Marked, options: &str) -> Self {
        let (status, score, mark) = match &marked.outcome {
            Outcome::Graded(report) if report.score.is_some() => {
                (Status::Graded, report.score, report.mark)
            }
            Outcome::DidNotBuild(_) => (Status::DidNotBuild, Some(0), Some(0)),
            Outcome::CouldNotRun(_) => (Status::CouldNotRun, Some(0), Some(0)),
            Outcome::Graded(_) | Outcome::NotMarked(_) => (Status::Undecided, None, None),
        };
        let (report, remarks) = match marked.report() {
            Ok(report) => (Some(report.clone()), report.remarks.join("\n")),
            Err(why) => (None, why),
        };
        Self { student, status, score, mark, report, remarks, options: Some(options.into()) }
    }

    pub fn rules(&self) -> &[RuleResult] {
        self.report.as_ref().map_or(&[], |report| &report.rules)
    }

    pub fn course_tests(&self) -> &[ProgramResult] {
        self.report.as_ref().filter(|it| it.course_tests).map_or(&[], |it| &it.programs)
    }

    /// As "37/40". The first release ran no programs.
    pub fn programs_right(&self) -> String {
        let programs = self.report.as_ref().map_or(&[][..], |report| &report.programs);
        let right = programs.iter().filter(|program| program.right).count();
        if programs.is_empty() { String::new() } else { format!("{right}/{}", programs.len()) }
    }

    pub fn result_of(&self, rule: &RuleInfo) -> Option<&RuleResult> {
        self.rules().iter().find(|result| result.info.id == rule.id)
    }
}

/// The highest mark first, and those with none last. Equals keep their order.
pub fn ranked(rows: &[Row]) -> Vec<&Row> {
    let mut ranked: Vec<_> = rows.iter().collect();
    ranked.sort_by_key(|row| Reverse((row.mark, row.score)));
    ranked
}

/// The rules of this run, and then any that only earlier rows were marked by.
pub fn columns(rules: &[RuleInfo], rows: &[Row]) -> Vec<RuleInfo> {
    let mut columns = rules.to_vec();
    for result in rows.iter().flat_map(Row::rules) {
        if !columns.iter().any(|column| column.id == result.info.id) {
            columns.push(result.info.clone());
        }
    }
    columns
}
