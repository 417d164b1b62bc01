//! What grading comes to, before it is worded and scored.

use bstr::ByteSlice;

use crate::edition::Edition;
use crate::syllabus::material::Material;
use crate::syllabus::rule::RuleId;
use crate::visible;

/// Stands for a run's own folder in both listings, so that a report is the same each time.
pub const FOLDER: &str = "folder/";

/// For one rule. More would bury the other rules' entries.
pub const MOST_EXAMPLES: usize = 3;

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
        Self { input, expected: Self::line(expected), actual: Self::line(actual), ending }
    }

    /// As much of an entry as is kept.
    pub fn line(text: Option<&[u8]>) -> Option<Vec<u8>> {
        /// Longer than the entry of any token that counts, and far shorter than a flood.
        const LONGEST: usize = 8000;
        text.map(|text| text[..text.len().min(LONGEST)].to_vec())
    }
}

/// A broken rule, with its examples.
#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: RuleId,
    /// Whether it is a crash, a hang or a flood, which breaks the rule against those as well.
    pub is_fatal: bool,
    pub witness: Witness,
    /// Other inputs that break the rule, each in another way.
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
    /// One of its own probes differs because of this other rule.
    WaitsOn(RuleId),
    Undecided,
    /// It cannot be tried with this command, and is left out.
    Untried,
}

/// How the lexer did on one ordinary program, or on one of the course's tests.
#[derive(Clone, Default)]
pub struct ProgramRun {
    pub name: String,
    pub input: Vec<u8>,
    /// The first thing that is wrong, ready to show. `None` if the listing is right.
    pub fault: Option<Shown>,
    /// For each difference, notes too, the rule that it is put down to, if any.
    pub causes: Vec<Option<RuleId>>,
}

/// The two entries at which the listings part, if they do, and how the lexer ended.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Shown {
    pub expected: Option<String>,
    pub actual: Option<String>,
    pub ending: Option<String>,
}

impl Shown {
    /// In the labels of the edition, and with the input named bare.
    pub fn new(witness: &Witness, material: &Material, edition: &Edition) -> Self {
        Self::in_folder(witness, material, edition, "")
    }

    pub fn in_folder(
        witness: &Witness,
        material: &Material,
        edition: &Edition,
        folder: &str,
    ) -> Self {
        let Witness { input, expected, actual, ending } = witness;
        let shown = |line: &Option<Vec<u8>>| {
            let line = line
                .as_ref()
                .map(|it| edition.to_theirs(material, input, it).replace(FOLDER, folder));
            (expected.is_some() || actual.is_some()).then(|| visible::line(line.as_deref()))
        };
        let ending = ending.as_ref().map(|ending| ending.replace(FOLDER, ""));
        Self { expected: shown(expected), actual: shown(actual), ending }
    }
}

#[derive(Default)]
pub struct Outcome {
    /// At most one for each rule.
    pub findings: Vec<Finding>,
    pub programs: Vec<ProgramRun>,
    /// Whether something went wrong that could not be traced, so that the lexer cannot pass.
    pub has_loose_ends: bool,
    pub is_cut_short: bool,
    pub doubts: Vec<(RuleId, Doubt)>,
    /// What the reader should know about how the grading went.
    pub remarks: Vec<String>,
    pub stopped_early: bool,
    pub inputs_tried: usize,
    pub starts: usize,
}

impl Outcome {
    /// Adds a finding, or one more example to the finding under the same rule.
    pub fn add(&mut self, new: Finding) {
        let Some(known) = self.findings.iter_mut().find(|known| known.rule == new.rule) else {
            return self.findings.push(new);
        };
        let is_shown =
            |it: &Witness| (&it.input, &it.actual) == (&new.witness.input, &new.witness.actual);
        if [&known.witness].into_iter().chain(&known.likewise).any(is_shown) {
            return;
        }
        // The crash that costs `run.finish` must be among the examples.
        if new.is_fatal && !known.is_fatal {
            known.is_fatal = true;
            known.likewise.truncate(MOST_EXAMPLES - 2);
        }
        if known.likewise.len() + 1 < MOST_EXAMPLES {
            known.likewise.push(new.witness);
        }
    }
}
