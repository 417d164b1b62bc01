//! A fault of the marking machine is never a student's zero.

use super::Desk;

fn two_students(file: &str, text: &str) -> Desk {
    Desk::with(&[(&format!("class/ann/{file}"), text), (&format!("class/bo/{file}"), text)])
}

#[track_caller]
fn assert_undecided(desk: &Desk, said: &str, cause: &str) {
    assert_eq!(desk.scores(), ["ann  undecided", "bo  undecided"], "{said}");
    assert!(said.matches(cause).count() == 1 && said.contains("no mark for ann, bo: "), "{said}");
    desk.assert_says("bo/report.txt", cause);
}

#[test]
fn a_missing_tool_is_named_once() {
    for (file, text, options) in [
        ("a.c", "", &["--build", "absent-cc a.c"][..]),
        ("Makefile", "all:\n\tabsent-cc a.c", &["--build", "make"]),
        ("a.c", "", &["--build", "absent-cc a.c; true"]),
        ("a.py", "", &["--", "absent-cc", "a.py"]),
        ("lexer", "#!/usr/bin/env absent-cc\n", &["--", "./lexer"]),
        ("lexer", "#!/absent-cc\n", &["--", "./lexer"]),
        ("lexer.sh", "absent-cc \"$@\" | cat", &[]),
    ] {
        let desk = two_students(file, text);
        assert_undecided(&desk, &desk.mark(options), "absent-cc is not installed");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn so_is_a_fault_that_the_compiler_reports_at_a_line_of_the_source() {
    let desk = two_students("a.c", "#include <stdio.h>\nint main() {}\n");
    let said = desk.mark(&["--build", "LC_ALL=C cc -S -o - a.c >/dev/full"]);
    assert_undecided(&desk, &said, "the disk is full");
}

#[test]
fn so_is_a_missing_temporary_folder() {
    let desk = two_students("lexer.sh", "");
    let said = desk.shell(r#"TMPDIR=$PWD/absent "$@""#, &[]);
    assert_undecided(&desk, &said, "cannot make a temporary folder");
}

#[test]
fn too_few_open_files_give_nobody_a_zero() {
    let has_struck = [9, 10, 11, 12].map(|limit| {
        let desk = two_students("lexer.sh", "kill -SEGV $$");
        let said =
            desk.shell(&format!(r#"ulimit -n {limit}; "$@" || true"#), &["--jobs=1", "--build=:"]);
        assert!(!said.contains("could not run") && !said.contains("did not build"), "{said}");
        said.contains("no mark for ann, bo") && said.to_lowercase().matches("too many").count() == 1
    });
    assert!(has_struck.contains(&true));
}

#[test]
fn the_build_and_the_lexer_get_a_fixed_locale() {
    let show = "echo $(locale charmap) in ${LANGUAGE:-English} >&2";
    let desk = two_students("lexer.sh", &format!("{show}; exit 1"));
    desk.shell(r#"LC_ALL=C LANGUAGE=de "$@""#, &["--build", show]);
    desk.assert_says("ann/build.log", "UTF-8 in English");
    desk.assert_says("ann/report.txt", "UTF-8 in English");
}

#[test]
fn a_fault_that_we_do_not_know_leaves_its_students_together_with_no_mark() {
    let desk =
        two_students("lexer.sh", "echo \"ModuleNotFoundError: No module 'ply'\" >&2; exit 1");
    let said = desk.mark(&[]);
    assert_eq!(desk.marks(), ["ann,,,could not run", "bo,,,could not run"]);
    assert!(said.contains("no mark for ann, bo: could not run: ModuleNotFoundError"), "{said}");
}

#[test]
fn an_ignored_sigchld_changes_nothing() {
    let desk = two_students("lexer.sh", "exit 3");
    desk.shell(r#"perl -e '$SIG{CHLD} = "IGNORE"; exec @ARGV' "$@""#, &["--build=:"]);
    desk.assert_says("ann/report.txt", "exited with status 3");
}

#[test]
#[cfg(target_os = "linux")]
fn a_lexer_is_stopped_at_the_limit_of_memory() {
    let desk = Desk::with(&[("class/ann/lexer.sh", "dd if=/dev/zero bs=32M count=1 | sleep 600")]);
    desk.mark(&["--memory=16"]);
    desk.assert_says("ann/report.txt", "more memory than --memory allows");

    desk.write("tests/a.dl", "a");
    let said =
        desk.shell(r#""$1" conform tests --memory=16 -- sh class/ann/lexer.sh || true"#, &[]);
    assert!(said.contains("more memory than --memory allows"), "{said}");
}
