//! How a lexer did on whole programs: our ordinary ones, or the course's own tests.
//!
//! Whether a listing is right is a fact, and no habit is set aside for it. What a wrong one is put
//! down to is a guess, which orders the report and lets a waived rule cost nothing.

use anyhow::Result;

use super::blame::guess;
use super::examiner::Examiner;
use super::inquiry::Inquiry;
use super::search::Search;
use crate::compare::difference::{Aspect, Difference};
use crate::compare::judge::Judge;
use crate::conform::{Assignment, CourseTest};
use crate::plan::Plan;
use crate::probes::probe::Probe;
use crate::report::finding::{ProgramRun, Shown};
use crate::syllabus::rule::RuleId;

pub fn ordinary(search: &Search, plan: &Plan) -> Result<Vec<ProgramRun>> {
    let (examiner, probes) = (search.examiner, search.results.probes);
    let program = |index: usize| {
        let (probe, name) = (&probes.all[index], name_of(index));
        let found = search.results.differences(index).iter().map(|(found, _)| found.clone());
        let blamed = with_causes(examiner, &search.inquiry, probe, found.collect())?;
        let first = blamed.iter().map(|(found, _)| found).find(|found| !found.is_note);
        let fault = first
            .map(|found| Shown::new(&found.witness, examiner.judge.book.material, &plan.edition));
        let causes = blamed.iter().map(|&(_, cause)| cause).collect();
        Ok(ProgramRun { name, input: probe.text.clone(), fault, causes })
    };
    probes.programs.clone().map(program).collect()
}

pub fn name_of(index: usize) -> String {
    format!("program-{:02}", index + 1)
}

/// Runs the test as `conform` would, with nothing else running.
pub fn course_test(search: &Search, plan: &Plan, test: &CourseTest) -> Result<ProgramRun> {
    let (examiner, book) = (search.examiner, search.examiner.judge.book);
    let assignment =
        Assignment { material: book.material, edition: &plan.edition, stdin: plan.stdin };
    let run = test.run_on_copy(assignment, examiner.runner, plan.timeout)?;
    let mut program =
        ProgramRun { name: test.name.clone(), input: test.input.clone(), ..Default::default() };
    if let Some(failure) = test.failure(book, &plan.edition, &run) {
        let (expected, actual) = failure.lines.unzip();
        program.fault = Some(Shown { expected, actual, ending: failure.ending });
        let probe = examiner.probe(test.input.clone());
        let blamed = with_causes(examiner, &search.inquiry, &probe, examiner.alone(&probe)?)?;
        program.causes = blamed.into_iter().map(|(_, cause)| cause).collect();
    }
    Ok(program)
}

/// `found`, and what each habit adds to it, each with the rule that it is put down to.
fn with_causes(
    examiner: &Examiner,
    inquiry: &Inquiry,
    probe: &Probe,
    found: Vec<Difference>,
) -> Result<Vec<(Difference, Option<RuleId>)>> {
    let Judge { book, habits } = &examiner.judge;
    let mut blamed = Vec::new();
    for habit in &inquiry.habits {
        let judge = Judge { book, habits: habits.without(habit.rule) };
        let strictly = Examiner { judge, ..*examiner }.alone(probe)?;
        let is_new =
            |it: &Difference| !found.iter().any(|old| old.is_same(it) && old.entry == it.entry);
        // A habit is on every input, so it is also in the part that could not be compared.
        let added = strictly
            .into_iter()
            .find(|it| !it.is_note && (is_new(it) || it.aspect <= Aspect::Token));
        blamed.extend(added.map(|difference| (difference, Some(habit.rule))));
    }
    for difference in found {
        let cause = difference
            .rule
            .or_else(|| inquiry.cause_of(probe, &difference, &guess(book, probe, &difference)));
        blamed.push((difference, cause));
    }
    Ok(blamed)
}
