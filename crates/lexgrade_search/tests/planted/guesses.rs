//! Each test names one guess or special case of the search, and fails if that is taken out.
//! The rest are named by a unit test beside them, or above the test in this folder that needs them.

use lexgrade_courses::Course::{self, *};
use lexgrade_search::report::Report;

use super::lexer::*;

/// It takes no snapshot, so that a test fails only for what it names.
fn grade(course: Course, lexer: Planted) -> Report {
    try_to_grade(shared_grader(course), course.spec(), lexer).unwrap()
}

fn broken(report: &Report) -> Vec<&str> {
    report.faults.iter().map(|fault| &*fault.id).collect()
}

#[test]
fn a_wrong_line_is_tried_with_a_token_after_it() {
    let report = grade(Datalog, |input, ours| {
        let mut previous = ' ';
        let lose = |next| if std::mem::replace(&mut previous, next) == '$' { ' ' } else { next };
        ours(&input.chars().map(lose).collect::<String>())
    });
    let broken = broken(&report);
    assert!(broken.contains(&"error.character") && !broken.contains(&"place.line"), "\n{report}");
}

#[test]
fn a_crash_under_a_ruling_is_a_trigger_and_is_shrunk_though_its_rule_has_failed() {
    let report = grade(Oberon, |input, ours| match str::from_utf8(&encode(input)) {
        Ok(_) => ours(input),
        Err(_) => THROW.into(),
    });
    assert_faults(&report, "run.finish");
}

#[test]
fn a_pack_that_rests_on_a_ruling_is_split_if_it_crashes() {
    let report = grade(Datalog, |input, ours| stop_at(&ours(input), "(UNDEFINED,\"\u{90}", CRASH));
    assert_faults(&report, "run.finish");
}

#[test]
fn a_probe_of_one_token_is_a_trigger_whatever_it_shrinks_to() {
    let report = grade(Datalog, |input, ours| stop_at(&ours(input), "(UNDEFINED,", "Bad input\n"));
    assert_faults(&report, "error.character");
}

#[test]
fn a_probe_with_a_trigger_is_searched_for_a_second_fault() {
    let report = grade(Datalog, |input, ours| {
        each_line(&ours(input).replace("(ID,", "(NAME,"), |line| {
            match line.starts_with("(STRING") {
                true => line.replace(&"'".repeat(14), "'"),
                false => line.into(),
            }
        })
    });
    assert_eq!(broken(&report), ["name.characters", "string.doubled-quote"]);
}

#[test]
fn a_probe_with_a_trigger_gives_no_note() {
    let loses_the_token_after_an_error: Planted = |input, ours| {
        let mut is_lost = false;
        let is_kept = |line: &&str| {
            let is_error =
                ["Unrecognized", "Unterminated", "Illegal"].iter().any(|it| line.contains(it));
            let was_lost = is_lost;
            is_lost = !was_lost && is_error;
            !was_lost
        };
        ours(input).split_inclusive('\n').filter(is_kept).collect()
    };
    assert_faults(&grade(Floyd, loses_the_token_after_an_error), "error.character");
}

#[test]
fn no_pack_is_larger_than_the_lexer_has_finished() {
    let has_a_small_buffer: Planted =
        |input, ours| if ours(input).lines().count() > 2000 { CRASH.into() } else { ours(input) };
    let starts = grade(Datalog, has_a_small_buffer).starts;
    assert!(starts < 440, "{starts}");
}

#[test]
fn a_rule_with_enough_wrong_probes_gets_no_more_runs() {
    let names_in_capitals: Planted = |input, ours| {
        each_line(
            &ours(input),
            |it| if it.starts_with("(ID,") { it.to_uppercase() } else { it.into() },
        )
    };
    let starts = grade(Datalog, names_in_capitals).starts;
    assert!(starts < 400, "{starts}");
}

#[test]
fn a_few_probes_that_derail_one_another_are_run_again() {
    let report = grade(Luca, |input, ours| {
        ours(&input.replace("(*\x01*)", "(*\x01* )").replace("(*\x01* )\n", "(*\x01*)\n"))
    });
    assert_eq!(report.entries_under("error.recovery").count(), 1, "\n{report}");
}

#[test]
fn a_wrong_column_beside_a_wrong_label_is_a_side_effect() {
    let report = grade(Floyd, |input, ours| {
        let mut is_after_string = false;
        let shifted = |line: &str| {
            let is_shifted = std::mem::replace(&mut is_after_string, line.contains("Unterminated"));
            if is_shifted { line.replace(",2:cr", ",3:cr") } else { line.into() }
        };
        let listing: String = ours(input).split_inclusive('\n').map(shifted).collect();
        listing.replace("Unterminated string:\"\n", "Unterminated String:\"\n")
    });
    assert_eq!(broken(&report), ["string.unterminated"]);
}
