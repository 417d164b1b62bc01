//! How a lexer did on whole programs: our sample ones, or the course's own tests.
//!
//! Whether a listing is right is a fact, and only a waiver sets a habit aside for it. Which rule
//! makes it wrong is a guess, which orders the report and does not change the mark.

use anyhow::Result;
use lexgrade_courses::compare::{Comparator, Difference, Severity, Waivers, guess};
use lexgrade_courses::probe::Probe;
use lexgrade_courses::spec::RuleId;

use super::faults::Faults;
use super::results::ProbeResults;
use super::runner::Runner;
use crate::course_tests::{Assignment, CourseTest};
use crate::probes::Probes;
use crate::report::Mismatch;
use crate::report::findings::ProgramRun;

/// The course's own tests, each with the first difference on it. They are none without `--tests`.
pub struct TestRuns<'a>(Vec<(&'a CourseTest, Option<Mismatch>)>);

impl<'a> TestRuns<'a> {
    /// Runs each test as `conform` would, with nothing else running.
    pub fn new(runner: &Runner, tests: &'a [CourseTest]) -> Result<Self> {
        let (book, options) = (runner.book, runner.options);
        let assignment =
            Assignment { spec: book.spec, edition: &options.edition, stdin: options.stdin };
        let run = |test: &'a CourseTest| {
            let run = test.run_on_copy(assignment, runner, options.timeout)?;
            Ok((test, test.failure(book, &options.edition, &run)))
        };
        Ok(Self(tests.iter().map(run).collect::<Result<_>>()?))
    }

    /// The programs that the search should run and shrink like any probe. A test that has passed
    /// needs no more runs, unless `--require` has made a note count.
    pub fn to_search(&self, runner: &Runner, probes: &Probes) -> Vec<usize> {
        let has_passed = |index: usize| matches!(self.0.get(index), Some((_, None)));
        let is_strict = !runner.options.require.is_empty();
        probes.programs.clone().filter(|&index| is_strict || !has_passed(index)).collect()
    }
}

pub fn all(
    runner: &Runner,
    results: &ProbeResults,
    faults: &Faults,
    tests: &TestRuns,
    waived: &[String],
) -> Result<Vec<ProgramRun>> {
    let (book, options) = (runner.book, runner.options);
    let ids = || book.rules.iter().map(|rule| rule.id);
    let waivers = Waivers {
        waived: ids().filter(|id| waived.iter().any(|other| other == id)).collect(),
        failed: ids().filter(|id| faults.has_failed(id)).collect(),
    };
    let program = |index: usize| {
        let (probe, test) = (&results.probes.all[index], tests.0.get(index));
        let name = test.map_or_else(|| name_of(index), |(test, _)| test.name.clone());
        let mut program = ProgramRun { name, input: probe.text.clone(), ..ProgramRun::default() };
        if results.seen(index).is_none() {
            program.mismatch = test.and_then(|(_, mismatch)| mismatch.clone());
            return Ok(program);
        }
        let first = |blamed: &[Blamed]| {
            let (first, _) = blamed.iter().find(|(it, _)| !it.is_note)?;
            Some(Mismatch::new(first, &probe.text, book.spec, &options.edition))
        };
        let found = results.differences(index).iter().map(|(found, _)| found.clone());
        let mut blamed = with_causes(runner, faults, &Waivers::default(), probe, found.collect())?;
        program.mismatch = test.map_or_else(|| first(&blamed), |(_, mismatch)| mismatch.clone());
        if program.mismatch.is_none() {
            blamed.retain(|(difference, _)| difference.is_note);
        } else if !waivers.waived.is_empty() && first(&blamed).is_some() {
            let found = differences(runner, &runner.comparator, &waivers, probe)?;
            blamed = with_causes(runner, faults, &waivers, probe, found)?;
            program.mismatch = first(&blamed);
        }
        program.causes = blamed.into_iter().filter_map(|(_, cause)| cause).collect();
        Ok(program)
    };
    results.probes.programs.clone().map(program).collect()
}

/// The programs of a lexer that lists nothing, because it breaks the rule `cause`.
pub fn not_run(probes: &Probes, tests: &[CourseTest], cause: RuleId) -> Vec<ProgramRun> {
    let program = |index: usize| {
        let name = tests.get(index).map_or_else(|| name_of(index), |test| test.name.clone());
        let ending = Some("was not run on it, having listed none of its first inputs".into());
        let mismatch = Some(Mismatch { ending, ..Mismatch::default() });
        ProgramRun { name, input: probes.all[index].text.clone(), mismatch, causes: vec![cause] }
    };
    probes.programs.clone().map(program).collect()
}

fn name_of(index: usize) -> String {
    format!("program-{:02}", index + 1)
}

/// A difference, and the rule that is its likely cause.
type Blamed = (Difference, Option<RuleId>);

/// The differences that the habits cause, unless they are waived, and then `found`.
fn with_causes(
    runner: &Runner,
    faults: &Faults,
    waivers: &Waivers,
    probe: &Probe,
    found: Vec<Difference>,
) -> Result<Vec<Blamed>> {
    let Comparator { book, habits } = &runner.comparator;
    let mut blamed = Vec::new();
    for habit in faults.habits.iter().filter(|habit| !waivers.waived.contains(&habit.rule)) {
        let strict = Comparator { book, habits: habits.without(habit.rule) };
        let is_new =
            |it: &Difference| !found.iter().any(|old| old.is_same(it) && old.entry == it.entry);
        // Nothing is compared after a wrong token. A habit is on every input, so it is there too.
        let shows_habit = |it: &Difference| {
            !it.is_note && (is_new(it) || it.severity.is_at_least(Severity::Token))
        };
        let added = differences(runner, &strict, waivers, probe)?.into_iter().find(shows_habit);
        blamed.extend(added.map(|difference| (difference, Some(habit.rule))));
    }
    for difference in found {
        let likely = || faults.cause_of(probe, &difference, &guess(book, probe, &difference));
        let cause = difference.rule.or_else(likely);
        blamed.push((difference, cause));
    }
    Ok(blamed)
}

fn differences(
    runner: &Runner,
    comparator: &Comparator,
    waivers: &Waivers,
    probe: &Probe,
) -> Result<Vec<Difference>> {
    let answers = runner.quick_run(&comparator.habits.file(&probe.text))?;
    Ok(waivers.unforgiven(comparator, probe, &answers.expected, &answers.run))
}
