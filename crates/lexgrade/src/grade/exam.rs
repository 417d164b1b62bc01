//! A course's rules and probes, and the grading of one lexer on them.

use std::sync::OnceLock;

use anyhow::{Result, bail, ensure};
use indicatif::ProgressBar;

use super::calibrate::calibrate;
use super::examiner::Examiner;
use super::hopeless::first_runs;
use super::inquiry::Inquiry;
use super::results::{Results, Seen};
use super::run::{MindsOverlap, Runner};
use super::search::Search;
use super::turns::Turns;
use super::{command, programs};
use crate::compare::habits::Habits;
use crate::compare::judge::Judge;
use crate::conform::{Assignment, CourseTest, course_tests};
use crate::plan::Plan;
use crate::probes::{Probes, ordinary};
use crate::report::finding::{Doubt, Finding, Outcome, ProgramRun, Shown};
use crate::report::{Heading, Report, Standing};
use crate::scratch::has_short_paths;
use crate::subject::Lexer;
use crate::syllabus::common::SPEED;
use crate::syllabus::rule::Rule;
use crate::syllabus::rulebook::Rulebook;
use crate::visible;

/// It is made once, and serves for any number of lexers.
pub struct Exam {
    plan: Plan,
    book: Rulebook,
    /// They take a while to make, and a submission that does not build needs none.
    probes: OnceLock<Probes>,
    /// If there are any, they stand in for the ordinary programs.
    tests: Vec<CourseTest>,
    /// About the tests that were left out.
    remarks: Vec<String>,
    standings: Vec<Standing>,
}

impl Exam {
    pub fn new(plan: &Plan) -> Result<Self> {
        let book = plan.syllabus.rulebook()?;
        let (material, edition) = (book.material, &plan.edition);
        edition.check(material)?;
        for id in plan.waive.iter().chain(&plan.require) {
            let (shown, program) = (lexcore::toolkit::harmless(id.as_bytes()), material.program);
            ensure!(
                book.find(id).is_some(),
                "there is no rule {shown}: see lexgrade rules {program}"
            );
            if plan.waive.contains(id) && plan.require.contains(id) {
                bail!("{shown} cannot be both waived and required");
            }
        }
        let (mut tests, mut remarks) = (Vec::new(), Vec::new());
        if let Some(folder) = &plan.tests {
            let assignment = Assignment { material, edition, stdin: plan.stdin };
            let found = course_tests(folder, plan.syllabus.course, assignment)?;
            for (path, why) in found.left_out {
                remarks.push(format!("{} was left out: {why}.", visible::path(&path)));
            }
            tests = found.tests;
        }
        let standings = Standing::of_all(&book, &plan.waive, &plan.require);
        Ok(Self { plan: plan.clone(), book, probes: OnceLock::new(), tests, remarks, standings })
    }

    /// Every rule, by topic, and whether it counts.
    pub fn rules(&self) -> &[Standing] {
        &self.standings
    }

    /// Those of the course's own tests.
    pub fn test_names(&self) -> impl Iterator<Item = &str> {
        self.tests.iter().map(|test| test.name.as_str())
    }

    /// An error of the type `CannotRun` means that the command is at fault.
    pub fn grade(&self, lexer: &dyn Lexer, jobs: usize, progress: &ProgressBar) -> Result<Report> {
        /// About what a right lexer takes.
        const USUAL_STARTS: u64 = 150;
        progress.set_length(USUAL_STARTS);
        self.report(Runner::new(self.book.material, lexer, &self.plan, jobs, None, progress))
    }

    /// The same, while other lexers that share `turns` are graded.
    pub fn grade_among_others(&self, lexer: &dyn Lexer, turns: &Turns) -> Result<Report> {
        let progress = ProgressBar::hidden();
        self.report(Runner::new(self.book.material, lexer, &self.plan, 1, Some(turns), &progress))
    }

    fn probes(&self) -> &Probes {
        let Self { book, plan: Plan { tests, seed, cases, .. }, .. } = self;
        self.probes.get_or_init(|| {
            let programs =
                if tests.is_none() { ordinary::programs(book, *seed) } else { Vec::new() };
            Probes::new(book, programs, *seed, *cases)
        })
    }

    fn report(&self, mut runner: Runner) -> Result<Report> {
        let mut outcome = match self.examine(&runner) {
            Err(error) if error.is::<MindsOverlap>() => {
                runner.go_one_at_a_time();
                let mut outcome = self.examine(&runner)?;
                outcome.remarks.push(error.to_string());
                outcome
            }
            outcome => outcome?,
        };
        outcome.starts = runner.starts();
        outcome.remarks.extend(self.remarks.iter().cloned());
        let Plan { syllabus, edition, seed, notes, waive, .. } = self.plan.clone();
        let heading = Heading {
            material: self.book.material,
            edition,
            honors: syllabus.honors,
            seed,
            shows_notes: notes,
            has_course_tests: self.plan.tests.is_some(),
            waived: waive,
        };
        Ok(Report::new(heading, &self.standings, outcome))
    }

    fn examine(&self, runner: &Runner) -> Result<Outcome> {
        let answers = match first_runs(runner, self.book.material)? {
            Ok(answers) => answers,
            Err(finding) => return Ok(self.hopeless(finding)),
        };
        let mut judge = Judge { book: &self.book, habits: Habits::default() };
        let calibration = calibrate(runner, &mut judge, answers)?;
        let examiner = Examiner { runner, judge, can_pack: calibration.can_pack };
        let inquiry = Inquiry::after(calibration.findings);
        let mut search = Search::new(&examiner, Results::new(&self.book, self.probes()), inquiry);
        search.run()?;

        let mut outcome = Outcome::default();
        // They are slow to run, and give only a note. It can wait until the faults are fixed.
        let is_required = self.plan.require.iter().any(|id| id == SPEED.id);
        let first_fault = search.inquiry.examples().map(|it| it.rule).find(|it| self.counts(it));
        match first_fault {
            Some(fault) if !is_required => outcome.doubts.push((SPEED.id, Doubt::WaitsOn(fault))),
            _ => search.try_long_probes()?,
        }
        search.inquiry.examples().for_each(|example| outcome.add(example));
        command::check(runner, &examiner.judge, &mut outcome)?;
        let doubt = |rule: &Rule| Some((rule.id, doubt_about(rule, &search)?));
        outcome.doubts.extend(self.book.rules.iter().filter_map(doubt));
        note_loose_ends(&search, &mut outcome);

        outcome.programs = programs::ordinary(&search, &self.plan)?;
        for test in &self.tests {
            outcome.programs.push(programs::course_test(&search, &self.plan, test)?);
        }
        Ok(outcome)
    }

    fn counts(&self, rule: &str) -> bool {
        self.standings.iter().any(|standing| standing.id == rule && standing.counts)
    }

    /// Every rule waits on the one finding, and no program is right.
    fn hopeless(&self, finding: Finding) -> Outcome {
        let ordinary = self
            .probes()
            .programs
            .clone()
            .map(|at| (programs::name_of(at), &self.probes().all[at].text));
        let programs =
            ordinary.chain(self.tests.iter().map(|test| (test.name.clone(), &test.input)));
        let not_run = |(name, input): (String, &Vec<u8>)| {
            let ending = Some("was not run on it, having listed none of its first inputs".into());
            let fault = Some(Shown { ending, ..Shown::default() });
            ProgramRun { name, input: input.clone(), fault, causes: vec![Some(finding.rule)] }
        };
        Outcome {
            doubts: self
                .book
                .rules
                .iter()
                .map(|it| (it.id, Doubt::WaitsOn(finding.rule)))
                .collect(),
            programs: programs.map(not_run).collect(),
            findings: vec![finding],
            stopped_early: true,
            inputs_tried: 3,
            ..Outcome::default()
        }
    }
}

/// `None` if each of the rule's own probes was run, and agreed.
fn doubt_about(rule: &Rule, Search { results, inquiry, examiner, .. }: &Search) -> Option<Doubt> {
    let stock = examiner.judge.book.material.stock;
    let mut is_open = rule.probes.iter().any(|it| stock.names_companion(it)) && !has_short_paths();
    for index in results.own_probes(rule) {
        let (seen, objection) = (results.seen(index), results.objection(rule, index));
        if let (Some(Seen::Confirmed), Some((difference, guess))) = (seen, objection) {
            let cause = inquiry.cause_of(&results.probes.all[index], difference, guess);
            return Some(cause.map_or(Doubt::Undecided, Doubt::WaitsOn));
        }
        is_open |= seen.is_none() || objection.is_some();
    }
    is_open.then_some(Doubt::Undecided)
}

fn note_loose_ends(search: &Search, outcome: &mut Outcome) {
    let Search { results, inquiry, .. } = search;
    let binding = results.probes.built.packs.iter().filter(|pack| pack.sort.is_binding());
    let differs = |&index: &usize| results.differences(index).iter().any(|(it, _)| !it.is_note);
    let is_unfinished = search.is_cut_short || binding.flat_map(|pack| &pack.members).any(differs);
    outcome.has_loose_ends =
        !inquiry.unrepeated.is_empty() || is_unfinished && !inquiry.has_fault();
    (outcome.is_cut_short, outcome.inputs_tried) = (search.is_cut_short, results.count());
    if search.is_cut_short {
        let remark =
            "The search was cut short, so there may be more faults. Fix these, and grade again.";
        outcome.remarks.push(remark.into());
    }
    if let Some(input) = inquiry.unrepeated.first().map(|input| visible::short_command(input)) {
        outcome
            .remarks
            .push(format!("The lexer failed once, and not again, on this input: {input}"));
    }
}
