//! Crashes that do not depend on the input, and time that runs out.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use fastrand::Rng;
use lexgrade_courses::Course::{self, *};
use lexgrade_search::report::Report;

use super::lexer::*;

// The thread's usual generator will not do: temporary files take their names from it too.
thread_local!(static DICE: RefCell<Rng> = const { RefCell::new(Rng::with_seed(1)) });

fn or_crash(listing: String, sixteenths: u8) -> String {
    if DICE.with_borrow_mut(|dice| dice.u8(..16)) < sixteenths { CRASH.into() } else { listing }
}

/// One grading for each of the first seeds of the lexer's own dice.
fn gradings(course: Course, count: u64, lexer: Planted) -> Vec<Report> {
    let grade = |seed| {
        DICE.set(Rng::with_seed(seed));
        try_to_grade(shared_grader(course), course.spec(), lexer).unwrap()
    };
    (0..count).map(grade).collect()
}

#[test]
fn a_random_crash_breaks_one_rule_and_gives_one_mark() {
    for course in Course::ALL {
        let count = if course == Spike1 { 10 } else { 1 };
        for report in gradings(course, count, |input, ours| or_crash(ours(input), 1)) {
            assert_faults(&report, "run.finish");
            assert_eq!(report.mark, Some(98), "\n{report}");
        }
    }
}

#[test]
fn a_random_crash_hides_no_other_fault() {
    let report = grade(Datalog, |input, ours| {
        or_crash(stop_at(&ours(input).replace("(ADD,", "(PLUS,"), "(UNDEFINED,\"_", CRASH), 1)
    });
    assert_faults(&report, "run.finish operator.each error.character");
}

#[test]
fn a_lexer_that_mostly_crashes_at_random_gets_no_mark() {
    let lexers: [Planted; 2] =
        [|input, ours| or_crash(ours(input), 8), |input, ours| or_crash(ours(input), 14)];
    for report in lexers.into_iter().flat_map(|lexer| gradings(Datalog, 3, lexer)) {
        let ids: Vec<_> = report.faults.iter().map(|fault| &*fault.id).collect();
        assert!(report.undecided && report.mark.is_none() && ids == ["run.finish"], "\n{report}");
    }
}

/// Grades as if this many hundredths of `--total-time` had gone by already.
fn grade_late(hundredths: u32, lexer: Planted) -> anyhow::Result<Report> {
    let (mut grader, hundredth) = (grader(&["datalog_scan"]), Duration::from_secs(600));
    grader.limit_time(Instant::now() - hundredths * hundredth, 100 * hundredth);
    try_to_grade(&grader, Datalog.spec(), lexer)
}

#[test]
fn the_runs_that_the_mark_needs_come_before_the_search() {
    let hangs_at_an_error: Planted = |input, ours| stop_at(&ours(input), "(UNDEFINED,", HANG);
    let [early, halfway, late] =
        [0, 60, 90].map(|used| grade_late(used, hangs_at_an_error).unwrap());
    assert_eq!((halfway.mark, halfway.cut_short), (early.mark, false), "\n{halfway}\n{early}");
    assert!(late.cut_short && late.inputs_tried < 1000 && late.starts < early.starts, "\n{late}");
    assert!(late.mark.unwrap().abs_diff(early.mark.unwrap()) <= 5, "\n{late}\n{early}");
}

#[test]
fn time_that_runs_out_gives_neither_a_zero_nor_a_pass() {
    let right: Planted = |input, ours| ours(input);
    assert!(grade_late(90, right).unwrap().undecided);
    let error = grade_late(100, right).err().unwrap().to_string();
    assert_eq!(error, "--total-time ran out before the runs that the mark needs were done");
}
