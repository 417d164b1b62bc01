//! A course's rules and probes, and the grading of one lexer on them.

use std::io::{self, Write};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use bstr::ByteSlice;
use indicatif::ProgressBar;
use lexgrade_courses::spec::Rulebook;
use lexgrade_courses::spec::common::{FINISH, SPEED};
use lexgrade_run::lexer::{Lexer, LexerCommand};
use lexgrade_run::process::Limits;
use lexgrade_run::run_lock::RunLock;
use lexgrade_run::{advice, file_kind, visible};

use crate::course_tests::test_files::{Files, test_files};
use crate::course_tests::{Assignment, CourseTest, course_tests};
use crate::options::GradeOptions;
use crate::probes::{Probes, sample_programs};
use crate::report::findings::{Doubt, Finding, Findings};
use crate::report::{Report, RuleInfo};
use crate::scratch::Scratch;
use crate::search::calibrate::calibrate;
use crate::search::first_runs::{FirstRuns, first_runs};
use crate::search::programs::TestRuns;
use crate::search::runner::{Runner, StartOver};
use crate::search::schedule::Schedule;
use crate::search::{command, doubts, programs};

/// It is made once, and serves for any number of lexers.
pub struct Grader {
    options: GradeOptions,
    book: Rulebook,
    /// They take a while to make, and a submission that does not build needs none.
    probes: OnceLock<Probes>,
    /// If there are any, they take the place of the sample programs.
    tests: Vec<CourseTest>,
    /// About the tests that were left out.
    remarks: Vec<String>,
    /// About the tests that are themselves at fault.
    warnings: Vec<String>,
    rules: Vec<RuleInfo>,
    total_time: Option<(Instant, Duration)>,
}

impl Grader {
    pub fn new(options: &GradeOptions) -> Result<Self> {
        let book = options.course_args.rulebook()?;
        let (spec, edition) = (book.spec, &options.edition);
        edition.check(spec)?;
        for id in options.waive.iter().chain(&options.require) {
            let (shown, program) = (lexcore::toolkit::harmless(id.as_bytes()), spec.program);
            ensure!(
                book.find(id).is_some(),
                "there is no rule {shown}: see lexgrade rules {program}"
            );
            if options.waive.contains(id) && options.require.contains(id) {
                bail!("{shown} cannot be both waived and required");
            }
        }
        let (mut tests, mut remarks, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
        if let Some(folder) = &options.tests {
            let assignment = Assignment { spec, edition, stdin: options.stdin };
            let found = course_tests(folder, options.course_args.course, assignment)?;
            for (path, why) in found.left_out {
                remarks.push(format!("{} was left out: {why}.", visible::path(&path)));
            }
            (tests, warnings) = (found.tests, found.warnings);
        }
        let rules = RuleInfo::of_all(&book, &options.waive, &options.require);
        Ok(Self {
            options: options.clone(),
            book,
            probes: OnceLock::new(),
            tests,
            remarks,
            warnings,
            rules,
            total_time: None,
        })
    }

    /// Grading is to be over within `time` of `began`.
    pub fn limit_time(&mut self, began: Instant, time: Duration) {
        self.total_time = Some((began, time));
    }

    /// Says what is wrong with the course's own tests. Call it before anyone is marked.
    pub fn show_warnings(&self) {
        for warning in &self.warnings {
            // Each report has them too, so nothing is lost if standard error is closed.
            _ = writeln!(io::stderr(), "lexgrade: {warning}");
        }
    }

    /// Every rule, by topic, and whether it counts.
    pub fn rules(&self) -> &[RuleInfo] {
        &self.rules
    }

    /// Those of the course's own tests.
    pub fn test_names(&self) -> impl Iterator<Item = &str> {
        self.tests.iter().map(|test| test.name.as_str())
    }

    /// Fails if an input was left in the command, as in `./lexer test1.lexi`. Such a file might
    /// also be a table that the lexer needs, so two runs show whether our input is read at all.
    pub fn ensure_input_is_read(&self, command: &LexerCommand) -> Result<()> {
        let extension = self.options.edition.extension(self.book.spec);
        let Some(file) = command.likely_input(extension) else { return Ok(()) };
        let listing_of = |input: &[u8]| -> Result<Vec<u8>> {
            let scratch = Scratch::new(self.book.spec, &format!("case.{extension}"), input)?;
            let run = command.run(&scratch.path, Limits::for_listing(0, self.options.timeout))?;
            Ok(run.stdout.replace(scratch.prefix(), ""))
        };
        let is_input = file_kind::has_extension(file, extension) && !command.has_place_for_input();
        let listing = listing_of(b"qua\n")?;
        let is_ignored = !listing.is_empty() && listing == listing_of(b"kay\n( wye\n")?;
        ensure!(!is_input && !is_ignored, advice::input_in_command(file));
        Ok(())
    }

    /// An error of the type `CannotRun` means that the command is at fault.
    pub fn grade(&self, lexer: &dyn Lexer, jobs: usize, progress: &ProgressBar) -> Result<Report> {
        /// About what a correct lexer takes.
        const USUAL_STARTS: u64 = 150;
        progress.set_length(USUAL_STARTS);
        self.report(Runner::new(&self.book, lexer, &self.options, jobs, None, progress))
    }

    /// The same, while other lexers that share `lock` are graded.
    pub fn grade_among_others(&self, lexer: &dyn Lexer, lock: &RunLock) -> Result<Report> {
        let progress = ProgressBar::hidden();
        self.report(Runner::new(&self.book, lexer, &self.options, 1, Some(lock), &progress))
    }

    /// For `--save`: each example and one wrong program, with their listings, as tests.
    pub fn files_to_save(&self, report: &Report) -> Result<Files> {
        let (spec, edition) = (self.book.spec, &self.options.edition);
        let notes = report.rulings.iter().filter(|_| self.options.notes);
        let mut files = Files::new();
        for entry in report.faults.iter().chain(notes) {
            for (number, example) in (1..).zip(entry.examples()) {
                let stem = entry.stem_of_example(number);
                files.extend(test_files(spec, edition, &stem, &example.bytes)?);
            }
        }
        // The course's own tests may be secret, and whoever gave them has them already.
        let wrong = report.programs.iter().filter(|program| !program.right && !report.course_tests);
        if let Some(program) = wrong.min_by_key(|program| program.input.len()) {
            files.extend(test_files(spec, edition, &program.name, &program.input)?);
        }
        Ok(files)
    }

    fn probes(&self) -> &Probes {
        let Self { book, options: GradeOptions { tests, seed, cases, .. }, .. } = self;
        self.probes.get_or_init(|| {
            let programs = match tests {
                Some(_) => self.tests.iter().map(|test| test.expected.input.clone()).collect(),
                None => sample_programs::programs(book, *seed),
            };
            Probes::new(book, programs, *seed, *cases)
        })
    }

    fn report(&self, mut runner: Runner) -> Result<Report> {
        runner.total_time = self.total_time;
        let mut has_started_over = false;
        // The runner asks for this at most once for each of its two reasons.
        let mut report = loop {
            match self.search(&mut runner) {
                Ok(report) => break report,
                Err(error) => runner.start_over(&error.downcast::<StartOver>()?),
            }
            has_started_over = true;
        };
        if has_started_over && !runner.crashes_at_random {
            let remark =
                "An answer changed once no other run went on, so the lexer was run one at a time.";
            report.remarks.push(remark.into());
        }
        report.starts = runner.starts();
        report.remarks.extend(self.warnings.iter().chain(&self.remarks).cloned());
        Ok(report)
    }

    fn search(&self, runner: &mut Runner) -> Result<Report> {
        let habits = match first_runs(runner)? {
            FirstRuns::Listed(answers) => calibrate(runner, answers)?,
            FirstRuns::ListedNothing(finding) => {
                return Ok(self.report_on(runner, self.stopped_early(*finding), &self.options));
            }
        };
        let mut schedule = Schedule::new(runner, self.probes(), habits);
        let tests = TestRuns::new(runner, &self.tests)?;
        schedule.run(&tests.to_search(runner, self.probes()))?;

        // The long probes are slow, and give only a note. It can wait until the faults are fixed.
        let is_required = self.options.require.iter().any(|id| id == SPEED.id);
        let mut broken = schedule.faults().findings().into_iter().map(|finding| finding.rule);
        let first_fault = broken.find(|rule| self.counts(rule)).filter(|_| !is_required);
        if first_fault.is_none() {
            schedule.run_long_probes()?;
        }
        let mut findings = Findings { broken: schedule.faults().findings(), ..Findings::default() };
        findings.doubts.extend(first_fault.map(|fault| (SPEED.id, Doubt::WaitsOn(fault))));
        command::check(runner, &mut findings)?;
        doubts::add(&self.book, &schedule, &mut findings);

        let report_with = |options: &GradeOptions| -> Result<Report> {
            let (results, faults) = (schedule.results(), schedule.faults());
            let programs = programs::all(runner, results, faults, &tests, &options.waive)?;
            Ok(self.report_on(runner, Findings { programs, ..findings.clone() }, options))
        };
        let mut report = report_with(&self.options)?;
        let everywhere = self.faults_in_most_programs(&report);
        if !everywhere.is_empty() {
            let waive = [&self.options.waive[..], &everywhere].concat();
            let mark = report_with(&GradeOptions { waive, ..self.options.clone() })?.mark;
            let higher = mark.filter(|_| mark > report.mark && !report.undecided);
            report.remarks.extend(higher.map(|mark| mark_without(&everywhere, mark)));
        }
        Ok(report)
    }

    fn report_on(&self, runner: &Runner, mut findings: Findings, options: &GradeOptions) -> Report {
        let crashes = runner.crashes();
        if crashes.is_too_unreliable_to_mark() {
            let doubts = self.book.rules.iter().map(|rule| (rule.id, Doubt::WaitsOn(FINISH.id)));
            let (doubts, inputs_tried) = (doubts.collect(), findings.inputs_tried);
            findings =
                Findings { doubts, inputs_tried, is_unreliable: true, ..Findings::default() };
        }
        findings.broken.splice(..0, crashes.finding());
        let rules = RuleInfo::of_all(&self.book, &options.waive, &options.require);
        Report::new(options, self.book.spec, &rules, findings)
    }

    /// Such as a banner, or columns that count from 0. One small fix then doubles the mark.
    fn faults_in_most_programs(&self, report: &Report) -> Vec<String> {
        let faults = report.faults.iter().filter(|it| 4 * it.spoils > 3 * report.programs.len());
        faults.map(|it| it.id.clone()).filter(|id| !self.options.require.contains(id)).collect()
    }

    fn counts(&self, rule: &str) -> bool {
        self.rules.iter().any(|info| info.id == rule && info.counts)
    }

    /// Every rule waits on the one finding, and no program is right.
    fn stopped_early(&self, finding: Finding) -> Findings {
        let waits = Doubt::WaitsOn(finding.rule);
        Findings {
            doubts: self.book.rules.iter().map(|rule| (rule.id, waits)).collect(),
            programs: programs::not_run(self.probes(), &self.tests, finding.rule),
            broken: vec![finding],
            stopped_early: true,
            inputs_tried: 3,
            ..Findings::default()
        }
    }
}

fn mark_without(rules: &[String], mark: u8) -> String {
    format!(
        "Most of your listings are wrong because of {}. With only that fixed, your mark would be about {mark}. \
         A TA who accepts it can grade with --waive {}.",
        rules.join(" and "),
        rules.join(",")
    )
}
