//! Folders of results from earlier releases. `marked-formats/1` is what d1ecda4 wrote for four
//! students, and `marked-formats/2` what 8fe875b wrote for seven, from four sites and by hand.

use std::fs;

use super::{Desk, SHOW, right};
use crate::support::root;

fn with_results_in_format(format: u8) -> Desk {
    let desk = Desk::with(&[("class/late/a", "")]);
    let stored = root().join(format!("crates/lexgrade/tests/marked-formats/{format}"));
    desk.shell(&format!("cp -R '{0}' out; cp -R '{0}' before", stored.display()), &[]);
    desk
}

#[track_caller]
fn assert_students_folders_are_unchanged(desk: &Desk) {
    let compare = r#"cd before; for folder in */; do diff -r "$folder" "../out/$folder"; done"#;
    desk.shell(compare, &[]);
}

#[test]
fn format_1_opens_whole() {
    let desk = with_results_in_format(1);
    let before = desk.table();
    let said = desk.mark(&SHOW);
    assert!(said.contains("no mark for ann, bo: an earlier release gave only a score"), "{said}");
    for (at, heading) in before[0].iter().enumerate() {
        let cells: Vec<_> = before[1..].iter().map(|row| row[at].clone()).collect();
        assert_eq!(desk.column(heading)[..4], cells, "{heading}");
    }
    assert_eq!(desk.column("mark"), ["", "", "", "", "0"]);
    assert_students_folders_are_unchanged(&desk);
    assert!(!said.contains("is kept as"), "{said}");
    for words in ["(ID,&#34;Facts&#34;,1)", "no such class", "index.html%20%282%29/report.txt"] {
        desk.assert_says("index.html", words);
    }

    desk.write("again/bo/lexer.sh", &right());
    desk.mark_in("again", &[]);
    assert_eq!(desk.column("mark"), ["", "100", "", "", "0"]);
    assert!(!desk.path("out/bo/inputs").exists());
}

#[test]
fn format_2_opens_whole() {
    let desk = with_results_in_format(2);
    let said = desk.refresh();
    assert_eq!(desk.read("out/scores.csv"), desk.read("before/scores.csv"));
    assert_students_folders_are_unchanged(&desk);
    assert!(!said.contains("is kept as"), "{said}");
    desk.assert_says("index.html", "(ID,&#34;Facts&#34;,1)");
    let marks = [
        "Cy Fox,7,,did not build",
        "Di Oak,12-34,,could not run",
        "ed,,,listed nothing",
        "leeann,41,100,graded",
        "leeann,52,71,graded",
        "raybo,63,,undecided",
        "submission_61,,,did not build",
    ];
    assert_eq!(desk.marks(), marks);

    // Each is known again, and a run in which nothing builds costs nobody a mark.
    let metadata = "submission_61:\n  :submitters:\n  - :name: Flo\n    :sid: '9'\n";
    desk.write("gradescope/submission_metadata.yml", metadata);
    for (dir, file) in [
        ("canvas", "foxann_52_901_source"),
        ("moodle", "Cy Fox_7_assignsubmission_file_/a"),
        ("d2l", "12-34 - Di Oak - Sep 13, 2009 100 PM/a"),
        ("gradescope", "submission_61/a"),
        ("by-hand", "ed/a"),
    ] {
        desk.write(&format!("{dir}/{file}"), "");
        desk.mark_in(dir, &SHOW);
    }
    assert_eq!(desk.marks()[..2], marks[..2]);
    assert_eq!(desk.marks()[2..4], ["ed,,,did not build", "Flo,9,,did not build"]);
    assert_eq!(desk.marks()[4..], marks[3..6]);
}

#[test]
fn what_was_typed_in_format_2_is_kept_and_its_reports_need_not_be_there() {
    let desk = with_results_in_format(2);
    let typed = desk.read("out/scores.csv").replace(",71,52", ",75,52");
    desk.write("out/scores.csv", &typed);
    desk.write("out/marks.csv", "my own");
    fs::remove_dir_all(desk.path("out/leeann (2)")).unwrap();
    desk.refresh();
    assert_eq!(desk.read("out/scores-edited-1.csv"), typed);
    assert_eq!(desk.read("out/marks-edited-1.csv"), "my own");
    assert_eq!(desk.read("out/scores.csv"), desk.read("before/scores.csv"));
}

#[test]
fn in_format_1_either_the_csv_or_the_reports_are_enough() {
    let whole = with_results_in_format(1);
    whole.mark(&SHOW);
    for change in [
        "rm -r out/*/",
        "rm -r out/*/; sed '1s/status/status,mark/; 2,$s/,[^,]*,[^,]*/&,A/' out/scores.csv >own; mv own out/scores.csv",
        "head -n 2 out/scores.csv >cut; mv cut out/scores.csv",
        "tr , ';' <out/scores.csv | tail -c +4 >excel; mv excel out/scores.csv",
        "sed '1s/score/ Score/; s/,96,/, 96.0,/' out/scores.csv | tr , '\t' >tabs; mv tabs out/scores.csv",
    ] {
        let desk = with_results_in_format(1);
        desk.shell(change, &[]);
        desk.mark(&SHOW);
        assert_eq!(desk.table(), whole.table(), "{change}");
    }
}

#[test]
fn a_score_that_cannot_be_kept_is_named_and_left_as_it_is() {
    let desk = with_results_in_format(1);
    let changed = desk.read("out/scores.csv").replace(",96,", ",B+,");
    desk.write("out/scores.csv", &changed);
    let (status, _, stderr) = desk.try_to_mark("class", "out", &SHOW);
    assert!(status == 2 && stderr.contains("row 3 of scores.csv: 'B+' is no whole"), "{stderr}");
    assert_eq!(desk.read("out/scores.csv"), changed);
}
