//! The runs that `docs/grader/marking.md` shows.

use std::fs;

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
        let printed = shell(desk.0.path(), &format!("exec 2>&1\n{script}"), &[]);
        // A compiler words its errors in its own way.
        let printed = printed.lines().map(|line| line.split(" error: ").next());
        let shown = shown.iter().map(|line| line.split(" error: ").next());
        assert_eq!(Vec::from_iter(printed), Vec::from_iter(shown));
    }
}
