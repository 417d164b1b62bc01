//! An input that is also the output, as in `spike1 f >>f`.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use lexgrade_courses::Course::{self, *};

use crate::support::{command, execute, folder_with, text};

/// The status and standard error of a run whose listing is appended to the file `out`.
fn append_to_out(command: &mut Command, folder: &Path) -> (i32, String) {
    let out = File::options().append(true).open(folder.join("out")).unwrap();
    let output = command.current_dir(folder).stdout(out).output().unwrap();
    (output.status.code().unwrap(), text(&output.stderr))
}

fn refusal(course: Course, name: &str) -> (i32, String) {
    let cause = "it is also the output; send the listing to another file";
    (2, format!("{}: cannot scan {name}: {cause}\n", course.program()))
}

fn out(folder: &Path) -> String {
    fs::read_to_string(folder.join("out")).unwrap()
}

#[test]
fn it_is_refused_under_any_name_and_left_as_it_was() {
    let folder = folder_with(&[("out", "a b\n")]);
    let folder = folder.path();
    fs::hard_link(folder.join("out"), folder.join("link")).unwrap();
    let modes = Course::ALL.map(|course| (course, "--format=course"));
    for (course, option) in modes.into_iter().chain([(Luca, "--format=json"), (Oberon, "--tester")])
    {
        for name in ["out", "link"] {
            let run = append_to_out(command(course).args([option, name]), folder);
            assert_eq!(run, refusal(course, name));
        }
        let stdin = File::open(folder.join("out")).unwrap();
        let run = append_to_out(command(course).arg(option).stdin(stdin), folder);
        assert_eq!(run, refusal(course, "<stdin>"));
        assert_eq!(out(folder), "a b\n");
    }
}

#[test]
fn the_other_files_are_still_scanned() {
    for course in [Floyd, Oberon] {
        let folder = folder_with(&[("a", "x\n"), ("out", ""), ("z", "y\n")]);
        let folder = folder.path();
        let run = append_to_out(command(course).args(["a", "out", "z"]), folder);
        assert_eq!(run, refusal(course, "out"));
        assert_eq!(out(folder), execute(course, folder, &["a", "z"], "").1);
    }
}

#[test]
fn an_include_of_it_is_a_bad_include_and_the_scan_goes_on() {
    let files = [("a", "INCLUDE 'b' 1"), ("b", "INCLUDE 'out' 2"), ("c", "3"), ("out", "")];
    let folder = folder_with(&files);
    let run = append_to_out(command(Oberon).args(["--tester", "a", "c"]), folder.path());
    assert_eq!(run, refusal(Oberon, "out"));
    let numbers = [2, 1, 3].map(|number| format!("lexeme: <{number:<20}> integer literal\n"));
    let error = "Error, \"b\", line 1: bad include file \"out\"\n";
    assert_eq!(out(folder.path()), error.to_string() + &numbers.concat());
}

#[test]
#[cfg(unix)]
fn a_device_may_be_on_both_sides() {
    let null = || File::options().read(true).write(true).open("/dev/null").unwrap();
    for course in Course::ALL {
        for name in ["-", "/dev/null"] {
            let output = command(course).arg(name).stdin(null()).stdout(null()).output().unwrap();
            assert_eq!((output.status.code(), &*text(&output.stderr)), (Some(0), ""));
        }
    }
}
