//! What grading comes to, before it is worded and scored.

use crate::syllabus::rule::RuleId;

/// Stands for a run's own folder in both listings, so that a report is the same each time.
pub const FOLDER: &str = "folder/";

/// An input, and what the lexer made of it.
#[derive(Clone, Debug, Default)]
pub struct Witness {
    pub input: Vec<u8>,
    /// The entries at which the listings part. Both are `None` if only the ending is wrong.
    pub expected: Option<Vec<u8>>,
    pub actual: Option<Vec<u8>>,
    pub ending: Option<String>,
}

impl Witness {
    pub fn new(
        input: Vec<u8>,
        expected: Option<&[u8]>,
        actual: Option<&[u8]>,
        ending: Option<String>,
    ) -> Self {
        /// Longer than the entry of any token that is tried, and far shorter than a flood.
        const LONGEST: usize = 8000;
        let kept = |text: &[u8]| text[..text.len().min(LONGEST)].to_vec();
        Self { input, expected: expected.map(kept), actual: actual.map(kept), ending }
    }
}

/// One cause.
#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: RuleId,
    /// Whether it is a crash, a hang or a flood, which breaks the rule against those as well.
    pub is_fatal: bool,
    pub witness: Witness,
    /// Other inputs that break the same rule in the same way.
    pub likewise: Vec<Witness>,
    pub help: Option<String>,
}

impl Finding {
    pub fn new(rule: RuleId, witness: Witness) -> Self {
        Self { rule, is_fatal: false, witness, likewise: Vec::new(), help: None }
    }
}

/// Why a rule with no finding of its own has not passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// Every input that calls on it runs into a finding under this other rule.
    WaitsOn(RuleId),
    Undecided,
    /// It cannot be tried with this command, and is left out.
    Untried,
}

#[derive(Default)]
pub struct Outcome {
    pub findings: Vec<Finding>,
    pub doubts: Vec<(RuleId, Doubt)>,
    /// What the reader should know about how the grading went.
    pub remarks: Vec<String>,
    pub stopped_early: bool,
    pub inputs_tried: usize,
    pub starts: usize,
}
