//! The runs that `docs/grader/marking.md` shows.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use super::Desk;
use crate::support::{root, shell};

#[test]
#[ignore = "it grades six lexers, which is slow"]
fn the_manual_s_runs_print_what_the_manual_shows() {
    // A stand-in for the checkout, so that nothing is written in the real one.
    let desk = Desk::with(&[]);
    let link = r#"ln -s "$1/docs" "$1/crates" "$2" ."#;
    shell(desk.0.path(), link, &[root().to_str().unwrap(), env!("CARGO_BIN_EXE_lexgrade")]);

    let manual = fs::read_to_string(root().join("docs/grader/marking.md")).unwrap();
    let blocks: Vec<_> =
        manual.split("```").filter_map(|it| it.strip_prefix("console\n")).collect();
    assert_eq!(blocks.len(), 2);
    for block in blocks {
        let (typed, shown): (Vec<_>, Vec<_>) = block.lines().partition(|it| it.starts_with("$ "));
        let script: String = typed.iter().map(|line| format!("{}\n", &line[2..])).collect();
        // Records are numbered as they arrive, and the page links to them. One job fixes the order.
        let script = script.replace("lexgrade class ", "lexgrade class --jobs 1 ");
        let printed = shell(desk.0.path(), &format!("exec 2>&1\n{script}"), &[]);
        // A compiler words its errors in its own way.
        let printed = printed.lines().map(|line| line.split(" error: ").next());
        let shown = shown.iter().map(|line| line.split(" error: ").next());
        assert_eq!(Vec::from_iter(printed), Vec::from_iter(shown));
    }
    insta::assert_snapshot!("sample_class", files_in(&desk.path("target/marks")));
}

/// The views, and what is handed back. Whatever a compiler or `make` words is left out, and one
/// JSON report stands for all.
fn files_in(out: &Path) -> String {
    let mut all = String::new();
    for file in WalkDir::new(out).sort_by_file_name().into_iter().map(Result::unwrap) {
        let name = file.path().strip_prefix(out).unwrap().to_str().unwrap();
        let is_left_out = [".lexgrade", "student5"].iter().any(|start| name.starts_with(start))
            || [".log", ".old"].iter().any(|end| name.ends_with(end))
            || name.ends_with(".json") && !name.starts_with("student3");
        if file.file_type().is_file() && !is_left_out {
            let bytes = fs::read(file.path()).unwrap();
            let text = String::from_utf8_lossy(&bytes).replace('\r', "<CR>");
            all += &format!("==> {name} <==\n{text}\n");
        }
    }
    let (before, rest) = all.split_once("<pre>The build exited").unwrap();
    [before, rest.split_once("</pre>").unwrap().1].join("...")
}
