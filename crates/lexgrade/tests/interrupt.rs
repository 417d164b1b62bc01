//! What a signal does to a grading.

#![cfg(unix)]

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command};

use rustix::process::{Pid, Signal, kill_process, test_kill_process};

use crate::support::{eventually, folder_with};

/// Starts a grading behind the shell words `prelude`, and waits until its lexer hangs.
fn start(folder: &Path, prelude: &str) -> (Child, Pid) {
    let lexer = "echo $$ >pid.$$; mv pid.$$ pid; exec sleep 600";
    let child = Command::new("sh")
        .args(["-c", &format!("{prelude} exec \"$@\""), "sh", env!("CARGO_BIN_EXE_lexgrade")])
        .args(["grade", "spike1", "--timeout", "600", "--", "sh", "-c", lexer])
        .env("TMPDIR", folder.join("tmp"))
        .current_dir(folder)
        .spawn()
        .unwrap();
    let pid = eventually(|| fs::read_to_string(folder.join("pid")).ok()).trim().parse().unwrap();
    (child, Pid::from_raw(pid).unwrap())
}

#[test]
fn it_cleans_up_and_then_dies_of_the_signal() {
    // A child does not inherit a handler, so it hears a hangup even if these tests run under nohup.
    signal_hook::flag::register_conditional_default(
        Signal::HUP.as_raw(),
        std::sync::Arc::new(true.into()),
    )
    .unwrap();
    for signal in [Signal::INT, Signal::QUIT, Signal::TERM, Signal::HUP] {
        let folder = folder_with(&[("tmp/other", "")]);
        let (mut child, lexer) = start(folder.path(), "ulimit -c 0;");
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        assert!(test_kill_process(lexer).is_err(), "the lexer lives on");
        assert_eq!(fs::read_dir(folder.path().join("tmp")).unwrap().count(), 1);
    }
}

#[test]
fn an_ignored_hangup_stays_ignored() {
    let folder = folder_with(&[("tmp/other", "")]);
    let (mut child, _) = start(folder.path(), "trap '' HUP;");
    kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
}
