//! A course's rules and probes, and the grading of one lexer on them.

use std::num::NonZero;
use std::time::Duration;

use anyhow::{Result, bail, ensure};
use indicatif::ProgressBar;

use super::command;
use super::examiner::Examiner;
use super::habits::{self, Reach};
use super::judge::Judge;
use super::ledger::{Ledger, State};
use super::mismatch::Aspect;
use super::runner::Runner;
use super::search::search;
use super::subject::Lexer;
use crate::courses::Syllabus;
use crate::probes::Probes;
use crate::probes::features::Feature;
use crate::report::finding::{Doubt, Outcome};
use crate::report::{Heading, Report, Standing};
use crate::scratch::has_short_paths;
use crate::syllabus::common::{FINISH, LARGE};
use crate::syllabus::rule::{Rule, Topic};
use crate::syllabus::rulebook::Rulebook;
use crate::visible;

/// The options that `grade` and `class` share.
#[derive(Clone, clap::Args)]
pub struct Plan {
    #[command(flatten)]
    pub syllabus: Syllabus,
    /// Give the lexer each input on standard input, not as a path
    #[arg(long)]
    pub stdin: bool,
    /// Let this rule not count; `lexgrade rules` lists the ids
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    pub waive: Vec<String>,
    /// Let this rule count, though it is a ruling of ours
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    pub require: Vec<String>,
    /// Show each note with its evidence, not as one line
    #[arg(long)]
    pub notes: bool,
    /// Chooses the random programs
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// How many random programs follow the systematic probes
    #[arg(long, default_value_t = 100)]
    pub cases: usize,
    /// The seconds after which a run counts as hung
    #[arg(long, default_value = "5", value_parser = seconds)]
    pub timeout: Duration,
    /// How many runs go on at once [default: one for each core]
    #[arg(long, short)]
    pub jobs: Option<NonZero<usize>>,
}

impl Plan {
    pub fn jobs(&self) -> usize {
        self.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }
}

pub fn seconds(text: &str) -> Result<Duration> {
    let time = Duration::try_from_secs_f64(text.parse()?)?;
    ensure!(!time.is_zero(), "it must be more than 0");
    Ok(time)
}

/// It is made once, and serves for any number of lexers.
pub struct Exam {
    plan: Plan,
    book: Rulebook,
    probes: Probes,
    standings: Vec<Standing>,
}

impl Exam {
    pub fn new(plan: &Plan) -> Result<Self> {
        let book = plan.syllabus.rulebook()?;
        let program = book.material.program;
        for id in plan.waive.iter().chain(&plan.require) {
            let shown = lexcore::toolkit::harmless(id.as_bytes());
            ensure!(
                book.find(id).is_some(),
                "there is no rule {shown}: see lexgrade rules {program}"
            );
            if plan.waive.contains(id) && plan.require.contains(id) {
                bail!("{shown} cannot be both waived and required");
            }
        }
        let standings = Standing::of_all(&book, &plan.waive, &plan.require);
        let probes = Probes::new(&book, plan.seed, plan.cases);
        Ok(Self { plan: plan.clone(), book, probes, standings })
    }

    /// Every rule, by topic, and whether it counts.
    pub fn rules(&self) -> &[Standing] {
        &self.standings
    }

    /// An error of the type `CannotRun` means that the command is at fault.
    pub fn grade(&self, lexer: &dyn Lexer, jobs: usize, progress: &ProgressBar) -> Result<Report> {
        progress.set_length((self.probes.alone.len() + self.probes.packs.len() + 10) as u64);
        let runner = Runner::new(self.book.material, lexer, self.plan.timeout, jobs, progress);
        let mut judge = Judge::new(&self.book);
        let opening = habits::learn(&runner, &mut judge)?;
        let mut outcome = Outcome { findings: opening.findings, ..Outcome::default() };

        if opening.reach == Reach::Nowhere {
            let waits = Doubt::WaitsOn(outcome.findings[0].rule);
            outcome.doubts = self.book.rules.iter().map(|rule| (rule.id, waits)).collect();
            (outcome.stopped_early, outcome.inputs_tried) = (true, 3);
        } else {
            let examiner = Examiner::new(&runner, judge, opening.reach == Reach::Packs);
            let mut ledger = Ledger::new(examiner, &self.probes);
            search(&mut ledger)?;
            self.note_doubts(&ledger, &mut outcome);
            outcome.findings.extend(std::mem::take(&mut ledger.examiner.causes).into_findings());
            command::check(&runner, &ledger.examiner.judge, &mut outcome)?;
        }

        let record = runner.record();
        outcome.starts = record.starts;
        if record.minds_overlap && !record.is_unsteady {
            let remark =
                "An answer changed once no other run went on, so the lexer was run one at a time.";
            outcome.remarks.push(remark.into());
        }
        let Plan { syllabus, seed, notes, .. } = self.plan;
        let heading = Heading {
            material: self.book.material,
            honors: syllabus.honors,
            seed,
            shows_notes: notes,
        };
        Ok(Report::new(heading, &self.standings, outcome))
    }

    /// Notes the rules that have no probe to show that they are kept, and those left undecided.
    fn note_doubts(&self, ledger: &Ledger, outcome: &mut Outcome) {
        let has_verdict = |state: &&State| matches!(state, State::Judged { .. } | State::Failed);
        outcome.inputs_tried = ledger.states.iter().filter(has_verdict).count();

        let all = 0..self.probes.all.len();
        let undecided: Vec<_> = all
            .filter(|&index| {
                ledger.is_open(index) || ledger.unexplained(index).any(|mismatch| !mismatch.is_note)
            })
            .collect();
        if !undecided.is_empty() {
            outcome.remarks.push(format!(
                "The search ended with {} probes undecided. Fix what it found, and grade again.",
                undecided.len()
            ));
        }
        for &index in &undecided {
            let pieces = self.book.pieces(&self.probes.all[index].text);
            let own = pieces
                .iter()
                .find(|piece| !piece.is_filler())
                .and_then(|piece| self.book.rule_for(piece));
            let rule = own
                .filter(|_| !self.probes.large.contains(&index))
                .map_or(LARGE.id, |rule| rule.id);
            outcome.doubts.push((rule, Doubt::Undecided));
        }
        if let Some(input) = ledger.unrepeated.first().map(|input| visible::short_command(input)) {
            outcome
                .remarks
                .push(format!("The lexer failed once, and not again, on this input: {input}"));
            outcome.doubts.push((FINISH.id, Doubt::Undecided));
        }
        let doubt = |rule: &Rule| Some((rule.id, self.doubt_about(rule, ledger)?));
        outcome.doubts.extend(self.book.rules.iter().filter_map(doubt));
    }

    fn doubt_about(&self, rule: &Rule, ledger: &Ledger) -> Option<Doubt> {
        let (causes, feature) = (&ledger.examiner.causes, Feature::calling(rule.id));
        let aspect = if rule.topic == Topic::Places && rule.counts() {
            Aspect::Column
        } else {
            Aspect::Label
        };
        let mut callers =
            self.probes.all.iter().filter(|probe| probe.features.contains(&feature)).peekable();
        callers.peek()?;
        let names_file = |probe: &&[u8]| self.book.material.stock.names_companion(probe);
        if rule.probes.iter().any(names_file) && !has_short_paths() {
            return Some(Doubt::Undecided);
        } else if causes.is_cleared(feature, aspect) {
            return None;
        }
        let cause = callers.find_map(|probe| causes.hindering(probe));
        if cause.is_some_and(|cause| causes.is_foreign_label(cause))
            && causes.is_cleared(feature, Aspect::Token)
        {
            return None;
        }
        let first = causes.findings.first().filter(|_| rule.counts());
        Some(Doubt::WaitsOn(cause.map(|cause| &causes.findings[cause]).or(first)?.rule))
    }
}
