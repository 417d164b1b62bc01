//! A right lexer passes, whatever it does where its course leaves it free.

use lexgrade_courses::Course::{self, *};
use lexgrade_search::report::{Report, Status};

use super::lexer::*;

#[track_caller]
fn assert_notes(report: &Report, rules: &str) {
    let ids: Vec<_> = report.rulings.iter().map(|note| &*note.id).collect();
    assert_eq!(
        (report.passed, report.mark, &*ids.join(" ")),
        (true, Some(100), rules),
        "\n{report}"
    );
    assert!(
        report.starts <= 170 && report.inputs_tried >= 20_000,
        "{} starts\n{report}",
        report.starts
    );
}

#[test]
fn our_own_lexers_keep_every_rule() {
    let ours: Planted = |input, ours| ours(input);
    for report in
        Course::ALL.map(|course| grade(course, ours)).into_iter().chain([grade_honors(ours)])
    {
        assert_notes(&report, "");
        assert!(report.rules.iter().all(|rule| rule.status == Status::Passed), "\n{report}");
    }
}

#[test]
fn spike1() {
    assert_notes(
        &grade(Spike1, |input, ours| stop_at(&ours(input), "$toolong", STATUS_1)),
        "error.too-long",
    );
    assert_notes(&grade(Spike1, |input, ours| format!("{STDERR}scanning\n{}", ours(input))), "");
}

#[test]
fn floyd() {
    let report = grade(Floyd, |input, ours| {
        format!("\n{}", ours(input).replace("int lit:", "integer lit:"))
    });
    assert_notes(&report, "format.blank-line number.label");
    let wide_tabs: Planted = |input, ours| {
        each_line(&ours(&input.replace("\tq", "\t   q")), |line| line.replace("\t   q", "\tq"))
    };
    assert!(grade(Floyd, wide_tabs).passed);
    let report = grade(Floyd, |input, ours| {
        each_line(&ours(input), |line| match line.contains('\t') && !line.contains('\r') {
            true => line.replace("Illegal string", "Unterminated string"),
            false => line.into(),
        })
    });
    assert_notes(&report, "string.which-error");
    let report = grade(Floyd, |input, ours| {
        each_line(&ours(input), |line| line[line.find("case.").unwrap()..].into())
    });
    assert_notes(&report, "format.path");
}

#[test]
fn datalog() {
    assert_notes(
        &grade(Datalog, |input, ours| ours(input).trim_end().into()),
        "format.last-newline",
    );
    let report = grade(Datalog, |input, ours| {
        ours(&input.replace('\x0B', "\u{F7}")).replace('\u{F7}', "\x0B")
    });
    assert!(
        report.passed && report.rulings.iter().any(|note| note.id == "space.other"),
        "\n{report}"
    );
    let errors_set_the_status: Planted = |input, ours| {
        let listing = ours(input);
        if listing.contains("(UNDEFINED") { listing + STATUS_1 } else { listing }
    };
    assert_notes(&grade(Datalog, errors_set_the_status), "");
}

#[test]
fn luca() {
    assert_notes(
        &grade(Luca, |input, ours| renumber(&ours(input), "line=\"", |line| line + 1)),
        "place.near",
    );
    assert_notes(&grade(Luca, |input, ours| ours(&input.replace('\r', "\x07"))), "space.cr");
    let unescaped: Planted = |input, ours| {
        ours(input).replace("&lt;", "<").replace("&quot;", "\"").replace("&amp;", "&")
    };
    assert_notes(&grade(Luca, unescaped), "value.xml");
    assert_notes(
        &grade(Luca, |input, ours| ours(input).replace("   <TOKEN", "<TOKEN")),
        "format.indent",
    );
    let stops_at_an_error: Planted = |input, ours| {
        let listing = ours(input);
        let end = listing.find("\"ERROR_").map(|at| at + listing[at..].find('\n').unwrap() + 1);
        end.map_or(listing.clone(), |end| listing[..end].to_string() + STATUS_1)
    };
    assert_notes(&grade(Luca, stops_at_an_error), "error.recovery");
    assert_notes(&grade_honors(stops_at_an_error), "error.recovery");
    let as_spelled: Planted =
        |input, ours| ours(input).replace("value=\"2147483647\"", "value=\"0x7FFFFFFF\"");
    assert_notes(&grade_honors(as_spelled), "value.decimal");
}

#[test]
fn oberon() {
    let in_the_handouts_words: Planted = |input, ours| {
        each_line(&ours(input), |line| match line.split_once("illegal hex integer literal") {
            Some((start, _)) => format!("{start}illegal hex integer literal\n"),
            None => (line.replace("string literal too long", "unterminated string literal"))
                .replace("character literal too long", "illegal character literal")
                .replace("(mantissa)", "mantissa")
                .replace("(exponent)", "exponent"),
        })
    };
    assert_notes(&grade(Oberon, in_the_handouts_words), "error.wording");
    let report = grade(Oberon, |input, ours| {
        ours(input).replace("2: unterminated comment", "1: unterminated comment")
    });
    assert_notes(&report, "place.open-comment");
    let report = grade(Oberon, |input, ours| {
        let listing = ours(input);
        let mut lines: Vec<_> = listing.split_inclusive('\n').collect();
        for at in 1..lines.len() {
            if lines[at].contains("integer literal too long")
                && lines[at - 1].contains("illegal hex")
            {
                lines.swap(at - 1, at);
            }
        }
        lines.concat()
    });
    assert_notes(&report, "number.two-errors");
}

#[test]
fn being_slow_on_a_large_file_is_a_note() {
    let report =
        grade(Datalog, |input, ours| if input.len() > 20_000 { HANG.into() } else { ours(input) });
    assert_eq!((report.passed, &*report.rulings[0].id), (true, "run.large"), "\n{report}");
}

#[test]
fn a_fault_that_needs_more_than_any_course_s_test_is_a_note() {
    let counts_in_16_bits: Planted =
        |input, ours| renumber(&ours(input), ".lexi:", |line| line % 65536);
    let recurses_for_each_comment: Planted =
        |input, ours| if input.contains(&"//\n".repeat(5000)) { CRASH.into() } else { ours(input) };
    for lexer in [counts_in_16_bits, recurses_for_each_comment] {
        assert_notes(&grade(Spike1, lexer), "run.large");
    }
}

/// Needs the order of notes in `triage::queue`.
#[test]
fn a_rule_can_be_moved_either_way() {
    let lexer: Planted = |input, ours| ours(input).replace("(ADD", "(PLUS").trim_end().into();
    let report =
        grade_on(&grader(&["datalog_scan", "--waive", "operator.each"]), Datalog.spec(), lexer);
    assert!(report.passed && report.mark == Some(100), "\n{report}");
    assert!(report.rulings.iter().any(|note| note.id == "operator.each" && !note.counts));
    let report = grade_on(
        &grader(&["datalog_scan", "--require", "format.last-newline"]),
        Datalog.spec(),
        lexer,
    );
    assert_faults(&report, "format.last-newline operator.each");
}
