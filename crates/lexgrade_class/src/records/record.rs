//! What a record can say. These types are stored as JSON, so a new field needs a default.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::student::Student;

/// From 0 to 100. A TA may type a fraction.
pub type Mark = f64;

/// The files that go with a record, by their paths with `/` between the parts.
pub type FileMap = BTreeMap<String, Vec<u8>>;

#[derive(Clone, Debug)]
pub struct Stored {
    /// A later record has a greater one.
    pub number: usize,
    pub record: Record,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[allow(clippy::large_enum_variant, reason = "most records are markings")]
pub enum Record {
    Run(ClassRun),
    /// Its files are those that are handed back to the student.
    Marking(Marking),
    /// The TA changed a cell of `marks.csv`.
    Edit {
        student: Student,
        change: Change,
    },
    /// The TA gave a site's gradebook, which is the record's one file. The first column is 0.
    Gradebook {
        name: String,
        column: usize,
    },
}

/// The start of a run of `class`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ClassRun {
    pub program: String,
    /// The ids of its rules, in order.
    pub rules: Vec<String>,
    pub download: String,
    /// Those whom it set out to mark. It may be interrupted.
    pub students: Vec<Student>,
    pub left_out: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Marking {
    pub student: Student,
    /// Their folder among the results, while their row shows this marking.
    pub folder: String,
    pub attempt: Attempt,
    /// Those that can change a mark. Format 1 did not record them.
    pub options: Option<String>,
    pub assessment: Assessment,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Attempt {
    /// The name of one of its entries in the download.
    pub entry: String,
    /// The site gives a later attempt a greater one, if it gives any.
    pub order: Option<u64>,
    /// The attempt in the site's words, such as its date.
    pub when: String,
    pub is_late: bool,
    pub work: Work,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Work {
    /// That of its files.
    Digest(String),
    /// There was only a report or a typed answer, or the files could not be read.
    None,
    /// An earlier format did not record it.
    #[default]
    Unknown,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Assessment {
    pub status: MarkingStatus,
    pub score: Option<u8>,
    /// As in `scores.csv`, where it is 0 for a lexer that never ran.
    pub mark: Option<u8>,
    pub tests_passed: Option<usize>,
    /// Why the lexer never ran: a line of ours, and then what the build or the lexer printed.
    pub error: String,
    /// What was done to the submission, and how the grading went.
    pub remarks: String,
    /// A reason for the TA to look at a mark.
    pub caution: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum MarkingStatus {
    Graded,
    /// It starts, but crashes, hangs or prints no token, whatever the input.
    ListedNothing,
    DidNotBuild,
    CouldNotRun,
    #[default]
    Undecided,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Change {
    /// `seen` is the number of the last record that the TA's `marks.csv` was made from.
    TypeMark {
        mark: Mark,
        seen: usize,
    },
    TakeMarkBack,
    Comment(String),
    /// The row goes, until the student is marked again.
    RemoveRow,
}

impl Assessment {
    pub fn ran(&self) -> bool {
        self.status == MarkingStatus::Graded
    }

    /// A lexer that never ran has none: the fault may be this machine's.
    pub fn earned_mark(&self) -> Option<Mark> {
        self.mark.filter(|_| self.ran()).map(Mark::from)
    }
}

impl MarkingStatus {
    pub fn words(self) -> &'static str {
        match self {
            Self::Graded => "graded",
            Self::ListedNothing => "listed nothing",
            Self::DidNotBuild => "did not build",
            Self::CouldNotRun => "could not run",
            Self::Undecided => "undecided",
        }
    }
}

pub fn markings(records: &[Stored]) -> impl Iterator<Item = &Marking> {
    records.iter().filter_map(|stored| match &stored.record {
        Record::Marking(marking) => Some(marking),
        _ => None,
    })
}
