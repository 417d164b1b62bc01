//! From what grading came to, the report: an entry for each broken rule, and the mark.

use std::cmp::Reverse;

use bstr::ByteSlice;
use serde::Serialize;

use super::finding::{FOLDER, Finding, Outcome, Shown, Witness};
use super::mark::{ProgramResult, RuleResult, Share};
use super::standing::Standing;
use crate::edition::Edition;
use crate::syllabus::common::{FINISH, PATH};
use crate::syllabus::material::Material;
use crate::visible;

/// What was graded, and how the report is to read.
pub struct Heading {
    pub material: &'static Material,
    pub edition: Edition,
    pub honors: bool,
    pub seed: u64,
    pub shows_notes: bool,
    pub has_course_tests: bool,
    pub waived: Vec<String>,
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
    pub cut_short: bool,
    /// The share of the rules that count which passed, from 0 to 100.
    pub score: Option<u8>,
    /// The mean of that share and the share of the programs that are right.
    pub mark: Option<u8>,
    /// The one that spoils the most programs comes first.
    pub faults: Vec<Entry>,
    /// What differs under the rules that do not count.
    pub rulings: Vec<Entry>,
    pub rules: Vec<RuleResult>,
    /// Whether `programs` are the course's own tests, and not our ordinary programs.
    pub course_tests: bool,
    pub programs: Vec<ProgramResult>,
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
    /// How many of the wrong programs are put down to it.
    pub spoils: usize,
    #[serde(flatten)]
    pub evidence: Evidence,
    /// Other inputs that break the rule, each in another way.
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

impl Report {
    pub fn new(heading: Heading, standings: &[Standing], outcome: Outcome) -> Self {
        let entries = standings.iter().filter_map(|standing| {
            let finding = outcome.findings.iter().find(|finding| finding.rule == standing.id)?;
            Some(Entry::new(finding, standing, standings, &heading))
        });
        let (mut faults, rulings): (Vec<_>, Vec<_>) = entries.partition(|entry| entry.counts);

        // No waiver makes a lexer that lists nothing right.
        let counts = |id| {
            outcome.stopped_early
                || faults.iter().any(|fault| fault.id == id)
                || standings.iter().any(|standing| standing.id == id && standing.counts)
        };
        let result = |standing: &Standing| {
            let is_broken = faults.iter().chain(&rulings).any(|entry| entry.breaks(standing.id));
            let doubt = outcome.doubts.iter().find(|(rule, _)| *rule == standing.id);
            RuleResult::new(standing, is_broken, doubt.map(|(_, doubt)| *doubt), counts)
        };
        let rules: Vec<_> = standings.iter().map(result).collect();
        let programs = outcome.programs.into_iter();
        let programs: Vec<_> =
            programs.map(|run| ProgramResult::new(run, counts, &heading.waived)).collect();
        for fault in &mut faults {
            fault.spoils = programs.iter().filter(|it| it.causes.contains(&fault.id)).count();
        }
        faults.sort_by_key(|fault| Reverse(fault.spoils));

        let (of_rules, of_programs) = (Share::of_rules(&rules), Share::of_programs(&programs));
        let has_failed = !faults.is_empty() || !of_programs.is_whole();
        let undecided = !has_failed && (!of_rules.is_whole() || outcome.has_loose_ends);
        Self {
            program: heading.material.program,
            honors: heading.honors,
            seed: heading.seed,
            inputs_tried: outcome.inputs_tried,
            starts: outcome.starts,
            passed: !has_failed && !undecided,
            undecided,
            stopped_early: outcome.stopped_early,
            cut_short: outcome.is_cut_short,
            score: (!undecided).then(|| of_rules.percent()),
            mark: (!undecided).then(|| of_rules.mean(of_programs).percent()),
            faults,
            rulings,
            rules,
            course_tests: heading.has_course_tests,
            programs,
            remarks: outcome.remarks,
            heading,
        }
    }

    /// The faults and notes that break a rule.
    pub fn entries_under(&self, id: &'static str) -> impl Iterator<Item = &Entry> {
        self.faults.iter().chain(&self.rulings).filter(move |entry| entry.breaks(id))
    }
}

impl Entry {
    fn new(
        finding: &Finding,
        standing: &Standing,
        standings: &[Standing],
        heading: &Heading,
    ) -> Self {
        let also = standings
            .iter()
            .filter(|other| finding.is_fatal && other.id == FINISH.id && other.id != standing.id);
        let evidence = |witness| Evidence::new(witness, heading, finding.rule == PATH.id);
        Self {
            id: standing.id,
            topic: standing.topic.clone(),
            rule: standing.rule,
            source: standing.source,
            counts: standing.counts || also.clone().any(|other| other.counts),
            also: also.map(|other| other.id).collect(),
            spoils: 0,
            evidence: evidence(&finding.witness),
            likewise: finding.likewise.iter().map(evidence).collect(),
            help: finding
                .help
                .clone()
                .or_else(|| companions(heading.material, &finding.witness.input)),
        }
    }

    fn breaks(&self, rule: &str) -> bool {
        self.id == rule || self.also.contains(&rule)
    }
}

/// What is in the files that an input names.
fn companions(material: &Material, input: &[u8]) -> Option<String> {
    let named = material.stock.companions.iter().filter(|(name, _)| input.contains_str(name));
    let made = named.map(|(name, text)| format!("{} > {name}", visible::printf(text.as_bytes())));
    Some(format!("It names a file: {}", made.reduce(|all, next| all + "; " + &next)?))
}

impl Evidence {
    fn new(witness: &Witness, heading: &Heading, shows_folder: bool) -> Self {
        let folder = if shows_folder { FOLDER } else { "" };
        let Shown { expected, actual, ending } =
            Shown::in_folder(witness, heading.material, &heading.edition, folder);
        let (bytes, input) = (witness.input.clone(), witness.input.to_str_lossy().into());
        Self { printf: visible::printf(&bytes), bytes, input, expected, actual, ending }
    }
}
