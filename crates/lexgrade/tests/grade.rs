//! `lexgrade grade` and `rules` as a user runs them, on real processes.

#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use lexgrade_courses::Course;
use serde_json::Value;

use crate::support::{folder_with, lexgrade, root};

/// A folder with `./lexer`, a shell script in which `ours` is our lexer for `program`.
fn with_script(program: &str, body: &str) -> tempfile::TempDir {
    let ours = env!("CARGO_BIN_EXE_lexgrade");
    let script =
        format!("#!/bin/sh\nours() {{ '{ours}' reference {program} -- \"$@\"; }}\n{body}\n");
    let folder = folder_with(&[("lexer", &script)]);
    fs::set_permissions(folder.path().join("lexer"), fs::Permissions::from_mode(0o755)).unwrap();
    folder
}

/// The status and the JSON report. The time limit is one that no busy machine reaches.
fn grade(folder: &Path, args: &[&str]) -> (i32, Value) {
    let args =
        [&["grade", "--json", "--cases=4", "--timeout=120"], args, &["--", "sh", "lexer"]].concat();
    let (status, json, stderr) = lexgrade(folder, &args);
    (status, serde_json::from_str(&json).unwrap_or(Value::String(stderr)))
}

fn faults(report: &Value) -> Vec<&str> {
    report["faults"]
        .as_array()
        .expect("a report")
        .iter()
        .map(|fault| fault["id"].as_str().unwrap())
        .collect()
}

#[test]
fn a_c_lexer_gives_the_report_in_the_docs_and_its_saved_inputs_conform() {
    let folder = tempfile::tempdir().unwrap();
    let source = root().join("crates/lexgrade/tests/student_spike1.c");
    assert!(Command::new("cc").arg(source).current_dir(&folder).status().unwrap().success());
    let (status, report, _) =
        lexgrade(folder.path(), &["grade", "spike1", "--save", "failed", "--", "./a.out"]);
    let docs = fs::read_to_string(root().join("docs/grader/grading.md")).unwrap();
    let shown = docs.split_once("-- ./a.out\n").unwrap().1.split_once("```").unwrap().0;
    assert!(status == 1 && shown.split("...\n").all(|part| report.contains(part)), "{report}");

    assert_eq!(fs::read(folder.path().join("failed/keyword-each-1.lexi")).unwrap(), b"unsigned\n");
    let (status, summary, _) = lexgrade(folder.path(), &["conform", "failed"]);
    assert_eq!(
        (status, &*summary),
        (0, "spike1: 5 matched, 0 scanned with no listing, 0 failed\n")
    );
}

#[test]
fn the_json_keeps_the_fields_of_the_first_release() {
    let folder = with_script("datalog_scan", r#"ours "$1" | LC_ALL=C sed 's/^(ADD,/(PLUS,/'"#);
    let (status, report) = grade(folder.path(), &["datalog_scan", "--seed", "3"]);
    let fields = ["program", "honors", "seed", "passed", "stopped_early", "rulings"]
        .map(|field| &report[field]);
    assert_eq!(
        (status, serde_json::json!(fields)),
        (1, serde_json::json!(["datalog_scan", false, 3, false, false, []]))
    );
    assert!(report["inputs_tried"].as_u64() > Some(20_000));
    let fields = ["topic", "input", "printf", "expected", "actual", "ending"]
        .map(|field| &report["faults"][0][field]);
    let expected = serde_json::json!([
        "operators",
        "+\n",
        r"printf '+\n'",
        r#"(ADD,"+",1)"#,
        r#"(PLUS,"+",1)"#,
        null
    ]);
    assert_eq!(serde_json::json!(fields), expected);
    assert!(report["faults"][0]["rule"].as_str().unwrap().contains("operator"));
}

#[test]
fn a_lexer_that_hangs_somewhere_and_is_slow_elsewhere_loses_no_finding() {
    // The hang brings in the short limit, which is far below the time that a + then takes.
    let body = r#"case $(head -c 9 "$1" | tr '\n\0' ..) in '') sleep 600;; +.) sleep 2;; esac
        ours "$1" | LC_ALL=C sed 's/^(ADD,/(PLUS,/'"#;
    let folder = with_script("datalog_scan", body);
    let args =
        ["grade", "datalog_scan", "--json", "--cases=2", "--timeout=10", "--", "sh", "lexer"];
    let report = serde_json::from_str(&lexgrade(folder.path(), &args).1).unwrap();
    assert_eq!(faults(&report), ["operator.each", "end.empty"], "{report:#}");
}

#[test]
fn a_lexer_that_writes_to_a_fixed_file_is_run_one_at_a_time() {
    // Of the first two runs on a whole program, one prints the file only after the other has
    // written over it. Smaller inputs come before those, and run alone.
    let body = r#"await() { until [ -e "$1" ]; do sleep 0.01; done; }
        if [ "$(wc -c <"$1")" -lt 100 ]; then ours "$1" >listing
        elif mkdir first 2>&-; then ours "$1" >listing; : >written; await overwritten
        elif mkdir second 2>&-; then await written; ours "$1" >listing; : >overwritten
        else ours "$1" >listing
        fi
        cat listing"#;
    let folder = with_script("datalog_scan", body);
    let (status, report) = grade(folder.path(), &["datalog_scan", "--jobs=2"]);
    assert!(folder.path().join("overwritten").exists());
    assert_eq!((status, faults(&report)), (0, vec![]), "{report:#}");
    assert!(report["remarks"][0].as_str().unwrap().contains("one at a time"), "{report:#}");
}

#[test]
fn a_failure_that_does_not_repeat_is_no_pass_and_no_fault() {
    let body = r#"if [ ! -s "$1" ] && [ ! -e once ]; then : >once; else ours "$1"; fi"#;
    let (status, report) =
        grade(with_script("datalog_scan", body).path(), &["datalog_scan", "--jobs=1"]);
    assert_eq!(
        (status, faults(&report), &report["undecided"], &report["score"]),
        (2, vec![], &true.into(), &Value::Null)
    );
}

#[test]
fn include_is_tried_however_long_the_temporary_folder_is() {
    let folder = with_script("oberon_lex", r#"ours --tester "$1" | LC_ALL=C sed '/<inside /d'"#);
    let deep = folder.path().join("d".repeat(70));
    fs::create_dir(&deep).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgrade"));
    command.args(["grade", "oberon_lex", "--json", "--timeout=120", "--", "sh", "lexer"]);
    let output = command.env("TMPDIR", deep).current_dir(&folder).output().unwrap();
    assert_eq!(faults(&serde_json::from_slice(&output.stdout).unwrap()), ["include.file"]);
}

#[test]
fn spike1_must_take_its_input_in_both_ways() {
    let folder = with_script("spike1", r#"ours "$(realpath "${1:-/dev/null}")"; exit 0"#);
    let (_, report) = grade(folder.path(), &["spike1"]);
    assert_eq!(
        faults(&report),
        ["command.missing-file", "command.stdin", "format.path"],
        "{report:#}"
    );
}

#[test]
fn a_lexer_that_reads_standard_input_is_told_of_the_option() {
    let folder = with_script("datalog_scan", "ours");
    let (status, message) = grade(folder.path(), &["datalog_scan"]);
    assert!(status == 2 && message.as_str().unwrap().contains("add --stdin"), "{message}");
    let (status, report) = grade(folder.path(), &["datalog_scan", "--stdin"]);
    assert_eq!((status, &report["score"]), (0, &100.into()), "{report:#}");
}

#[test]
fn a_command_that_is_at_fault_is_status_2_with_its_cause() {
    let no_class =
        "echo 'Picked up JAVA_TOOL_OPTIONS: -x' >&2; echo 'Error: no class Main' >&2; exit 1";
    let folder = folder_with(&[("dos", "#!/bin/sh\r\necho\r\n")]);
    fs::set_permissions(folder.path().join("dos"), fs::Permissions::from_mode(0o755)).unwrap();
    for (args, cause) in [
        (&["spike1", "--", "./no-such-lexer"][..], "cannot run ./no-such-lexer"),
        (&["spike1", "--", "sh", "-c", "./no-such-lexer"], "not found"),
        (&["spike1", "--", "./dos"], "ends in CR"),
        (&["spike1", "--", "sh", "-c", no_class], "status 1\nError: no class Main"),
        (&["spike1", "--honors", "--", "true"], "no --honors"),
        (&["spike1", "--waive", "typo", "--", "true"], "no rule typo"),
    ] {
        let (status, stdout, stderr) = lexgrade(folder.path(), &[&["grade"], args].concat());
        assert!(status == 2 && stdout.is_empty() && stderr.contains(cause), "{args:?}: {stderr}");
    }
}

#[test]
fn a_lexer_that_always_hangs_crashes_or_floods_is_one_finding() {
    for (script, ending) in [
        ("sleep 600", "hung"),
        ("kill -SEGV $$", "signal 11"),
        ("yes", "without end"),
        ("yes >&2", "without end"),
    ] {
        let timeout = if ending == "hung" { "0.2" } else { "60" };
        let args =
            ["grade", "spike1", "--json", "--timeout", timeout, "--", "sh", "-c", script, "{}"];
        let (status, json, _) = lexgrade(Path::new("."), &args);
        let report: Value = serde_json::from_str(&json).unwrap();
        assert_eq!(
            (status, faults(&report), &report["score"]),
            (1, vec!["run.finish"], &0.into()),
            "{json}"
        );
        assert!(report["faults"][0]["ending"].as_str().unwrap().contains(ending), "{json}");
    }
}

#[test]
fn each_course_lists_its_own_rules_and_names_no_other() {
    let names = ["spike1", "Floyd", "Datalog", "Luca", "Oberon"];
    for course in Course::ALL {
        let (status, text, _) = lexgrade(Path::new("."), &["rules", course.program()]);
        let mut others = names.iter().filter(|&&name| name != names[course as usize]);
        assert!(status == 0 && !others.any(|name| text.contains(name)), "{text}");

        let json = lexgrade(Path::new("."), &["rules", course.program(), "--json"]).1;
        for rule in serde_json::from_str::<Vec<Value>>(&json).unwrap() {
            let [id, source] = ["id", "source"].map(|field| rule[field].as_str().unwrap());
            assert!(text.contains(id) && text.contains(source), "{id}");
            assert!(rule["counts"] == false || source != "our ruling", "{id}");
        }
    }
}
