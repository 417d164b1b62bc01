//! What a rule's cell says, in `scores.csv` and on the page.

use lexgrade_search::report::{RuleResult, Status};

use super::row::Row;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Passed,
    Failed,
    Waiting,
    Undecided,
    Untried,
    /// It failed a rule that does not count.
    Differs,
}

impl Sign {
    pub fn of(result: &RuleResult) -> Self {
        match result.status {
            Status::Passed => Self::Passed,
            Status::Failed if result.info.counts => Self::Failed,
            Status::Failed => Self::Differs,
            Status::Waiting => Self::Waiting,
            Status::Undecided => Self::Undecided,
            Status::Untried => Self::Untried,
        }
    }

    /// `None` if the row was not marked by that rule.
    pub fn under(rule: &str, row: &Row) -> Option<Self> {
        result_under(rule, row).map(Self::of)
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::Waiting => "waiting",
            Self::Undecided => "undecided",
            Self::Untried => "untried",
            Self::Differs => "differs",
        }
    }
}

pub fn result_under<'a>(rule: &str, row: &'a Row) -> Option<&'a RuleResult> {
    row.report.as_ref()?.rules.iter().find(|result| result.info.id == rule)
}
