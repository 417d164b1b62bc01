//! The autograder of `docs/grader/gradescope.md`, run line for line in a stand-in for `/autograder`.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use rustix::process::{Pid, Signal, geteuid, kill_process};
use serde_json::Value;

use crate::support::{eventually, folder_with, lexgrade, reference, root, shell};

/// The block of code in the manual that names itself `name`.
fn script(name: &str) -> String {
    let manual = fs::read_to_string(root().join("docs/grader/gradescope.md")).unwrap();
    let block = manual.split("```").find(|block| block.contains(&format!("\n# {name}\n")));
    block.unwrap().strip_prefix("sh\n").unwrap().into()
}

/// The results for a submission of these files, in which `/autograder` stands for the stand-in.
fn autograde(files: &[(&str, &str)]) -> Value {
    let folder = folder_with(&[("source/.keep", ""), ("results/.keep", ""), ("bin/.keep", "")]);
    let at = |file: &str| folder.path().join(file);
    let moved = |text: &str| text.replace("/autograder", folder.path().to_str().unwrap());
    for (name, text) in files {
        let path = at("submission").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, moved(text)).unwrap();
    }
    // All is open at first, so that only the manual's lines can have closed it.
    let set_up = r#"cp "$1" source; chmod -R a+rwX ."#;
    shell(folder.path(), set_up, &[env!("CARGO_BIN_EXE_lexgrade")]);
    // The compiler is here already, and a test installs nothing.
    symlink("/usr/bin/true", at("bin/apt-get")).unwrap();

    for name in ["setup.sh", "run_autograder"] {
        let mut lines = moved(&script(name));
        if !geteuid().is_root() {
            lines = lines.replace("--user nobody", r#"--user "$(id -un)""#);
        }
        shell(folder.path(), r#"umask 077; PATH=$PWD/bin:$PATH sh -c "$1""#, &[&lines]);
    }
    serde_json::from_slice(&fs::read(at("results/results.json")).unwrap()).unwrap()
}

fn failed(results: &Value) -> Vec<&Value> {
    results["tests"].as_array().unwrap().iter().filter(|test| test["status"] == "failed").collect()
}

fn output(results: &Value) -> &str {
    results["output"].as_str().unwrap()
}

fn rules() -> Vec<Value> {
    serde_json::from_str(&lexgrade(root(), &["rules", "spike1", "--json"]).1).unwrap()
}

#[test]
fn the_manual_s_autograder_gives_a_test_for_each_rule() {
    // Its hang would cost the test a whole time limit.
    let source = include_str!("student_spike1.c").replace("c != '\\n')", "c != '\\n' && c != EOF)");
    let results = autograde(&[("lab/lexer.c", &source), ("lab/Makefile", "lexer: lexer.c\n")]);
    let score = results["score"].as_u64().unwrap();
    assert!((30..100).contains(&score), "{results}");
    assert!(output(&results).contains(&format!("Mark: {score} ")));
    assert!(output(&results).contains("The folder lab was entered."));
    assert_eq!([&results["output_format"], &results["test_output_format"]], ["text"; 2]);
    assert_eq!(results["tests"].as_array().unwrap().len(), rules().len());
    let keywords = failed(&results).into_iter().find(|test| test["name"] == "keyword.each");
    assert!(keywords.unwrap()["output"].as_str().unwrap().contains("$id:unsigned"));
}

#[test]
fn the_compiler_s_words_reach_the_student() {
    let results = autograde(&[("lexer.c", "not C"), ("Makefile", "lexer: lexer.c\n")]);
    assert_eq!(results["score"], 0);
    assert!(output(&results).contains("lexer.c:1:1: error"), "{results}");
    assert_eq!(failed(&results).len(), rules().iter().filter(|it| it["counts"] == true).count());
}

#[test]
fn a_program_that_was_handed_in_is_not_marked() {
    let folder =
        folder_with(&[("old.c", include_str!("student_spike1.c")), ("lab/lexer.c", "not C")]);
    shell(folder.path(), "cc -o lab/lexer old.c", &[]);
    let build = "--build=cc -o lexer lexer.c; echo done";
    lexgrade(
        &folder.path().join("lab"),
        &["grade", "spike1", build, "--gradescope=../r.json", "--", "./lexer"],
    );
    let results = serde_json::from_slice(&fs::read(folder.path().join("r.json")).unwrap()).unwrap();
    assert!(output(&results).contains("lexer.c:1:1: error") && results["score"] == 0, "{results}");
}

#[test]
fn a_submission_can_neither_run_lexgrade_nor_write_the_results() {
    if !geteuid().is_root() {
        return eprintln!("skipped: only root can run a program as another user");
    }
    let tries = "touch /autograder/results/mine 2>/dev/null && echo wrote the results >&2 && exit 1
        exec /autograder/source/lexgrade reference spike1 -- \"$@\"";
    let as_lexer = [("Makefile", "all:\n"), ("lexer", tries)];
    let as_build = [("Makefile", "all:\n\tsh tries /dev/null\n"), ("tries", tries)];
    for results in [autograde(&as_lexer), autograde(&as_build)] {
        assert_eq!(results["score"], 0);
        assert!(output(&results).contains("lexgrade: Permission denied"), "{}", output(&results));
    }
}

#[test]
fn a_run_that_is_killed_leaves_results_that_say_so() {
    let folder = folder_with(&[("tmp/other", "")]);
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgrade"));
    let lexer = "touch started; while kill -0 $PPID; do sleep 0.1; done";
    command.args([
        "grade",
        "spike1",
        "--timeout=600",
        "--gradescope=r.json",
        "--",
        "sh",
        "-c",
        lexer,
    ]);
    let mut child =
        command.current_dir(&folder).env("TMPDIR", folder.path().join("tmp")).spawn().unwrap();
    eventually(|| fs::metadata(folder.path().join("started")).ok());
    kill_process(Pid::from_child(&child), Signal::KILL).unwrap();
    child.wait().unwrap();
    let results = serde_json::from_slice(&fs::read(folder.path().join("r.json")).unwrap()).unwrap();
    assert!(output(&results).starts_with("Grading did not finish") && results["score"] == 0);
}

#[test]
fn each_of_the_course_s_tests_is_a_test_and_a_missing_compiler_is_no_mark() {
    let folder = folder_with(&[
        ("lexer.sh", &format!("{} \"$@\" | sed s/id:bee$/id:other/", reference("spike1"))),
        ("tests/a.lexi", "a"),
        ("tests/a.lexo", "a.lexi:1:1:$id:a\na.lexi:1:2:$EOF\n"),
        ("tests/b.lexi", "bee"),
        ("tests/b.lexo", "b.lexi:1:1:$id:bee\nb.lexi:1:4:$EOF\n"),
        ("tests/c.lexi", "c"),
        ("tests/c.lexo", "c.lexi:1:1:$id:stale\nc.lexi:1:2:$EOF\n"),
    ]);
    let grade = |option| {
        let usual = ["grade", "spike1", "--tests=tests", "--gradescope=r.json"];
        let status =
            lexgrade(folder.path(), &[&usual[..], &[option, "--", "sh", "lexer.sh"]].concat()).0;
        let results = fs::read(folder.path().join("r.json")).unwrap();
        (status, serde_json::from_slice::<Value>(&results).unwrap())
    };
    let (status, results) = grade("--tests-only");
    assert_eq!((status, results["score"].as_u64()), (1, Some(50)), "{results}");
    assert_eq!(results["tests"][rules().len()]["name"], "test a.lexi");
    assert!(output(&results).contains("The test c.lexi is left out of the mark"), "{results}");
    let test = *failed(&results).last().unwrap();
    assert!(test["name"] == "test b.lexi" && output(test).contains("$id:other"), "{test}");

    let (status, results) = grade("--build=false");
    assert!(status == 2 && failed(&results).last().unwrap()["name"] == "test b.lexi", "{results}");
    for option in ["--build=absent-cc", "--waive=no.such-rule"] {
        let (status, results) = grade(option);
        assert!(status == 2 && output(&results).contains("this 0 is no mark"), "{results}");
    }
}

#[test]
fn another_user_can_read_the_files_that_a_test_includes() {
    let folder = folder_with(&[("t/a.Mod", "INCLUDE \"b.inc\"\n"), ("t/b.inc", "b\n")]);
    let script = r#"umask 077; "$1" conform t --extension ob -- sh -c "$2" sh || true; sort modes"#;
    let lexer = r#"[ -e modes ] || ls -ld "${1%/*}" "${1%/*}"/* | cut -c -10 >modes"#;
    let said = shell(folder.path(), script, &[env!("CARGO_BIN_EXE_lexgrade"), lexer]);
    assert!(said.contains("\n-rw-r--r--\n-rw-r--r--\ndrwxr-xr-x\n"), "{said}");
}
