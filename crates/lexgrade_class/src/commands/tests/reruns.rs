//! Marking again into the same folder of results.

use std::fs;

use super::{Desk, NO_COMPILER, WAIVE, assert_has};
use crate::results::FoundResults;

fn with_a_resubmission() -> Desk {
    Desk::with(&[
        ("class/leeann_41_900_a.c", "60"),
        ("class/raybo_52_901_a.c", "70"),
        ("late/foxann_LATE_41_950_b.c", "90"),
    ])
}

#[test]
fn the_first_download_does_not_take_back_a_resubmission() {
    let desk = with_a_resubmission();
    desk.mark("class", &[]);
    let said = desk.mark("late", &[]);
    let report = "out/.lexgrade/records/2/report.txt";
    assert_has(
        &said,
        &format!("foxann: 60 -> 90, for a later attempt. The earlier report is {report}"),
    );
    assert_eq!([desk.read(report), desk.read("out/foxann/report.txt")], ["a.c", "b.c"]);
    assert!(!desk.path("out/leeann").exists());

    let said = desk.mark("class", &[WAIVE]);
    assert_eq!(desk.marks(), ["foxann,41,90,graded,yes", "raybo,52,71,graded"]);
    assert_has(&said, "raybo: 70 -> 71, for the same attempt with other options");
    assert_has(&said, "the later one stands, for foxann");
    assert_has(&said, "different options for raybo: spike1 --waive a.rule");
    assert!(!desk.mark("late", &[WAIVE]).contains("different options"));
}

#[test]
fn a_run_with_no_compiler_costs_no_mark_and_no_report() {
    let desk = with_a_resubmission();
    desk.mark("class", &[]);
    let (marks, scores) = (desk.marks(), desk.read("out/scores.csv"));
    let said = desk.mark("class", &[NO_COMPILER]);
    assert_has(&said, "an earlier marking stands for leeann, raybo: the newest gave no mark");
    assert_eq!((desk.marks(), desk.read("out/scores.csv")), (marks, scores));
    assert_eq!(desk.read("out/raybo/report.txt"), "a.c");
}

#[test]
fn a_report_that_comes_in_a_later_download_does_not_replace_the_code() {
    let desk = Desk::with(&[
        ("class/1-9 - Ann - Sep 1, 2009 100 AM - a.c", "60"),
        ("late/1-9 - Ann - Sep 2, 2009 100 AM - report.pdf", ""),
    ]);
    desk.mark("class", &[]);
    desk.mark("late", &[]);
    assert_eq!(desk.marks(), ["Ann,1-9,60,graded"]);
}

#[test]
fn tests_are_compared_by_what_they_hold() {
    let desk = Desk::with(&[("a/ann/a", "1"), ("b/bo/a", "2"), ("t/1", "x"), ("moved/1", "x")]);
    desk.mark("a", &["--tests=~/t"]);
    assert!(!desk.mark("b", &["--tests=~/moved"]).contains("different options"));
    desk.write("t/1", "y");
    assert_has(&desk.mark("b", &["--tests=~/t"]), "different options for bo");
}

#[test]
fn a_second_run_at_the_same_time_is_refused() {
    let desk = with_a_resubmission();
    desk.mark("class", &[]);
    let find = || FoundResults::in_folder(&desk.path("out")).unwrap();
    let (first, overtaken) = (find().open().unwrap(), find());
    assert_has(&desk.refusal("late", &[]), "another lexgrade is at work");
    drop(first);
    desk.mark("late", &[]);
    assert!(overtaken.open().is_err());
}

#[test]
fn a_later_format_is_left_alone() {
    let desk = with_a_resubmission();
    desk.mark("class", &[]);
    assert_eq!(desk.read("out/.lexgrade/format"), "3\n");
    desk.write("out/.lexgrade/format", "4\n");
    assert_has(&desk.refusal("late", &[]), "a later release");
}

#[test]
fn every_view_comes_back_from_the_records() {
    let desk = with_a_resubmission();
    desk.mark("class", &[]);
    desk.edit(",70,", ",75,");
    desk.refresh();
    let views =
        ["marks.csv", "scores.csv", "index.html", "raybo/report.txt"].map(|it| format!("out/{it}"));
    let before = views.clone().map(|view| desk.read(&view));
    views.iter().for_each(|view| fs::remove_file(desk.path(view)).unwrap());
    // What a run leaves if it is killed while it writes a record.
    desk.write("out/.lexgrade/draft/record.json", "{");
    desk.refresh();
    assert_eq!(views.map(|view| desk.read(&view)), before);
    desk.mark("late", &[]);
}

#[test]
fn a_file_that_was_edited_is_kept() {
    let desk = with_a_resubmission();
    desk.mark("class", &[]);
    let scores = desk.read("out/scores.csv");
    let typed = scores.replace("submission", "name").replace("70,52", "75,52");
    desk.write("out/scores.csv", &typed);
    desk.write("out/raybo/report.txt", "Well done.");
    assert_has(
        &desk.refresh(),
        "scores.csv had changes that were not taken in, and is kept as scores-edited-1.csv",
    );
    assert_eq!(
        [desk.read("out/scores-edited-1.csv"), desk.read("out/scores.csv")],
        [typed, scores]
    );
    assert_eq!(desk.read("out/raybo/report.txt"), "Well done.");

    desk.write("again/raybo_52_990_b.c", "80");
    desk.mark("again", &[]);
    assert_eq!(desk.read("out/raybo/report-edited-1.txt"), "Well done.");
    assert_eq!(desk.read("out/raybo/report.txt"), "b.c");
}

#[test]
fn a_table_that_cannot_be_written_loses_nothing() {
    let desk = with_a_resubmission();
    desk.mark("class", &[]);
    let opened = desk.read("out/marks.csv");
    fs::remove_file(desk.path("out/marks.csv")).unwrap();
    desk.write("out/marks.csv/in the way", "");
    assert_has(&desk.try_to_mark("late", &[]).unwrap_err(), "cannot write out/marks.csv");

    // As when Excel held the file open, and now saves it unchanged.
    fs::remove_dir_all(desk.path("out/marks.csv")).unwrap();
    desk.write("out/marks.csv", opened.replace(',', ";"));
    desk.refresh();
    assert_eq!(desk.marks(), ["foxann,41,90,graded,yes", "raybo,52,70,graded"]);
}
