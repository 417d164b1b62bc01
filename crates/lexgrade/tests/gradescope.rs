//! The autograder of `docs/marking.md`, run line for line in a stand-in for `/autograder`.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use serde_json::Value;

use crate::support::{folder_with, lexgrade, reference, root};

/// The block of code in the manual that names itself `name`.
fn script(name: &str) -> String {
    let manual = fs::read_to_string(root().join("docs/marking.md")).unwrap();
    let block = manual.split("```").find(|block| block.contains(&format!("\n# {name}\n")));
    block.unwrap().strip_prefix("sh\n").unwrap().into()
}

/// The results for a submission of one C file.
fn autograde(source: &str) -> Value {
    let folder =
        folder_with(&[("submission/lexer.c", source), ("source/.keep", ""), ("bin/.keep", "")]);
    let at = |file| folder.path().join(file);
    symlink(env!("CARGO_BIN_EXE_lexgrade"), at("source/lexgrade")).unwrap();
    // The compiler is here already, and a test installs nothing.
    symlink("/usr/bin/true", at("bin/apt-get")).unwrap();
    let path = format!("{}:{}", at("bin").display(), std::env::var("PATH").unwrap());

    for name in ["setup.sh", "run_autograder"] {
        let lines = script(name).replace("/autograder", folder.path().to_str().unwrap());
        let output = Command::new("sh").args(["-c", &lines]).env("PATH", &path).output().unwrap();
        assert!(output.status.success(), "{name}: {output:?}");
    }
    serde_json::from_slice(&fs::read(at("results/results.json")).unwrap()).unwrap()
}

fn failed(results: &Value) -> Vec<&Value> {
    results["tests"].as_array().unwrap().iter().filter(|test| test["status"] == "failed").collect()
}

fn rules() -> Vec<Value> {
    serde_json::from_str(&lexgrade(root(), &["rules", "spike1", "--json"]).1).unwrap()
}

#[test]
fn the_manual_s_autograder_gives_a_test_for_each_rule() {
    let results = autograde(include_str!("student_spike1.c"));
    let score = results["score"].as_u64().unwrap();
    assert!((50..100).contains(&score), "{results}");
    assert!(results["output"].as_str().unwrap().contains(&format!("Score: {score} ")));
    assert_eq!([&results["output_format"], &results["test_output_format"]], ["text"; 2]);
    assert_eq!(results["tests"].as_array().unwrap().len(), rules().len());
    let keywords = failed(&results).into_iter().find(|test| test["name"] == "keyword.each");
    assert!(keywords.unwrap()["output"].as_str().unwrap().contains("$id:unsigned"));
}

#[test]
fn a_lexer_that_cannot_be_run_has_results_too() {
    let results = autograde("not C");
    assert_eq!(results["score"], 0);
    assert!(results["output"].as_str().unwrap().contains("cannot run ./lexer"));
    assert_eq!(failed(&results).len(), rules().iter().filter(|it| it["counts"] == true).count());
}

#[test]
fn a_right_lexer_fails_no_test() {
    let folder = folder_with(&[("lexer.sh", &format!("{} \"$@\"", reference("spike1")))]);
    let args = ["grade", "spike1", "--timeout=100", "--gradescope=r.json", "--", "sh", "lexer.sh"];
    assert_eq!(lexgrade(folder.path(), &args).0, 0);
    let results = serde_json::from_slice(&fs::read(folder.path().join("r.json")).unwrap()).unwrap();
    assert_eq!((failed(&results).len(), results["score"].as_u64()), (0, Some(100)));
}
