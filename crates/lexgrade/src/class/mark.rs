//! What became of one submission.

use std::cmp::Reverse;

use super::roster::Submission;
use crate::report::{Report, RuleResult, Status};

pub struct Mark<'a> {
    pub submission: &'a Submission,
    pub outcome: Outcome,
}

/// Each text says why.
pub enum Outcome {
    Graded(Box<Report>),
    DidNotBuild(String),
    CouldNotRun(String),
    /// Through no fault of the student's, as on a full disk.
    NotMarked(String),
}

impl Outcome {
    pub const STATUSES: [&str; 4] = ["graded", "did not build", "could not run", "undecided"];

    pub fn status(&self) -> &'static str {
        let [graded, did_not_build, could_not_run, undecided] = Self::STATUSES;
        match self {
            Self::Graded(report) if report.score.is_some() => graded,
            Self::DidNotBuild(_) => did_not_build,
            Self::CouldNotRun(_) => could_not_run,
            Self::Graded(_) | Self::NotMarked(_) => undecided,
        }
    }

    pub fn score(&self) -> Option<u8> {
        match self {
            Self::Graded(report) => report.score,
            Self::DidNotBuild(_) | Self::CouldNotRun(_) => Some(0),
            Self::NotMarked(_) => None,
        }
    }

    /// The report, or why there is none.
    pub fn report(&self) -> Result<&Report, &str> {
        match self {
            Self::Graded(report) => Ok(report),
            Self::DidNotBuild(why) | Self::CouldNotRun(why) | Self::NotMarked(why) => Err(why),
        }
    }

    /// In the order of the exam's rules, or none at all.
    pub fn rules(&self) -> &[RuleResult] {
        self.report().map_or(&[], |report| &report.rules)
    }
}

/// What a rule's cell says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Passed,
    Failed,
    /// Under a rule that does not count.
    Differs,
    Waiting,
    Undecided,
    Untried,
}

impl Sign {
    pub fn of(rule: &RuleResult) -> Self {
        match rule.status {
            Status::Passed => Self::Passed,
            Status::Failed if rule.standing.counts => Self::Failed,
            Status::Failed => Self::Differs,
            Status::Waiting => Self::Waiting,
            Status::Undecided => Self::Undecided,
            Status::Untried => Self::Untried,
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::Differs => "differs",
            Self::Waiting => "waiting",
            Self::Undecided => "undecided",
            Self::Untried => "untried",
        }
    }
}

/// The highest score first, and those with none last. Equals keep their order.
pub fn ranked<'a>(marks: &'a [Mark<'a>]) -> Vec<&'a Mark<'a>> {
    let mut ranked: Vec<_> = marks.iter().collect();
    ranked.sort_by_key(|mark| Reverse(mark.outcome.score()));
    ranked
}
