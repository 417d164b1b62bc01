//! `lexgrade conform` must be able to fail, and must read folders as people save them.

use std::fs;
use std::process::Command;

use crate::support::{folder_with, lexgrade, root};

fn conform(files: &[(&str, &str)]) -> i32 {
    lexgrade(folder_with(files).path(), &["conform", "."]).0
}

#[test]
fn a_listing_must_match_to_the_byte() {
    assert_eq!(conform(&[("a.lexi", ""), ("a.out", "a.lexi:1:1:$EOF\n")]), 0);
    assert_eq!(conform(&[("a.lexi", ""), ("a.out", "a.lexi:1:1:$EOF")]), 1);
    assert_eq!(conform(&[("a.lexi", ""), ("a.lexo", "a.lexi:1:2:$EOF\n")]), 1);
}

#[test]
fn an_input_with_no_listing_must_exit_cleanly() {
    assert_eq!(conform(&[("a.luc", "$")]), 0);
    assert_eq!(conform(&[("a.luc", "$"), ("a.args", "--bogus")]), 1);
}

#[test]
fn a_failure_quotes_standard_error_without_colour() {
    let folder = folder_with(&[("a.luc", "$"), ("a.args", "--check")]);
    let (_, report, _) = lexgrade(folder.path(), &["conform", "."]);
    assert!(report.contains("status 1: error: illegal character '$'\n"), "{report}");
}

#[test]
fn nothing_to_run_and_a_listing_with_no_input_are_failures() {
    assert_eq!(conform(&[("notes.txt", "")]), 2);
    assert_eq!(conform(&[("a.dl", ""), ("b.out", "")]), 1);
}

#[test]
fn one_input_may_stand_for_the_folder() {
    let folder =
        folder_with(&[("a.dl", ""), ("a.out", EMPTY_DATALOG), ("b.dl", ""), ("b.out", "")]);
    assert_eq!(lexgrade(folder.path(), &["conform", "a.dl"]).1, ONE_MATCHED);
    assert_eq!(lexgrade(folder.path(), &["conform", "./b.dl"]).0, 1);
}

const EMPTY_DATALOG: &str = "(EOF,\"\",1)\nTotal Tokens = 1\n";
const ONE_MATCHED: &str = "datalog_scan: 1 matched, 0 scanned with no listing, 0 failed\n";

/// The status and standard output for a folder of these files.
fn outcome(files: &[(&str, &[u8])], options: &[&str]) -> (i32, String) {
    let folder = folder_with(&[]);
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, bytes)).unwrap();
    }
    let (status, stdout, _) = lexgrade(folder.path(), &[&["conform", "."], options].concat());
    (status, stdout.replace('\\', "/"))
}

/// The ways in which Windows saves `text`.
fn savings(text: &str) -> [Vec<u8>; 4] {
    let crlf = text.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{crlf}");
    [
        crlf.into(),
        format!("\u{FEFF}{text}").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}

#[test]
fn names_match_in_any_case_and_with_txt_added() {
    let pairs = [
        ("t.lexi", "t.OUT"),
        ("t.lexi", "t.LEXO"),
        ("t.dl", "t.out.txt"),
        ("T.DL", "T.OUT"),
        ("T.dl", "t.out"),
        ("t.mod", "t.out"),
        ("t.LUC", "t.luc.OUT"),
        ("t.floyd", "t.floyd.out"),
        ("in1.dl", "out1.txt"),
    ];
    for (input, listing) in pairs {
        let (status, stdout) = outcome(&[(input, b""), (listing, b"wrong\n")], &[]);
        assert_eq!(status, 1, "{listing}");
        assert!(stdout.starts_with(&format!("FAIL ./{input}\n  line 1 of")), "{stdout}");
        assert_eq!(stdout.matches("FAIL").count(), 1, "{stdout}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn inputs_that_differ_in_case_alone_keep_their_own_listings() {
    let (upper, lower) = (("T.out", "T.lexi:1:1:$EOF\n"), ("t.out", "t.lexi:1:1:$EOF\n"));
    assert_eq!(conform(&[("T.lexi", ""), ("t.lexi", ""), upper, lower]), 0);
    assert_eq!(conform(&[("T.lexi", ""), ("t.lexi", ""), lower]), 0);
}

#[test]
fn program_names_the_language_where_the_extension_does_not() {
    let pairs = [
        ("in10.txt", "out10.txt"),
        ("input1.txt", "answer1.txt"),
        ("Input1.TXT", "Output1.txt"),
        ("inputfoo.txt", "answerfoo.txt"),
        ("FooInput.txt", "FooOutput.txt"),
        ("infoo.txt", "outfoo.txt"),
        ("input_in_string.txt", "answer_in_string.txt"),
        ("t1-in.txt", "t1-out.txt"),
        ("t.in", "t.out"),
        ("t.datalog", "t.out"),
        ("t.dl.txt", "t.out.txt"),
    ];
    for (input, listing) in pairs {
        let files = [(input, &b""[..]), (listing, EMPTY_DATALOG.as_bytes())];
        assert_eq!(outcome(&files, &["--program", "datalog_scan"]), (0, ONE_MATCHED.into()));
        assert_eq!(outcome(&files, &["--program", "luca_lex"]).0, 1, "{input}");
        let (status, stdout) = outcome(&files, &[]);
        assert!(status == 2 && stdout.contains("--program"), "{input}: {stdout}");
    }
    assert_eq!(outcome(&[("in1.txt", b""), ("out2.txt", b"")], &["--program", "spike1"]).0, 1);
}

#[test]
fn a_word_that_merely_ends_in_in_marks_no_input() {
    let files = [("login.txt", &b""[..]), ("logout.txt", EMPTY_DATALOG.as_bytes())];
    assert_eq!(outcome(&files, &["--program", "datalog_scan"]).0, 2);
}

#[test]
fn an_edition_s_labels_are_expected_of_our_programs() {
    let (ours, theirs) = (EMPTY_DATALOG, EMPTY_DATALOG.replace("EOF", "END").replace('\n', "\r\n"));
    let with = |listing: &str, label| {
        outcome(&[("t.dl", b""), ("t.out", listing.as_bytes())], &["--label", label])
    };
    assert_eq!(with(&theirs, "EOF=END"), (0, ONE_MATCHED.into()));
    assert_eq!(with(ours, "EOF=END").0, 1);
    assert_eq!(with(&theirs, "END=EOF").0, 2);
}

#[test]
fn an_edition_s_extension_marks_the_inputs_of_one_language() {
    let options = |extension| ["--program", "datalog_scan", "--extension", extension];
    for (input, extension) in [("in1.log", "log"), ("in1.LUC", "luc"), ("in1.txt", "txt")] {
        let files = [(input, &b""[..]), ("out1.txt", EMPTY_DATALOG.as_bytes())];
        assert_eq!(outcome(&files, &options(extension)), (0, ONE_MATCHED.into()));
    }
    assert_eq!(outcome(&[("t.log", b"")], &options("log")[2..]).0, 2);
}

#[test]
fn whatever_looks_like_a_test_and_is_not_used_is_named() {
    let test = [("t.dl", &b""[..]), ("t.out", EMPTY_DATALOG.as_bytes())];
    let beside = |name| outcome(&[test[0], test[1], (name, b"")], &[]);
    for name in ["in1.txt", "answer1.txt", "t.expected", "u.args", "u.lexi.txt"] {
        let (status, stdout) = beside(name);
        assert!(status == 0 && stdout.contains(&format!("SKIP ./{name}\n")), "{stdout}");
    }
    for name in ["u.OUT", "u.lexo.txt", "t.out.txt"] {
        let (status, stdout) = beside(name);
        assert!(status == 1 && stdout.contains(&format!("FAIL ./{name}\n")), "{stdout}");
    }
    for name in ["README.txt", "main.c", "Input.java", "__MACOSX/._t1.lexi", "._t.out"] {
        assert_eq!(beside(name), (0, ONE_MATCHED.into()), "{name}");
    }
}

#[test]
fn a_compiled_program_is_no_listing() {
    let program = &fs::read(env!("CARGO_BIN_EXE_lexgrade")).unwrap()[..200];
    let files = [("a.lexi", &b""[..]), ("a.out", program), ("src/a.out", program)];
    let summary = "spike1: 0 matched, 1 scanned with no listing, 0 failed\n";
    assert_eq!(outcome(&files, &[]), (0, summary.into()));
    assert_eq!(conform(&[("MZ-test.lexi", ""), ("MZ-test.out", "MZ-test.lexi:9:9:$EOF\n")]), 1);
}

#[test]
fn a_listing_matches_however_it_was_saved() {
    let listing = "(STRING,\"'é\n'\",1)\n(EOF,\"\",2)\nTotal Tokens = 2\n";
    let status = |input: &str, saved| outcome(&[("t.dl", input.as_bytes()), ("t.out", saved)], &[]);
    let all = [savings(listing), savings(listing.trim_end())].concat();
    for saved in &all {
        assert_eq!(status("'é\n'", saved), (0, ONE_MATCHED.into()));
        assert_eq!(status("'e\n'", saved).0, 1);
    }
}

#[test]
fn a_cr_inside_a_value_counts() {
    let status = |input: &str, value: &str, end: &str| {
        let listing = format!("(STRING,\"{value}\",1){end}(EOF,\"\",2){end}Total Tokens = 2{end}");
        conform(&[("t.dl", input), ("t.out", &listing)])
    };
    assert_eq!(status("'a\r\n'", "'a\r\n'", "\n"), 0);
    assert_eq!(status("'a\r\n'", "'a\r\n'", "\r\n"), 0);
    assert_eq!(status("'a\r\n'", "'a\r\r\n'", "\r\n"), 0);
    assert_eq!(status("'a\r\n'", "'a\n'", "\n"), 1);
    assert_eq!(status("'a\r\n'", "'a\n'", "\r\n"), 1);
    assert_eq!(status("'a\n'", "'a\r\n'", "\n"), 1);
    let mixed = "(ID,\"a\",1)\r\n(EOF,\"\",1)\nTotal Tokens = 2\n";
    assert_eq!(conform(&[("t.dl", "a"), ("t.out", mixed)]), 0);
    assert_eq!(status("'ab'\n", "'a\rb'", "\r\n"), 1);
}

#[test]
fn options_are_read_however_they_were_saved() {
    for saved in savings("--errors-only\n") {
        let files = [("t.floyd", &b"x"[..]), ("t.ARGS", &saved), ("t.out", b"")];
        assert_eq!(outcome(&files, &[]).0, 0);
    }
}

#[test]
#[cfg(unix)]
fn only_a_broken_link_that_is_named_as_a_test_is_an_error() {
    let folder = folder_with(&[("t.dl", "")]);
    let link = |target, name| std::os::unix::fs::symlink(target, folder.path().join(name)).unwrap();
    link(".", "again");
    link("nowhere", "lexer");
    assert_eq!(lexgrade(folder.path(), &["conform", "."]).0, 0);
    link("nowhere", "t.out");
    let (status, _, stderr) = lexgrade(folder.path(), &["conform", "."]);
    assert!(status == 2 && stderr.contains("cannot read ./t.out"), "{stderr}");
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let folder = folder_with(&[("t.dl", ""), ("t.out", "wrong")]);
    let (_, closed) = std::io::pipe().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgrade"));
    let output = command.arg("conform").arg(folder.path()).stdout(closed).output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(1), &b""[..]));
}

#[test]
fn a_folder_that_version_0_1_generated_still_passes_whole() {
    let (status, stdout, _) = lexgrade(root(), &["conform", "crates/lexgrade/tests/generated-0.1"]);
    let summary = |(program, matched)| {
        format!("{program}: {matched} matched, 0 scanned with no listing, 0 failed\n")
    };
    let counts =
        [("spike1", 2), ("floyd_lex", 2), ("datalog_scan", 2), ("luca_lex", 4), ("oberon_lex", 2)];
    assert_eq!((status, stdout), (0, counts.map(summary).concat()));
}
