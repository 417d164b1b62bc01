//! The run that `docs/grader/marking.md` shows.

use std::fs;

use super::Desk;
use crate::support::{root, shell};

#[test]
#[ignore = "it grades six lexers, which is slow"]
fn the_manual_s_run_prints_what_the_manual_shows() {
    let manual = fs::read_to_string(root().join("docs/grader/marking.md")).unwrap();
    let block = manual.split("```").find_map(|block| block.strip_prefix("console\n")).unwrap();
    let (typed, shown): (Vec<_>, Vec<_>) = block.lines().partition(|line| line.starts_with("$ "));
    let script: String = typed.iter().map(|line| format!("{}\n", &line[2..])).collect();

    // A stand-in for the checkout, so that nothing is written in the real one.
    let desk = Desk::with(&[]);
    let link = r#"ln -s "$1/docs" "$1/crates" "$2" ."#;
    shell(desk.0.path(), link, &[root().to_str().unwrap(), env!("CARGO_BIN_EXE_lexgrade")]);
    assert_eq!(shell(desk.0.path(), &script, &[]).lines().collect::<Vec<_>>(), shown);

    // A compiler words its errors in its own way, so what it said of student5 is left out.
    let out = desk.path("target/marks");
    let files = walkdir::WalkDir::new(&out).sort_by_file_name().into_iter().map(Result::unwrap);
    let mut all = String::new();
    for file in files.filter(|file| file.file_type().is_file()) {
        let name = file.path().strip_prefix(&out).unwrap().to_str().unwrap();
        if !name.starts_with('.') && !name.starts_with("student5") {
            let text =
                String::from_utf8_lossy(&fs::read(file.path()).unwrap()).replace('\r', "<CR>");
            all += &format!("==> {name} <==\n{text}\n");
        }
    }
    let (before, rest) = all.split_once("student5</bdi>: did not build</h3>").unwrap();
    let (_, after) = rest.split_once("</pre>").unwrap();
    insta::assert_snapshot!("sample_class", [before, after].join("..."));
}
