//! What is written in the folder of results, and when.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use rustix::process::{Pid, Signal, kill_process};

use super::Desk;
use crate::support::eventually;

#[test]
fn a_rerun_replaces_only_what_was_written() {
    let desk = Desk::with(&[("class/ann/lexer.sh", "kill -SEGV $$"), ("out/grading.txt", "mine")]);
    let said = desk.mark(&[]);
    assert!(said.contains("no mark for ann: listed nothing: The lexer crashed"), "{said}");
    assert!(desk.path("out/ann/inputs/run-finish-1.dl").exists());
    desk.write("out/ann/inputs/extra.dl", "mine");
    desk.write("out/ann/comments.txt", "mine");

    desk.mark(&["--build", "false"]);
    assert_eq!(desk.scores(), ["ann 0 did not build"]);
    for file in ["out/grading.txt", "out/ann/inputs/extra.dl", "out/ann/comments.txt"] {
        assert_eq!(desk.read(file), "mine");
    }
    assert_eq!(fs::read_dir(desk.path("out/ann/inputs")).unwrap().count(), 1);
    assert!(!desk.path("out/ann/report.json").exists());
}

#[test]
fn a_file_that_is_in_the_way_is_never_replaced() {
    for file in ["out/scores.csv", "out/index.html", "out/ann/report.txt", "out/ann"] {
        let desk = Desk::with(&[("class/ann/lexer.sh", ""), (file, "mine")]);
        let (status, _, stderr) = desk.try_to_mark("class", "out", &[]);
        assert!(status == 2 && stderr.contains(&format!("{file} is in the way")), "{stderr}");
        assert_eq!(desk.read(file), "mine");
    }
}

#[test]
fn results_may_lie_among_the_submissions_but_not_in_one() {
    let desk = Desk::with(&[("class/ann/lexer.sh", ""), ("class/class/lexer.sh", "")]);
    for out in ["class/out", "class/out", "class/marks/week1", "class/marks/week1", "."] {
        let (status, stdout, stderr) = desk.try_to_mark("class", out, &["--build", "false"]);
        assert!(status == 0 && stdout.contains("\n2 students"), "{out}: {stdout}{stderr}");
    }
    assert!(desk.path("class (2)/report.txt").exists());
    for out in ["class", "class/ann", "class/ann/out"] {
        let (status, _, stderr) = desk.try_to_mark("class", out, &[]);
        assert!(status == 2 && stderr.contains("choose another --out"), "{out}: {stderr}");
    }
    assert_eq!(fs::read_dir(desk.path("class/ann")).unwrap().count(), 1);
}

#[test]
fn a_disk_that_fills_up_loses_nothing_that_was_stored() {
    let desk = Desk::with(&[("class/ann/a", "echo short"), ("class/bo/a", "seq 100000")]);
    let options = ["--jobs=1", "--build", "sh a; false"];
    // A limit on the size of a file stands in for the disk. Bo's build log is past it.
    let said = desk.shell(r#"trap '' XFSZ; ulimit -f 200; "$@" || echo status $?"#, &options);
    assert!(said.contains("status 2") && said.contains("cannot write in"), "{said}");
    assert_eq!(desk.scores(), ["ann 0 did not build"]);
    desk.mark(&options);
    assert_eq!(desk.scores(), ["ann 0 did not build", "bo 0 did not build"]);
}

#[test]
fn an_interrupted_run_keeps_what_was_done_and_blames_nobody() {
    let desk = Desk::with(&[("class/ann/a", "false"), ("class/bo/a", "sleep 600"), ("tmp/a", "")]);
    desk.write("earlier/cy/a", "");
    desk.mark_in("earlier", &["--build", "false"]);
    let mut command = desk.command(&["--jobs=1", "--build", "sh a"]);
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = command.env("TMPDIR", desk.path("tmp")).spawn().unwrap();
    eventually(|| (desk.scores().len() == 2).then_some(()));
    let (status, _, stderr) = desk.try_to_mark("earlier", "out", &[]);
    assert!(status == 2 && stderr.contains("another lexgrade is at work"), "{stderr}");
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));

    assert_eq!(desk.scores(), ["ann 0 did not build", "cy 0 did not build"]);
    assert!(desk.path("out/ann/report.txt").exists() && !desk.path("out/bo").exists());
    assert_eq!(desk.marks()[1], "bo,,,not marked yet");
    assert!(desk.refresh().contains("no marking yet for bo: the run on class has not reached"));
    assert_eq!(fs::read_dir(desk.path("tmp")).unwrap().count(), 1);
}
