//! How a lexer did on whole programs: our ordinary ones, or the course's own tests.
//!
//! Whether a listing is right is a fact, and no habit is set aside for it. Which rule makes it wrong
//! is a guess. That guess orders the report, and decides whether a waiver forgives the program.

use anyhow::Result;
use lexgrade_courses::compare::{Comparator, Difference, Severity, guess};
use lexgrade_courses::probe::Probe;
use lexgrade_courses::spec::RuleId;

use super::faults::Faults;
use super::results::ProbeResults;
use super::runner::Runner;
use crate::course_tests::{Assignment, CourseTest};
use crate::probes::Probes;
use crate::report::Mismatch;
use crate::report::findings::ProgramRun;

pub fn ordinary(
    runner: &Runner,
    results: &ProbeResults,
    faults: &Faults,
) -> Result<Vec<ProgramRun>> {
    let (spec, edition) = (runner.book.spec, &runner.options.edition);
    let program = |index: usize| {
        let probe = &results.probes.all[index];
        let found = results.differences(index).iter().map(|(found, _)| found.clone());
        let blamed = with_causes(runner, faults, probe, found.collect())?;
        let first = blamed.iter().map(|(found, _)| found).find(|found| !found.is_note);
        let mismatch = first.map(|found| Mismatch::new(found, &probe.text, spec, edition));
        let causes = blamed.iter().map(|&(_, cause)| cause).collect();
        Ok(ProgramRun { name: name_of(index), input: probe.text.clone(), mismatch, causes })
    };
    results.probes.programs.clone().map(program).collect()
}

/// Runs the test as `conform` would, with nothing else running.
pub fn course_test(runner: &Runner, faults: &Faults, test: &CourseTest) -> Result<ProgramRun> {
    let (book, options, input) = (runner.book, runner.options, &test.expected.input);
    let assignment =
        Assignment { spec: book.spec, edition: &options.edition, stdin: options.stdin };
    let run = test.run_on_copy(assignment, runner, options.timeout)?;
    let mismatch = test.failure(book, &options.edition, &run);
    let mut causes = Vec::new();
    if mismatch.is_some() {
        let probe = Probe::new(book, input.clone());
        let blamed = with_causes(runner, faults, &probe, runner.differences(&probe)?)?;
        causes.extend(blamed.into_iter().map(|(_, cause)| cause));
    }
    Ok(ProgramRun { name: test.name.clone(), input: input.clone(), mismatch, causes })
}

/// The programs and tests of a lexer that lists nothing, because it breaks the rule `cause`.
pub fn not_run(probes: &Probes, tests: &[CourseTest], cause: RuleId) -> Vec<ProgramRun> {
    let ordinary = probes.programs.clone().map(|index| (name_of(index), &probes.all[index].text));
    let tests = tests.iter().map(|test| (test.name.clone(), &test.expected.input));
    let program = |(name, input): (String, &Vec<u8>)| {
        let ending = Some("was not run on it, having listed none of its first inputs".into());
        let mismatch = Some(Mismatch { ending, ..Mismatch::default() });
        ProgramRun { name, input: input.clone(), mismatch, causes: vec![Some(cause)] }
    };
    ordinary.chain(tests).map(program).collect()
}

fn name_of(index: usize) -> String {
    format!("program-{:02}", index + 1)
}

/// The differences that the habits cause, and then `found`. Each comes with its likely cause.
fn with_causes(
    runner: &Runner,
    faults: &Faults,
    probe: &Probe,
    found: Vec<Difference>,
) -> Result<Vec<(Difference, Option<RuleId>)>> {
    let Comparator { book, habits } = &runner.comparator;
    let mut blamed = Vec::new();
    for habit in &faults.habits {
        let strict = Comparator { book, habits: habits.without(habit.rule) };
        let is_new =
            |it: &Difference| !found.iter().any(|old| old.is_same(it) && old.entry == it.entry);
        // Nothing is compared after a wrong token. A habit is on every input, so it is there too.
        let shows_habit = |it: &Difference| {
            !it.is_note && (is_new(it) || it.severity.is_at_least(Severity::Token))
        };
        let added = runner.differences_by(&strict, probe)?.into_iter().find(shows_habit);
        blamed.extend(added.map(|difference| (difference, Some(habit.rule))));
    }
    for difference in found {
        let likely = || faults.cause_of(probe, &difference, &guess(book, probe, &difference));
        let cause = difference.rule.or_else(likely);
        blamed.push((difference, cause));
    }
    Ok(blamed)
}
