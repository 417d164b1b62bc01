//! Which folders are submissions, whatever they are called and whatever they hold.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use super::Desk;

/// Gives every submission a row at once.
const FAIL: [&str; 2] = ["--build", "cat *; false"];

#[test]
fn only_visible_folders_are_submissions() {
    let files = ["class/ann/a", "class/__MACOSX/ann/a", "class/.git/a", "class/bo.pdf", "late/a"];
    let desk = Desk::with(&files.map(|file| (file, "")));
    symlink("../late", desk.path("class/cy")).unwrap();
    symlink("..", desk.path("class/up")).unwrap();
    let said = desk.mark(&FAIL);
    assert_eq!(desk.scores(), ["ann 0 did not build", "cy 0 did not build"]);
    assert!(said.contains("bo.pdf was left out"), "{said}");
}

#[test]
fn a_folder_with_no_submission_is_an_error() {
    let desk = Desk::with(&[("class/lexer.sh", "")]);
    let (status, _, stderr) = desk.try_to_mark("class", "out", &[]);
    assert!(status == 2 && stderr.contains("in class, which holds lexer.sh"), "{stderr}");
    assert!(!desk.path("out").exists());
}

#[test]
fn a_dir_that_is_one_level_too_high_is_an_error() {
    for (files, inner) in [
        (["class/hw/ann_1_8_a.c", "class/hw/bo_2_9_a.c", "class/notes/a"], "hw"),
        (["class/hw/ann/Makefile", "class/hw/bo/Makefile", "class/list.csv"], "hw"),
        (["class/a/assignment_1_export/submission_2/a.c", "class/b", "class/c"], "a"),
        (["class/submissions.zip", "class/a.pdf", "class/b.pdf"], "submissions.zip"),
    ] {
        let desk = Desk::with(&files.map(|file| (file, "")));
        let (status, _, stderr) = desk.try_to_mark("class", "out", &FAIL);
        assert!(status == 2 && stderr.contains(&format!("Give class/{inner} as DIR")), "{stderr}");
        assert!(!desk.path("out").exists());
    }
    let desk = Desk::with(&[("class/ann/src/a.c", ""), ("class/ann/tests/b.c", "")]);
    desk.mark(&FAIL);
    assert_eq!(desk.scores(), ["ann 0 did not build"]);
}

#[test]
fn the_terminal_shows_a_class_of_sixty_whole() {
    let desk = Desk::with(&[]);
    (0..60).for_each(|number| desk.write(&format!("class/s{number:02}/a"), ""));
    let said = desk.mark(&FAIL);
    assert_eq!(said.matches("did not build   s").count(), 60, "{said}");
    assert!(said.contains("s11 and 48 more: did not build"), "{said}");
}

#[test]
fn any_name_gets_its_own_row_and_folder() {
    let names = ["-x", "=1+1", "a\"b,c", "a\x1B[2J\nb", "index.html", "Scores.csv", "李 Zoë"];
    let desk = Desk::with(&[]);
    names.iter().for_each(|name| desk.write(&format!("class/{name}/a"), "text"));
    assert!(!desk.mark(&FAIL).contains('\x1B'));

    let shown: Vec<_> = desk.table().into_iter().skip(1).map(|row| row[0].clone()).collect();
    assert_eq!(shown, ["'-x", "'=1+1", "a\"b,c", "a␛[2J␊b", "index.html", "Scores.csv", "李 Zoë"]);
    assert!(desk.read("out/scores.csv").starts_with("\u{FEFF}submission,score,status,"));
    for folder in ["=1+1", "index.html (2)", "Scores.csv (2)", "李 Zoë"] {
        assert!(desk.read(&format!("out/{folder}/build.log")).starts_with("text"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn names_that_look_alike_stay_apart() {
    use std::os::unix::ffi::OsStrExt;
    let desk = Desk::with(&[("class/Ann/a", "upper"), ("class/ann/a", "lower")]);
    for name in [b"z\xE8", b"z\xE9"] {
        fs::create_dir(desk.path("class").join(std::ffi::OsStr::from_bytes(name))).unwrap();
    }
    desk.mark(&FAIL);
    let rows =
        ["Ann", "ann", "z\u{FFFD}", "z\u{FFFD} (2)"].map(|it| format!("{it} 0 did not build"));
    assert_eq!(desk.scores(), rows);
    assert!(desk.read("out/Ann/build.log").starts_with("upper"));
    assert!(desk.read("out/ann/build.log").starts_with("lower"));
}

#[test]
fn no_link_lets_a_build_change_an_original() {
    let desk =
        Desk::with(&[("class/ann/own", "own"), ("class/bo/his", "his"), ("kit/part", "part")]);
    let link = |target, name| symlink(target, desk.path("class/ann").join(name)).unwrap();
    link("own".into(), "relative");
    link(desk.path("class/ann/own"), "absolute");
    link(desk.path("class/ann/new"), "dangling");
    link("../bo/his".into(), "neighbour");
    link("../bo".into(), "neighbours");
    link("../../kit".into(), "kit");
    link("circle".into(), "circle");
    let write =
        "for f in relative absolute dangling neighbour neighbours/his; do printf + >>$f; done";
    let build = format!("({write}) 2>/dev/null; cat own new neighbour kit/part; false");
    desk.mark(&["--build", &build]);

    let log = desk.read("out/ann/build.log");
    assert!(log.starts_with("neighbours was left out") && log.contains("own+++his+part"), "{log}");
    assert_eq!([desk.read("class/ann/own"), desk.read("class/bo/his")], ["own", "his"]);
    assert!(!desk.path("class/ann/new").exists());
}

#[test]
fn a_copy_keeps_what_a_build_needs_and_leaves_out_what_cannot_be_read() {
    let desk = Desk::with(&[
        ("class/ann/tool", "#!/bin/sh\necho ran"),
        ("class/ann/a", ""),
        ("class/ann/z", ""),
    ]);
    let file = |name| fs::File::open(desk.path("class/ann").join(name)).unwrap();
    file("tool").set_permissions(fs::Permissions::from_mode(0o555)).unwrap();
    file("z").set_modified(std::time::UNIX_EPOCH).unwrap();
    assert!(Command::new("mkfifo").arg(desk.path("class/ann/pipe")).status().unwrap().success());
    desk.mark(&["--build", "./tool && : >>tool && find a -newer z"]);
    let log = "pipe was left out of the copy: it is neither a file nor a folder\nran\na\n\
        The build exited with status 0.\n";
    assert_eq!(desk.read("out/ann/build.log"), log);
}
