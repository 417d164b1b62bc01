//! A ruling or a waiver forgives a difference where it applies, and nowhere else.

use bstr::ByteSlice;
use lexgrade_courses::Course::{self, *};
use lexgrade_courses::compare::{Comparator, Habits, Verdict, Waivers, verdict};
use lexgrade_courses::probe::Probe;
use lexgrade_courses::spec::Rulebook;
use lexgrade_run::Run;

fn listing(course: Course, input: &str) -> String {
    course.run(course.spec().flags, input.as_bytes()).stdout.to_str_lossy().into()
}

fn run(stdout: &str) -> Run {
    Run::printed(stdout.into())
}

/// Such as "note number.label" or "fault place.line".
fn judge(course: Course, input: &str, printed: &str) -> String {
    let (book, ours) =
        (Rulebook::new(course.spec()), course.run(course.spec().flags, input.as_bytes()));
    match verdict(&book, input.as_bytes(), &ours.stdout, &run(printed)) {
        Verdict::Same => "same".into(),
        Verdict::Tolerated(mismatch) => format!("note {}", mismatch.rule),
        Verdict::Wrong(mismatch) => format!("fault {}", mismatch.rule),
    }
}

/// The verdict on a lexer that reads `input` as we read `as_if`.
fn reads_as(course: Course, input: &str, as_if: &str) -> String {
    judge(course, input, &listing(course, as_if))
}

#[test]
fn a_ruling_frees_its_own_place_and_neither_the_line_before_nor_the_line_after() {
    for (course, ruled, read_as, rule) in [
        (Spike1, "qé1", "qqq1", "error.non-ascii"),
        (Floyd, r#""\q\"q""#, r#""\q" q""#, "string.two-faults"),
        (Floyd, r#""\777""#, r#""\877""#, "string.large-octal"),
        (Floyd, "qé", "qq", "error.non-ascii"),
        (Datalog, "q\x0Cq", "q$q", "space.other"),
        (Datalog, "qé", "qqq", "error.non-ascii"),
        (Luca, "\"é\"", "\"??\"", "input.non-ascii"),
        (Oberon, "1..10", "1. .10", "number.range"),
        (Oberon, "0.5", ".5", "real.below-one"),
    ] {
        let input = format!("+\n{ruled}\n+\n");
        let verdict =
            |before, after| reads_as(course, &input, &format!("{before}\n{read_as}\n{after}\n"));
        assert_eq!(verdict("+", "+"), format!("note {rule}"));
        assert_eq!(verdict("*", "+"), "fault operator.each", "{rule}");
        assert_eq!(verdict("+", "*"), "fault operator.each", "{rule}");
    }
}

#[test]
fn a_ruling_about_one_token_frees_no_other_on_its_line() {
    let split =
        listing(Floyd, "q-1 + 2\n").replace("int lit:-1", "operator:'-'\n<stdin>:1,3:int lit:1");
    assert_eq!(judge(Floyd, "q-1 + 2\n", &split), "note number.after-operand");
    assert_eq!(judge(Floyd, "q-1 + 2\n", &split.replace('+', "*")), "fault operator.each");
    assert_eq!(judge(Floyd, "q-1 + 2\n", &split.replace("1,7", "1,8")), "fault place.column");
}

#[test]
fn a_string_with_two_faults_does_not_take_its_newline() {
    let swallowed = "<stdin>:1,1:Unterminated string:\"q\\\nz\n<stdin>:1,6:cr\n";
    assert_eq!(judge(Floyd, "\"q\\\nz\n", swallowed), "fault string.unterminated");
    assert_eq!(reads_as(Floyd, "\"q\\\nz\n", "\"q\nz\n"), "note string.two-faults");
    assert_eq!(reads_as(Floyd, "\"q\\\nz\n", "\"q\"\nz\n"), "fault string.unterminated");
}

#[test]
fn places_are_free_only_from_the_character_that_may_move_them() {
    assert_eq!(reads_as(Floyd, "q\tq\nq\n", "q    q\nq\n"), "note place.width");
    assert_eq!(reads_as(Floyd, "q\tq\nq\n", "q\tq\n q\n"), "fault place.column");
    assert_eq!(reads_as(Floyd, "q\rq\nq\n", "q\nq\nq\n"), "note newline.lone-cr");
    assert_eq!(reads_as(Datalog, "q\nq\rq\n", "q\nq\nq\n"), "note space.other");
    assert_eq!(reads_as(Datalog, "q\nq\rq\n", "q q\nq\n"), "fault place.line");
    // A CRLF is at least one line end.
    assert_eq!(reads_as(Datalog, "q\r\nq\r\n", "q q"), "fault place.line");
}

#[test]
fn a_luca_lexer_may_stop_at_an_error_that_a_ruling_lets_it_find() {
    assert_eq!(reads_as(Luca, "q\r\nq\r\nq\r\n", "q$"), "note space.cr");
    assert_eq!(reads_as(Luca, "q\r\nq q\r\n", "q\nq $"), "fault name.characters");
}

#[test]
fn a_poor_recovery_from_errors_is_not_blamed_on_what_a_ruling_lets_a_lexer_reject() {
    let loses_the_newline = "<stdin>:1,2:Unrecognized char: \r\n";
    assert_eq!(judge(Floyd, "~\r\r\n", loses_the_newline), "note newline.lone-cr");
    assert_eq!(reads_as(Datalog, "q\r\n+\r\n+\r\n", "q$"), "note space.other");
    // A lexer that does go on is still held to the rest.
    assert_eq!(reads_as(Datalog, "q\r\n+ q q\r\n", "q$\n* q q$\n"), "fault operator.each");
}

#[test]
fn a_missing_last_newline_is_blamed_only_for_a_difference_at_the_end() {
    let as_name = listing(Spike1, "while x").replace(":while", ":$id:while");
    assert_eq!(judge(Spike1, "while x", &as_name), "fault keyword.each");
    assert_eq!(reads_as(Spike1, "while x", "while  "), "fault end.no-newline");
}

#[test]
fn a_bom_frees_the_first_line() {
    assert_eq!(reads_as(Datalog, "\u{FEFF}q\n+\n", "$$$q\n+\n"), "note input.mark");
    assert_eq!(reads_as(Datalog, "\u{FEFF}q\n+\n", "$$$q\n*\n"), "fault operator.each");
}

#[test]
fn floyd_s_sample_may_be_copied_with_its_blanks_but_not_without_its_file_name() {
    let changed = |from, to| judge(Floyd, "(&):", &listing(Floyd, "(&):").replace(from, to));
    for (from, to) in [("operator:", "operator: "), ("'('", " '('"), ("')'", "') '")] {
        assert_eq!(changed(from, to), "note format.sample-spaces");
    }
    assert_eq!(changed("':'", " ':'"), "fault format.line");

    let (book, ours) = (Rulebook::new(Floyd.spec()), "in/t.floyd:1,1:identifier:q\n");
    let named =
        |name| verdict(&book, b"q", ours.as_bytes(), &run(&ours.replace("in/t.floyd:", name)));
    assert!(matches!((named("t.floyd:"), named("")), (Verdict::Tolerated(_), Verdict::Wrong(_))));
}

#[test]
fn a_verdict_points_at_the_lines_that_differ_though_others_are_the_same() {
    let (ours, theirs) = (listing(Oberon, "q q q z"), listing(Oberon, "q q z z"));
    let book = Rulebook::new(Oberon.spec());
    let Verdict::Wrong(mismatch) = verdict(&book, b"q q q z", ours.as_bytes(), &run(&theirs))
    else {
        panic!("it differs")
    };
    let third_line = Some(ours.len() / 2..ours.len() / 4 * 3);
    assert_eq!((&mismatch.expected, &mismatch.actual), (&third_line, &third_line));
}

#[test]
fn a_note_shows_the_next_line_of_a_listing_that_has_nothing_in_that_place() {
    let (book, ours, theirs) =
        (Rulebook::new(Datalog.spec()), listing(Datalog, "\x0C+"), listing(Datalog, "$+"));
    let Verdict::Tolerated(note) = verdict(&book, b"\x0C+", ours.as_bytes(), &run(&theirs)) else {
        panic!("a form feed may be UNDEFINED")
    };
    assert_eq!(&ours[note.expected.unwrap()], "(ADD,\"+\",1)\n");
}

#[test]
fn a_wrong_label_is_shown_before_a_later_token_that_is_lost() {
    let (book, ours) = (Rulebook::new(Datalog.spec()), listing(Datalog, "+ q z"));
    let theirs = listing(Datalog, "+ q").replace("ADD", "PLUS");
    let Verdict::Wrong(mismatch) = verdict(&book, b"+ q z", ours.as_bytes(), &run(&theirs)) else {
        panic!("it differs")
    };
    assert_eq!(
        (mismatch.rule, &theirs[mismatch.actual.unwrap()]),
        ("operator.each", "(PLUS,\"+\",1)\n")
    );
}

fn is_forgiven(course: Course, waived: &'static str, input: &str, printed: &str) -> bool {
    let book = Rulebook::new(course.spec());
    let comparator = Comparator { book: &book, habits: Habits::default() };
    let waivers = Waivers { waived: vec![waived], failed: vec!["keyword.each"] };
    let (probe, ours) = (Probe::new(&book, input.into()), listing(course, input));
    assert_ne!(ours, printed);
    waivers
        .unforgiven(&comparator, &probe, ours.as_bytes(), &run(printed))
        .iter()
        .all(|it| it.is_note)
}

#[test]
fn a_waiver_forgives_only_the_tokens_of_its_rule() {
    let tabs = |input, as_if| {
        is_forgiven(Datalog, "space.skipped", input, &listing(Datalog, as_if).replace('$', "\t"))
    };
    assert!(tabs("q\t+\t\t+\n", "q$+$$+\n"));
    assert!(!tabs("q\t+\t\t+\n", "q$+$$*\n"));
    assert!(!tabs("q +\n", "q % +\n"));

    let no_blocks = |as_if| {
        let printed = listing(Datalog, as_if).replace("#!", "#|");
        is_forgiven(Datalog, "comment.block", "#|a\nb|# c\n+\n", &printed)
    };
    assert!(no_blocks("#!a\nb|# c\n+\n") && !no_blocks("#!a\nb|# c\n*\n"));

    for course in Course::ALL {
        let forgives =
            |as_if| is_forgiven(course, "operator.each", "+ q\n", &listing(course, as_if));
        assert!(forgives("* q\n") && !forgives("* z\n"), "{course:?}");
    }
    let names =
        |as_if| is_forgiven(Datalog, "name.characters", "q Facts", &listing(Datalog, as_if));
    assert!(names("z Facts") && !names("q Rules"));
}

#[test]
fn a_waived_place_forgives_no_token() {
    let forgives = |rule, as_if| is_forgiven(Spike1, rule, "q\n+", &listing(Spike1, as_if));
    assert!(forgives("place.line", "q\n\n+") && !forgives("place.line", "q\n\n*"));
    assert!(forgives("place.column", "q\n +") && !forgives("place.column", "q\n\n+"));
    assert!(forgives("end.place", "q\n+ ") && !forgives("end.place", "q\n +"));
}
