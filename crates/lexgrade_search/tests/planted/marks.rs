//! The mark follows the harm, and rests only on runs that agreed.

use lexgrade_courses::Course::{self, *};
use lexgrade_search::report::{Report, Status};

use super::lexer::*;

fn status(report: &Report, id: &str) -> Status {
    report.rules.iter().find(|rule| rule.info.id == id).unwrap().status
}

fn has_entry(report: &Report, id: &str) -> bool {
    report.faults.iter().any(|fault| fault.id == id)
}

#[test]
fn a_lexer_with_no_keywords_loses_half_of_the_programs() {
    let report = grade(Datalog, |input, ours| {
        let as_name = |listing: String, label| listing.replace(label, "(ID,");
        ["(SCHEMES,", "(FACTS,", "(RULES,", "(QUERIES,"].into_iter().fold(ours(input), as_name)
    });
    assert_faults(&report, "keyword.each");
    assert_eq!((report.faults[0].spoils, report.mark), (20, Some(73)), "\n{report}");
}

/// Needs `with_a_token_after`, or the fault is blamed on the line of EOF.
#[test]
fn a_lexer_that_never_counts_lines_loses_nearly_all() {
    let on_line_1: Planted = |input, ours| {
        let markers = ["\",", ".lexi:", ".floyd:", "line=\""];
        markers.iter().fold(ours(input), |listing, marker| renumber(&listing, marker, |_| 1))
    };
    for course in [Spike1, Floyd, Datalog, Luca] {
        let report = grade(course, on_line_1);
        assert!(report.faults[0].id == "place.line" && report.mark <= Some(60), "\n{report}");
    }
}

#[test]
fn a_constant_line_or_a_crash_with_no_names_passes_no_rule() {
    let constant: Planted = |_, ours| ours("x").lines().take(2).collect::<Vec<_>>().join("\n");
    let crashes: Planted = |input, ours| ours(&input.replace(char::is_alphabetic, "")) + THROW;
    for course in Course::ALL {
        for report in [constant, crashes].map(|lexer| grade(course, lexer)) {
            assert_eq!((report.faults.len(), report.mark), (1, Some(0)), "\n{report}");
        }
    }
}

/// Every block comment is listed without its last byte.
fn closes_early(listing: &str) -> String {
    let shorten = |entry: &str| match entry.starts_with("(COMMENT,\"#|") {
        true => entry.replace("|#\",", "|\","),
        false => entry.into(),
    };
    listing.split_inclusive(")\n").map(shorten).collect()
}

#[test]
fn one_fault_hides_no_other_and_raises_no_mark() {
    let one = grade(Datalog, |input, ours| closes_early(&ours(input)));
    let two = grade(Datalog, |input, ours| {
        closes_early(&ours(input)).replace("(COMMENT,\"#q|\"", "(UNDEFINED,\"#q|\"")
    });
    assert!(has_entry(&two, "comment.block") && has_entry(&two, "comment.line"), "\n{two}");
    let no_comments = grade(Datalog, |input, ours| {
        let listing = ours(input);
        let (tokens, _) = listing.rsplit_once("Total").unwrap();
        let entries = tokens.split_inclusive(")\n").filter(|it| !it.starts_with("(COMMENT,"));
        let entries: Vec<_> = entries.collect();
        format!("{}Total Tokens = {}\n", entries.concat(), entries.len())
    });
    assert!(no_comments.mark < two.mark && two.mark < one.mark, "{no_comments}\n{two}\n{one}");
    // These need no comment to be shown, and the place of a comment does.
    for rule in ["end.no-newline", "error.character", "string.unterminated", "input.byte-ff"] {
        assert_eq!(status(&no_comments, rule), Status::Passed, "{rule}");
    }
    assert_eq!(status(&no_comments, "place.in-comment"), Status::Waiting);
}

#[test]
fn the_entry_that_spoils_most_comes_first_and_a_waived_one_costs_nothing() {
    let lexer: Planted =
        |input, ours| ours(input).replace("(MULTIPLY,", "(TIMES,").replace("(STRING,", "(TEXT,");
    let report = grade(Datalog, lexer);
    assert_eq!((&*report.faults[0].id, &*report.faults[1].id), ("string.plain", "operator.each"));
    let grader = grader(&["datalog_scan", "--waive", "string.plain,operator.each"]);
    let report = grade_on(&grader, Datalog.spec(), lexer);
    assert_eq!((report.passed, report.mark), (true, Some(100)), "\n{report}");
}

#[test]
fn the_course_s_tests_stand_in_for_the_programs_in_the_edition_s_labels() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("input1.txt", "q\n"),
        ("answer1.txt", "(ID,\"q\",1)\n(END,\"\",2)\nTotal Tokens = 2\n"),
        ("input2.txt", "+\n"),
        ("answer2.txt", "(ADD,\"+\",1)\n(END,\"\",2)\nTotal Tokens = 2\n"),
    ];
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let tests = folder.path().to_str().unwrap();
    let grader = grader(&["datalog_scan", "--label", "EOF=END", "--tests", tests]);
    let report = grade_on(&grader, Datalog.spec(), |input, ours| {
        ours(input).replace("(EOF,", "(END,").replace("(ADD,", "(PLUS,")
    });
    assert_faults(&report, "operator.each");
    let results: Vec<_> =
        report.programs.iter().map(|it| (it.right, it.causes.join(" "))).collect();
    assert_eq!(results, [(true, "".into()), (false, "operator.each".into())], "\n{report}");
    // The mean of 30 of 31 rules and 1 of 2 tests.
    assert_eq!((report.score, report.mark), (Some(96), Some(73)));
}

/// A folder of Datalog tests, each with our listing.
fn tests_of(inputs: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (number, input) in inputs.iter().enumerate() {
        let path = folder.path().join(format!("t{number}.dl"));
        std::fs::write(&path, input).unwrap();
        std::fs::write(path.with_extension("out"), Datalog.spec().listing_of(&path)).unwrap();
    }
    folder
}

#[test]
fn a_waiver_forgives_no_test_that_fails_at_another_token() {
    let folder = tests_of(&["q\t+\n", "#|q|#\n", "\t#|q|#\n"]);
    let tests = folder.path().to_str().unwrap();
    let grader = grader(&["datalog_scan", "--tests", tests, "--waive", "space.skipped"]);
    let report = grade_on(&grader, Datalog.spec(), |input, ours| {
        ours(&input.replace('\t', "\x02")).replace('\x02', "\t").replace("COMMENT,\"#|", "ID,\"#|")
    });
    let right: Vec<_> = report.programs.iter().map(|test| test.right).collect();
    assert_eq!(right, [true, false, false], "\n{report}");
}

#[test]
fn a_failed_test_that_no_probe_explains_is_shrunk_and_may_be_the_whole_mark() {
    let folder = tests_of(&["q\n", "+\n", "?\n", "Facts: at('rare word').\n"]);
    let tests = folder.path().to_str().unwrap();
    let grader = grader(&["datalog_scan", "--tests", tests, "--tests-only"]);
    let report = grade_on(&grader, Datalog.spec(), |input, ours| {
        ours(input).replace("(STRING,\"'rare word", "(ID,\"'rare word")
    });
    assert_faults(&report, "string.plain");
    assert_eq!((&*report.faults[0].example.input, report.mark), ("'rare word'\n", Some(75)));
}
