//! From findings to entries, the status of each rule, and the score.

use bstr::ByteSlice;
use serde::Serialize;

use super::finding::{Doubt, FOLDER, Finding, Outcome, Witness};
use super::standing::Standing;
use crate::syllabus::common::{FINISH, PATH};
use crate::syllabus::material::Material;
use crate::visible;

/// What was graded, and how the report is to read.
#[derive(Clone, Copy)]
pub struct Heading {
    pub material: &'static Material,
    pub honors: bool,
    pub seed: u64,
    pub shows_notes: bool,
}

#[derive(Serialize)]
pub struct Report {
    #[serde(skip)]
    pub(super) heading: Heading,
    pub program: &'static str,
    pub honors: bool,
    pub seed: u64,
    pub inputs_tried: usize,
    pub starts: usize,
    pub passed: bool,
    /// Whether no fault was found, and yet the lexer could not be shown to be right.
    pub undecided: bool,
    pub stopped_early: bool,
    /// The share of the rules that count which passed, from 0 to 100.
    pub score: Option<u8>,
    pub faults: Vec<Entry>,
    /// What differs under the rules that do not count.
    pub rulings: Vec<Entry>,
    pub rules: Vec<RuleResult>,
    pub remarks: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Entry {
    pub id: &'static str,
    pub topic: String,
    pub rule: &'static str,
    pub source: &'static str,
    pub counts: bool,
    /// The other rules that it breaks.
    pub also: Vec<&'static str>,
    #[serde(flatten)]
    pub evidence: Evidence,
    /// Other inputs that break the rule in the same way.
    pub likewise: Vec<Evidence>,
    pub help: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Evidence {
    #[serde(skip)]
    pub bytes: Vec<u8>,
    pub input: String,
    pub printf: String,
    /// Both are `None` if the listing is right, and only the ending is wrong.
    pub expected: Option<String>,
    pub actual: Option<String>,
    /// How the lexer ended, unless quietly with status 0.
    pub ending: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct RuleResult {
    #[serde(flatten)]
    pub standing: Standing,
    pub status: Status,
    /// If it is waiting, the rule under which the fault is that keeps it from being tried.
    pub waits_on: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Passed,
    Failed,
    Waiting,
    Undecided,
    /// It cannot be tried with this command, and is left out of the score.
    Untried,
}

impl Report {
    pub fn new(heading: Heading, standings: &[Standing], outcome: Outcome) -> Self {
        let Outcome { findings, doubts, remarks, stopped_early, inputs_tried, starts } = outcome;
        let entries = standings.iter().flat_map(|standing| {
            let own = findings.iter().filter(|finding| finding.rule == standing.id);
            own.map(|finding| Entry::new(finding, standing, standings, heading.material))
        });
        let (faults, rulings): (Vec<_>, Vec<_>) = entries.partition(|entry| entry.counts);

        let counts = |id| standings.iter().any(|standing| standing.id == id && standing.counts);
        let result = |standing: &Standing| {
            let is_broken = faults
                .iter()
                .chain(&rulings)
                .any(|entry| entry.id == standing.id || entry.also.contains(&standing.id));
            let doubt =
                doubts.iter().find(|(rule, _)| *rule == standing.id).map(|(_, doubt)| *doubt);
            let (status, waits_on) = match doubt {
                _ if is_broken => (Status::Failed, None),
                None => (Status::Passed, None),
                // What a waived fault hides must not cost the student either.
                Some(Doubt::WaitsOn(rule)) if !counts(rule) && !stopped_early => {
                    (Status::Untried, Some(rule))
                }
                Some(Doubt::WaitsOn(rule)) => (Status::Waiting, Some(rule)),
                Some(Doubt::Undecided) => (Status::Undecided, None),
                Some(Doubt::Untried) => (Status::Untried, None),
            };
            RuleResult { standing: standing.clone(), status, waits_on }
        };
        let rules: Vec<_> = standings.iter().map(result).collect();

        let scored = || rules.iter().filter(|rule| rule.is_scored());
        let (kept, all) =
            (scored().filter(|rule| rule.status == Status::Passed).count(), scored().count());
        let undecided = faults.is_empty() && kept < all;
        // Rounded down, so that only a lexer which passes has 100.
        let score = (!undecided).then(|| (100 * kept).checked_div(all).unwrap_or(100) as u8);
        Self {
            heading,
            program: heading.material.program,
            honors: heading.honors,
            seed: heading.seed,
            inputs_tried,
            starts,
            passed: faults.is_empty() && !undecided,
            undecided,
            stopped_early,
            score,
            faults,
            rulings,
            rules,
            remarks,
        }
    }
}

impl Report {
    /// The faults and notes that break a rule.
    pub fn entries_under(&self, id: &'static str) -> impl Iterator<Item = &Entry> {
        let entries = self.faults.iter().chain(&self.rulings);
        entries.filter(move |entry| entry.id == id || entry.also.contains(&id))
    }
}

impl RuleResult {
    /// Whether it is one of the rules that the score is a share of.
    pub fn is_scored(&self) -> bool {
        self.standing.counts && self.status != Status::Untried
    }
}

impl Entry {
    fn new(
        finding: &Finding,
        standing: &Standing,
        standings: &[Standing],
        material: &Material,
    ) -> Self {
        let also = standings
            .iter()
            .filter(|other| finding.is_fatal && other.id == FINISH.id && other.id != standing.id);
        let evidence = |witness| Evidence::new(witness, finding.rule == PATH.id);
        Self {
            id: standing.id,
            topic: standing.topic.clone(),
            rule: standing.rule,
            source: standing.source,
            counts: standing.counts || also.clone().any(|other| other.counts),
            also: also.map(|other| other.id).collect(),
            evidence: evidence(&finding.witness),
            likewise: finding.likewise.iter().map(evidence).collect(),
            help: finding.help.clone().or_else(|| companions(material, &finding.witness.input)),
        }
    }
}

/// What is in the files that an input names.
fn companions(material: &Material, input: &[u8]) -> Option<String> {
    let named = material.stock.companions.iter().filter(|(name, _)| input.contains_str(name));
    let made = named.map(|(name, text)| format!("{} > {name}", visible::printf(text.as_bytes())));
    Some(format!("It names a file: {}", made.reduce(|all, next| all + "; " + &next)?))
}

impl Evidence {
    fn new(Witness { input, expected, actual, ending }: &Witness, shows_folder: bool) -> Self {
        let has_lines = expected.is_some() || actual.is_some();
        let shown = |line: &Option<Vec<u8>>| {
            let line = line
                .as_ref()
                .map(|line| if shows_folder { line.clone() } else { line.replace(FOLDER, "") });
            has_lines.then(|| visible::line(line.as_deref()))
        };
        Self {
            bytes: input.clone(),
            input: input.to_str_lossy().into(),
            printf: visible::printf(input),
            expected: shown(expected),
            actual: shown(actual),
            ending: ending.as_ref().map(|ending| ending.replace(FOLDER, "")),
        }
    }
}
