//! What becomes of each submission.

use std::fs;

use super::{Desk, right, wrong};
use crate::support::lexgrade;

#[test]
fn everyone_gets_a_row_and_a_report() {
    let desk = Desk::with(&[
        ("class/ann/source", &right()),
        ("class/Bo/source", &wrong("Facts")),
        ("class/cy/notes", ""),
        ("class/di/source", "echo no such class >&2; exit 1"),
    ]);
    let said = desk.mark(&["--build", "echo building; cp source lexer.sh"]);

    let grade =
        ["grade", "datalog_scan", "--cases=2", "--timeout=100", "--", "sh", "class/Bo/source"];
    assert_eq!(desk.read("out/Bo/report.txt"), lexgrade(&desk.path(""), &grade).1);
    let report: serde_json::Value = serde_json::from_str(&desk.read("out/Bo/report.json")).unwrap();
    let bo = format!("Bo {} graded", report["score"]);
    assert_eq!(desk.scores(), ["ann 100 graded", &bo, "cy 0 did not build", "di 0 could not run"]);
    assert!(said.contains("4 students: 2 graded, 1 did not build, 1 could not run."), "{said}");
    assert!(said.contains("1 of 2  keyword.each"), "{said}");

    let table = desk.table();
    let ids = report["rules"].as_array().unwrap().iter().map(|rule| rule["id"].as_str().unwrap());
    let heading = ["submission", "score", "status"].into_iter().chain(ids).chain(["mark", "id"]);
    assert_eq!(table[0], heading.collect::<Vec<_>>());
    assert_eq!(desk.column("mark"), ["100", &report["mark"].to_string(), "0", "0"]);
    assert_eq!(desk.column("keyword.each"), ["passed", "failed", "", ""]);

    assert_eq!(desk.read("out/Bo/inputs/keyword-each-1.dl"), "Facts\n");
    let log = desk.read("out/cy/build.log");
    assert!(log.starts_with("building\ncp: ") && log.ends_with("with status 1.\n"), "{log}");
    assert!(desk.read("out/cy/report.txt").ends_with("\n\nDID NOT BUILD\n"));
    assert_eq!(desk.marks()[2..], ["cy,,,did not build", "di,,,could not run"]);
    assert!(desk.read("out/di/report.txt").contains("no such class"));
    assert_eq!(fs::read_dir(desk.path("class/ann")).unwrap().count(), 1);
}

#[test]
fn the_options_of_grade_apply() {
    let desk = Desk::with(&[("class/ann/lexer.sh", &format!("[ $# = 0 ] && {}", wrong("Facts")))]);
    desk.mark(&["--stdin", "--waive", "keyword.each"]);
    assert_eq!(desk.scores(), ["ann 100 graded"]);
}

#[test]
fn a_build_is_stopped_at_its_time_limit() {
    let desk = Desk::with(&[("class/ann/lexer.sh", "")]);
    desk.mark(&["--build", "sleep 600", "--build-timeout", "0.1"]);
    assert_eq!(desk.scores(), ["ann 0 did not build"]);
    assert!(desk.read("out/ann/build.log").contains("stopped at the time limit"));
}

#[test]
fn submissions_that_share_a_fixed_file_do_not_wrong_each_other() {
    let desk = Desk::with(&[]);
    // Until Ann has once printed Bo's listing, each run stays a while, and Bo keeps writing. They
    // cannot wait for ever, as some runs are made with no other beside them.
    let script = |lexer: String, meanwhile: &str| {
        format!(
            "own=$PWD/own.$$; {lexer} >$own; cd '{}'; cp $own shared; cp shared $own.seen
            for turn in $(seq 20); do [ -e wronged ] && break; sleep 0.01; {meanwhile}; done
            cat $own.seen",
            desk.path("").display()
        )
    };
    let read_again = "cp shared $own.seen; cmp -s $own $own.seen || touch wronged";
    desk.write("class/ann/lexer.sh", &script(right(), read_again));
    desk.write("class/bo/lexer.sh", &script(wrong("Facts"), "cp $own shared"));
    desk.mark(&["--jobs=2"]);
    assert!(desk.path("wronged").exists(), "the two never overlapped");
    assert_eq!(desk.scores()[0], "ann 100 graded");
    let report: serde_json::Value = serde_json::from_str(&desk.read("out/bo/report.json")).unwrap();
    let faults = report["faults"].as_array().unwrap().iter().map(|fault| &fault["id"]);
    assert_eq!(faults.collect::<Vec<_>>(), ["keyword.each"]);
}

#[test]
fn a_build_that_fails_beside_another_is_tried_alone() {
    let desk = Desk::with(&[("class/ann/lexer.sh", "exit 1"), ("class/bo/lexer.sh", "exit 1")]);
    // The first to take the lock holds it until the other has failed on it.
    let build = format!(
        "cd '{}'; mkdir lock || {{ touch collided; exit 1; }}
        until [ -e collided ]; do sleep 0.01; done; rmdir lock",
        desk.path("").display()
    );
    desk.mark(&["--jobs=2", "--build", &build]);
    assert!(desk.path("collided").exists(), "the two never overlapped");
    assert_eq!(desk.scores(), ["ann 0 could not run", "bo 0 could not run"]);
}
