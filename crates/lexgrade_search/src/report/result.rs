//! From the findings, the report: an entry for each broken rule, and the mark.

use std::cmp::Reverse;

use bstr::ByteSlice;
use lexgrade_courses::edition::Edition;
use lexgrade_courses::spec::CourseSpec;
use lexgrade_courses::spec::common::{FINISH, PATH};
use lexgrade_run::visible;
use serde::{Deserialize, Serialize};

use super::example::{Example, Mismatch};
use super::findings::{Finding, Findings};
use super::mark::{ProgramResult, RuleResult, Share};
use super::rule_info::RuleInfo;
use crate::options::GradeOptions;

/// It reads the JSON of any release: a field that is missing has its default.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Report {
    /// Whether the text shows each note in full.
    #[serde(skip)]
    pub shows_notes: bool,
    pub program: String,
    pub honors: bool,
    pub seed: u64,
    pub inputs_tried: usize,
    pub starts: usize,
    pub passed: bool,
    /// Whether there is no mark: no fault was found and yet the lexer could not be shown to be
    /// right, or it crashes at random too often.
    pub undecided: bool,
    pub stopped_early: bool,
    pub cut_short: bool,
    /// The share of the rules that count which passed, from 0 to 100.
    pub score: Option<u8>,
    /// The mean of that share and the share of the programs that are right.
    pub mark: Option<u8>,
    /// The one that spoils the most programs comes first.
    pub faults: Vec<BrokenRule>,
    /// What differs under the rules that do not count.
    pub rulings: Vec<BrokenRule>,
    pub rules: Vec<RuleResult>,
    /// Whether `programs` are the course's own tests, and not our sample programs.
    pub course_tests: bool,
    /// Whether the mark is just the share of those tests that passed.
    pub tests_only: bool,
    pub programs: Vec<ProgramResult>,
    pub remarks: Vec<String>,
}

/// One entry of the report.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct BrokenRule {
    pub id: String,
    pub topic: String,
    pub rule: String,
    pub source: String,
    pub counts: bool,
    /// The other rules that it breaks.
    pub also: Vec<String>,
    /// How many of the wrong programs have it among their causes.
    pub spoils: usize,
    #[serde(flatten)]
    pub example: Example,
    /// Other inputs that break the rule, each in another way.
    pub likewise: Vec<Example>,
    pub help: Option<String>,
}

impl Report {
    pub(crate) fn new(
        options: &GradeOptions,
        spec: &CourseSpec,
        rules: &[RuleInfo],
        findings: Findings,
    ) -> Self {
        let counts_as_set = |id: &str| rules.iter().any(|rule| rule.id == id && rule.counts);
        let entries = rules.iter().filter_map(|rule| {
            let examples = examples_of(&rule.id, &findings.broken);
            BrokenRule::new(rule, &examples, counts_as_set(FINISH.id), spec, &options.edition)
        });
        let (mut faults, rulings): (Vec<_>, Vec<_>) = entries.partition(|entry| entry.counts);

        // No waiver makes a lexer that lists nothing right.
        let counts = |id: &str| {
            findings.stopped_early || faults.iter().any(|fault| fault.id == id) || counts_as_set(id)
        };
        let result = |info: &RuleInfo| {
            let is_broken = faults.iter().chain(&rulings).any(|entry| entry.breaks(&info.id));
            let doubt = findings.doubts.iter().find(|(rule, _)| *rule == info.id);
            RuleResult::new(info, is_broken, doubt.map(|(_, doubt)| *doubt), counts)
        };
        let rules: Vec<_> = rules.iter().map(result).collect();
        let programs = findings.programs.into_iter();
        let programs: Vec<_> = programs.map(|run| ProgramResult::new(run, counts)).collect();
        for fault in &mut faults {
            fault.spoils = programs.iter().filter(|it| it.causes.contains(&fault.id)).count();
        }
        faults.sort_by_key(|fault| Reverse(fault.spoils));

        let (of_rules, of_programs) = (Share::of_rules(&rules), Share::of_programs(&programs));
        let has_failed = !faults.is_empty() || !of_programs.is_whole();
        let is_in_doubt = !of_rules.is_whole() || findings.has_loose_ends;
        let undecided = findings.is_unreliable || !has_failed && is_in_doubt && !options.tests_only;
        let mark = if options.tests_only { of_programs } else { of_rules.mean(of_programs) };
        Self {
            shows_notes: options.notes,
            program: spec.program.into(),
            honors: options.course_args.honors,
            seed: options.seed,
            inputs_tried: findings.inputs_tried,
            starts: 0,
            passed: !has_failed && !undecided,
            undecided,
            stopped_early: findings.stopped_early,
            cut_short: findings.is_cut_short,
            score: (!undecided).then(|| of_rules.percent()),
            mark: (!undecided).then(|| mark.percent()),
            faults,
            rulings,
            rules,
            course_tests: options.tests.is_some(),
            tests_only: options.tests_only,
            programs,
            remarks: findings.remarks,
        }
    }

    /// The faults and notes that break a rule.
    pub fn entries_under<'a>(&'a self, id: &'a str) -> impl Iterator<Item = &'a BrokenRule> {
        self.faults.iter().chain(&self.rulings).filter(move |entry| entry.breaks(id))
    }
}

impl BrokenRule {
    /// `None` if the rule has no findings.
    fn new(
        rule: &RuleInfo,
        findings: &[&Finding],
        crashes_count: bool,
        spec: &CourseSpec,
        edition: &Edition,
    ) -> Option<Self> {
        let (first, others) = findings.split_first()?;
        let example = |Finding { input, difference, .. }: &Finding| {
            let shown = if rule.id == PATH.id { Mismatch::with_folder } else { Mismatch::new };
            Example::new(input, shown(difference, input, spec, edition))
        };
        let also_crashes = rule.id != FINISH.id && findings.iter().any(|it| it.is_fatal());
        let RuleInfo { id, topic, rule, source, counts } = rule.clone();
        Some(Self {
            id,
            topic,
            rule,
            source,
            counts: counts || also_crashes && crashes_count,
            also: Vec::from_iter(also_crashes.then(|| FINISH.id.into())),
            spoils: 0,
            example: example(first),
            likewise: others.iter().map(|it| example(it)).collect(),
            help: first.help.clone().or_else(|| companions(spec, &first.input)),
        })
    }

    pub fn examples(&self) -> impl Iterator<Item = &Example> {
        [&self.example].into_iter().chain(&self.likewise)
    }

    /// The name, without an extension, under which its example with this number is saved.
    pub fn stem_of_example(&self, number: usize) -> String {
        format!("{}-{number}", self.id.replace('.', "-"))
    }

    fn breaks(&self, rule: &str) -> bool {
        self.id == rule || self.also.iter().any(|other| other == rule)
    }
}

/// Whether a rule with this many examples gets one more. Each construct needs a fix of its own, so
/// more are shown for those. Too many would bury the other entries.
pub fn has_room_for_example(examples: usize, is_new_construct: bool) -> bool {
    examples < if is_new_construct { 6 } else { 3 }
}

/// The findings under a rule that are shown.
fn examples_of<'a>(rule: &str, findings: &'a [Finding]) -> Vec<&'a Finding> {
    let mut shown = Vec::<&Finding>::new();
    for new in findings.iter().filter(|finding| finding.rule == rule) {
        if shown
            .iter()
            .any(|it| it.input == new.input && it.difference.actual == new.difference.actual)
        {
            continue;
        }
        let is_new_construct = shown.iter().all(|it| it.construct != new.construct);
        // The crash that costs `run.finish` must be among the examples.
        let is_first_crash = new.is_fatal() && !shown.iter().any(|it| it.is_fatal());
        if is_first_crash || has_room_for_example(shown.len(), is_new_construct) {
            shown.push(new);
        }
    }
    shown
}

/// What is in the files that an input names.
fn companions(spec: &CourseSpec, input: &[u8]) -> Option<String> {
    let named = spec.seeds.companions.iter().filter(|(name, _)| input.contains_str(name));
    let made = named.map(|(name, text)| format!("{} > {name}", visible::printf(text.as_bytes())));
    Some(format!("It names a file: {}", made.reduce(|all, next| all + "; " + &next)?))
}
