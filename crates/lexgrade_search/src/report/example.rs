//! A difference, ready to show.

use bstr::ByteSlice;
use lexgrade_courses::compare::Difference;
use lexgrade_courses::edition::Edition;
use lexgrade_courses::spec::CourseSpec;
use lexgrade_run::visible;
use serde::{Deserialize, Serialize};

/// Stands for a run's temporary folder in both listings, so that a report is the same each time.
pub const FOLDER: &str = "folder/";

/// An input, and what the lexer got wrong on it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Example {
    /// It is empty in a report that was read from JSON.
    #[serde(skip)]
    pub bytes: Vec<u8>,
    pub input: String,
    pub printf: String,
    #[serde(flatten)]
    pub mismatch: Mismatch,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Mismatch {
    /// The first entries that differ. Both are `None` if only the ending is wrong.
    pub expected: Option<String>,
    pub actual: Option<String>,
    /// How the lexer ended, unless quietly with status 0.
    pub ending: Option<String>,
}

impl Example {
    pub fn new(bytes: &[u8], mismatch: Mismatch) -> Self {
        let (input, printf) = (bytes.to_str_lossy().into(), visible::printf(bytes));
        Self { bytes: bytes.into(), input, printf, mismatch }
    }
}

impl Mismatch {
    /// It has the edition's labels, and shows the input's file name without its folder.
    pub fn new(
        difference: &Difference,
        input: &[u8],
        spec: &CourseSpec,
        edition: &Edition,
    ) -> Self {
        let [expected, actual] = [&difference.expected, &difference.actual]
            .map(|entry| entry.as_ref().map(|entry| entry.replace(FOLDER, "")));
        let bare = Difference { expected, actual, ..difference.clone() };
        Self::with_folder(&bare, input, spec, edition)
    }

    /// The same, with paths as they were printed.
    pub fn with_folder(
        difference: &Difference,
        input: &[u8],
        spec: &CourseSpec,
        edition: &Edition,
    ) -> Self {
        let Difference { expected, actual, ending, .. } = difference;
        let shown = |entry: &Option<Vec<u8>>| {
            let entry = entry.as_ref().map(|entry| edition.to_theirs(spec, input, entry));
            (expected.is_some() || actual.is_some()).then(|| visible::line(entry.as_deref()))
        };
        let ending = ending.as_ref().map(|ending| ending.replace(FOLDER, ""));
        Self { expected: shown(expected), actual: shown(actual), ending }
    }
}
