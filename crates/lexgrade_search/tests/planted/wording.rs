//! What the report tells a student. The snapshots hold its words.

use lexgrade_courses::Course::*;

use super::lexer::*;

#[test]
fn each_construct_that_breaks_a_rule_is_shown_at_once() {
    // It takes a control character for a letter, but where a token should begin.
    let report = grade(Luca, |input, ours| {
        let is_inside = |at: usize| {
            let line = input[..at].rsplit('\n').next().unwrap();
            ["\"", "'", "--", "(*"].iter().any(|opener| line.starts_with(opener)) && line.len() <= 3
        };
        let is_control = |c: char| c.is_ascii_control() && !"\t\n\r".contains(c);
        let letter = |(at, c)| if is_control(c) && is_inside(at) { 'q' } else { c };
        ours(&input.char_indices().map(letter).collect::<String>())
    });
    let entry = report.entries_under("error.control-inside").next().unwrap();
    let mut openers: Vec<_> = entry.examples().map(|example| &example.input[..1]).collect();
    openers.sort_unstable();
    openers.dedup();
    assert_eq!(openers, ["\"", "'", "(", "-"], "\n{report}");
}

#[test]
fn the_mark_without_a_habit_is_the_one_that_its_waiver_gives() {
    let lexer: Planted =
        |input, ours| format!("Scanning...\n{}", ours(input).replace("(ADD,", "(PLUS,"));
    let waived = grader(&["datalog_scan", "--waive", "format.nothing-else"]);
    let mark = try_to_grade(&waived, Datalog.spec(), lexer).unwrap().mark.unwrap();
    let remark = format!(
        "Most of your listings are wrong because of format.nothing-else. With only that fixed, your \
         mark would be about {mark}. A TA who accepts it can grade with --waive format.nothing-else."
    );
    assert!(mark > 90);
    assert_eq!(grade(Datalog, lexer).remarks, [remark]);
}
