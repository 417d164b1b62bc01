//! The part of a report that the class's page shows. It reads the `report.json` of any release.

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::report::finding::Shown;
use crate::report::{Report, Standing};
use crate::visible;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Findings {
    pub faults: Vec<Entry>,
    pub rulings: Vec<Entry>,
    pub rules: Vec<RuleResult>,
    /// Whether `programs` are the course's own tests, and not our ordinary programs.
    pub course_tests: bool,
    pub programs: Vec<Program>,
}

#[derive(Serialize, Deserialize)]
pub struct Program {
    pub name: String,
    pub right: bool,
    /// The failed rules that it is put down to.
    pub causes: Vec<String>,
    #[serde(flatten)]
    pub fault: Shown,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Rule {
    pub id: String,
    pub topic: String,
    #[serde(rename = "rule")]
    pub sentence: String,
    pub source: String,
    pub counts: bool,
}

#[derive(Serialize, Deserialize)]
pub struct RuleResult {
    #[serde(flatten)]
    pub rule: Rule,
    pub status: Sign,
    pub waits_on: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Entry {
    pub id: String,
    pub also: Vec<String>,
    #[serde(flatten)]
    pub evidence: Evidence,
    pub likewise: Vec<Evidence>,
    pub help: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Evidence {
    input: String,
    printf: String,
    #[serde(flatten)]
    pub fault: Shown,
}

/// What a rule's cell says.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Sign {
    Passed,
    Failed,
    Waiting,
    Undecided,
    Untried,
    /// It failed a rule that does not count.
    Differs,
}

impl Findings {
    pub fn of(report: &Report) -> Result<Self> {
        Ok(serde_json::from_slice(&serde_json::to_vec(report)?)?)
    }

    pub fn course_tests(&self) -> &[Program] {
        if self.course_tests { &self.programs } else { &[] }
    }

    /// As "37/40". The first release ran no programs.
    pub fn programs_right(&self) -> Option<String> {
        let right = self.programs.iter().filter(|program| program.right).count();
        (!self.programs.is_empty()).then(|| format!("{right}/{}", self.programs.len()))
    }

    /// The faults and notes that break a rule.
    pub fn entries_under<'a>(&'a self, rule: &'a Rule) -> impl Iterator<Item = &'a Entry> {
        let entries = self.faults.iter().chain(&self.rulings);
        entries.filter(|entry| entry.id == rule.id || entry.also.contains(&rule.id))
    }
}

impl Rule {
    pub fn of(standing: &Standing) -> Self {
        Self {
            id: standing.id.into(),
            topic: standing.topic.clone(),
            sentence: standing.rule.into(),
            source: standing.source.into(),
            counts: standing.counts,
        }
    }
}

impl RuleResult {
    pub fn sign(&self) -> Sign {
        if self.status == Sign::Failed && !self.rule.counts { Sign::Differs } else { self.status }
    }
}

impl Evidence {
    /// A command that gives the input. In JSON, only `printf` keeps the bytes that are not UTF-8.
    pub fn command(&self) -> String {
        match self.input.contains(char::REPLACEMENT_CHARACTER) {
            true => self.printf.clone(),
            false => visible::short_command(self.input.as_bytes()),
        }
    }
}

impl Sign {
    pub const ALL: [Self; 6] =
        [Self::Passed, Self::Failed, Self::Waiting, Self::Undecided, Self::Untried, Self::Differs];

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
