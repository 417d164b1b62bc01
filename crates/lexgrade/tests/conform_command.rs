//! `lexgrade conform DIR -- COMMAND`: a student's lexer on a course's tests.

use std::os::unix::fs::symlink;

use crate::support::{folder_with, lexgrade, reference};

const DATALOG: [(&str, &str); 2] =
    [("tests/t.dl", "a"), ("tests/t.out", "(ID,\"a\",1)\r\n(EOF,\"\",1)\r\nTotal Tokens = 2\r\n")];

/// The status and standard output when the lexer is `script`, run by a relative path.
fn conform(files: &[(&str, &str)], options: &[&str], script: &str) -> (i32, String) {
    let folder = folder_with(&[files, &[("lexer.sh", script)]].concat());
    symlink("/bin/sh", folder.path().join("shell")).unwrap();
    let args = [&["conform", "tests"], options, &["--", "./shell", "lexer.sh"]].concat();
    let (status, stdout, stderr) = lexgrade(folder.path(), &args);
    (status, stdout + &stderr)
}

fn right(program: &str) -> String {
    format!("{} \"$@\"", reference(program))
}

fn matched(program: &str) -> (i32, String) {
    (0, format!("{program}: 1 matched, 0 scanned with no listing, 0 failed\n"))
}

#[test]
fn a_relative_command_matches_a_listing_that_names_its_input_bare() {
    let files = [("tests/a b/t.lexi", ""), ("tests/a b/t.lexo", "t.lexi:1:1:$EOF\n")];
    assert_eq!(conform(&files, &[], &right("spike1")), matched("spike1"));
    assert_eq!(conform(&files, &["--stdin"], &reference("spike1")), matched("spike1"));
    assert_eq!(conform(&files, &[], "echo 'u.lexi:1:1:$EOF'").0, 1);
}

#[test]
fn a_difference_is_shown() {
    let (status, said) = conform(&DATALOG, &[], &(right("datalog_scan") + " | sed s/ID/STRING/"));
    let shown = "FAIL tests/t.dl\n  expected  (ID,\"a\",1)\n  actual    (STRING,\"a\",1)\n";
    assert!(status == 1 && said.starts_with(shown), "{said}");
}

#[test]
fn the_course_s_tolerances_apply() {
    let no_last_newline = format!("printf %s \"$({})\"", right("datalog_scan"));
    assert_eq!(conform(&DATALOG, &[], &no_last_newline), matched("datalog_scan"));

    let listing = "<block>\n   <TOKEN kind=\"EOF\" line=\"1\"/>\n</block>\n";
    let luca = [("tests/t.luc", ""), ("tests/t.luc.out", listing)];
    let on_line = |line| conform(&luca, &[], &format!("{} | sed s/1/{line}/", right("luca_lex"))).0;
    assert_eq!((on_line(2), on_line(3)), (0, 1));
}

#[test]
fn a_crash_or_a_hang_fails_with_or_without_a_listing() {
    for files in [&DATALOG[..], &DATALOG[..1]] {
        let (status, said) = conform(files, &[], &(right("datalog_scan") + "; kill -KILL $$"));
        assert!(status == 1 && said.contains("the lexer crashed with signal 9"), "{said}");
        let (status, said) = conform(files, &["--timeout", "0.1"], "sleep 600");
        assert!(status == 1 && said.contains("the lexer hung"), "{said}");
        let (status, said) = conform(files, &[], "echo no such class >&2; exit 1");
        assert!(status == 1 && said.contains("no such class"), "{said}");
    }
}

#[test]
fn a_command_is_for_one_language() {
    let files = [DATALOG[0], DATALOG[1], ("tests/u.lexi", "")];
    let (status, said) = conform(&files, &[], &right("datalog_scan"));
    assert!(status == 2 && said.contains("--program"), "{said}");
    let (status, said) = conform(&files, &["--program", "datalog_scan"], &right("datalog_scan"));
    assert!(status == 0 && said.starts_with("SKIP tests/u.lexi\n"), "{said}");
}

#[test]
fn a_test_of_the_honors_extensions_is_only_for_a_lexer_that_has_them() {
    let listing = "<block>\n   <TOKEN kind=\"INTLIT\" line=\"1\" value=\"1\"/>\n   \
        <TOKEN kind=\"EOF\" line=\"1\"/>\n</block>\n";
    let files = [
        ("tests/t.luc", "0x1"),
        ("tests/t.args", "--honors"),
        ("tests/t.out", listing),
        ("tests/u.luc", ""),
    ];
    let (plain, honors) = (right("luca_lex"), right("luca_lex") + " --honors");
    assert_eq!(conform(&files[..3], &[], &honors), matched("luca_lex"));
    assert_eq!(conform(&files[..3], &[], &plain).0, 1);
    assert_eq!(conform(&files, &["--honors"], &plain).0, 1);
    let (status, said) = conform(&files, &[], &plain);
    assert!(status == 0 && said.starts_with("SKIP tests/t.luc\n"), "{said}");
}

#[test]
fn an_included_file_is_found_beside_its_test() {
    let listing = format!("lexeme: <{:20}> identifier\n", "q");
    let files =
        [("tests/t.Mod", "INCLUDE \"part\""), ("tests/part", "q"), ("tests/t.out", &listing)];
    assert_eq!(conform(&files, &[], &(right("oberon_lex") + " --tester")), matched("oberon_lex"));
}

#[test]
fn an_edition_s_label_is_required_and_shown() {
    let files = [("tests/t.dl", ""), ("tests/t.out", "(END,\"\",1)\nTotal Tokens = 1\n")];
    let options = ["--label", "EOF=END"];
    let no_last_newline = "printf '(END,\"\",1)\\nTotal Tokens = 1'";
    assert_eq!(conform(&files, &options, no_last_newline), matched("datalog_scan"));
    let (status, said) = conform(&files, &options, &right("datalog_scan"));
    let shown = "  expected  (END,\"\",1)\n  actual    (EOF,\"\",1)\n";
    assert!(status == 1 && said.contains(shown), "{said}");
}

#[test]
fn a_command_is_given_only_the_edition_s_extension() {
    let picky = format!("case $1 in *.dream) {};; *) exit 1;; esac", right("floyd_lex"));
    let options = ["--program", "floyd_lex", "--extension", "dream"];
    let files = [("tests/t.floyd", "x"), ("tests/t.out", "t.floyd:1,1:identifier:x\n")];
    assert_eq!(conform(&files, &options[2..], &picky), matched("floyd_lex"));
    for name in ["t.dream", "t.txt"] {
        let (input, listing) = (format!("tests/{name}"), format!("{name}:1,1:identifier:x\n"));
        let files = [(&*input, "x"), ("tests/t.out", &listing)];
        assert_eq!(conform(&files, &options, &picky), matched("floyd_lex"), "{name}");
    }
}

#[test]
fn a_listing_with_a_blank_line_is_matched_as_it_was_saved() {
    let listing = "(UNDEFINED,\"!\",1)\r\n\r\nStopped\r\n";
    let files = [("tests/t.dl", "!"), ("tests/t.out", listing)];
    assert_eq!(conform(&files, &[], "cat tests/t.out #"), matched("datalog_scan"));
}
