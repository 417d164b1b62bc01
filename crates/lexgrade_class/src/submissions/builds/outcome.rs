//! What became of one submission.

use anyhow::Error;
use lexgrade_search::report::Report;

/// Each text says why.
pub enum Outcome {
    Graded(Box<Report>),
    DidNotBuild(String),
    CouldNotRun(String),
    /// It cannot be laid at the student's door: the disk is full, or an archive has a password.
    NotMarked(Error),
}

pub struct Marked {
    pub outcome: Outcome,
    /// What was done to the submission, such as "lab1.zip was unpacked."
    pub notes: Vec<String>,
    /// A reason for the TA to look at the mark.
    pub caution: Option<String>,
    /// All that the builds printed.
    pub log: Vec<u8>,
}

impl Outcome {
    /// Whether there is a lexer that lists something.
    pub fn works(&self) -> bool {
        matches!(self, Self::Graded(report) if !report.stopped_early)
    }
}

impl Marked {
    pub fn of(outcome: Outcome) -> Self {
        Self { outcome, notes: Vec::new(), caution: None, log: Vec::new() }
    }

    /// The report, or else why there is none. Either tells what was done to the submission.
    pub fn report(&self) -> Result<&Report, String> {
        let why = match &self.outcome {
            Outcome::Graded(report) => return Ok(report),
            Outcome::DidNotBuild(why) | Outcome::CouldNotRun(why) => why.clone(),
            Outcome::NotMarked(error) => format!("{error:#}"),
        };
        Err(if self.notes.is_empty() { why } else { format!("{why}\n\n{}", self.notes.join("\n")) })
    }
}
