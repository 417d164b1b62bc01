//! What the search has found, before it is worded and marked.

use lexgrade_courses::compare::{Construct, Difference, Severity};
use lexgrade_courses::spec::RuleId;

use super::example::Mismatch;

#[derive(Clone, Default)]
pub struct Findings {
    /// A rule may have several. Its best example comes first.
    pub broken: Vec<Finding>,
    pub doubts: Vec<(RuleId, Doubt)>,
    pub programs: Vec<ProgramRun>,
    /// Whether something went wrong for no cause that was found, so that the lexer cannot pass.
    pub has_loose_ends: bool,
    /// Whether it crashes at random so often that no mark would be true.
    pub is_unreliable: bool,
    pub is_cut_short: bool,
    pub stopped_early: bool,
    /// What the reader should know about how the grading went.
    pub remarks: Vec<String>,
    pub inputs_tried: usize,
}

/// An input on which the lexer breaks a rule.
#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: RuleId,
    pub input: Vec<u8>,
    pub difference: Difference,
    pub construct: Construct,
    pub help: Option<String>,
}

impl Finding {
    pub fn new(rule: RuleId, input: Vec<u8>, difference: Difference) -> Self {
        Self { rule, input, difference, construct: Construct::default(), help: None }
    }

    /// Whether it is a crash, a hang or a flood, which breaks `run.finish` as well.
    pub fn is_fatal(&self) -> bool {
        self.difference.severity == Severity::Ending && !self.difference.is_note
    }
}

/// Why a rule with no finding of its own has not passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// One of its own probes differs because of this other rule.
    WaitsOn(RuleId),
    Undecided,
    /// It cannot be tried with this command, and is left out.
    Untried,
}

/// How the lexer did on one sample program, or on one of the course's tests.
#[derive(Clone, Default)]
pub struct ProgramRun {
    pub name: String,
    pub input: Vec<u8>,
    /// The first thing that is wrong. `None` if the listing is right.
    pub mismatch: Option<Mismatch>,
    /// The rules that are the likely causes of its differences, notes too.
    pub causes: Vec<RuleId>,
}
