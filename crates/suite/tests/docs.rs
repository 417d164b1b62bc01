//! The examples in the documentation print what they claim to.

use std::fs;
use std::process::Command;

use lexgrade_courses::Course;

use crate::support::{program, root, text};

#[test]
fn each_example_that_pipes_into_one_program_is_true() {
    let programs = program(Course::Spike1).with_file_name("");
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let entries = |folder| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let pages = entries(root().join("docs")).flat_map(entries);
    let pages = pages.filter(|page| page.extension().is_some_and(|extension| extension == "md"));
    let mut examples = 0;
    for page in pages.chain([root().join("README.md")]) {
        for block in fs::read_to_string(page).unwrap().split("```console\n$ ").skip(1) {
            let (command, shown) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
            if command.starts_with("printf") && !command.contains("| jq") {
                let script = command.replace("| ./", "| ") + " 2>&1";
                let output = Command::new("sh")
                    .args(["-c", &script])
                    .env_clear()
                    .env("PATH", &path)
                    .output()
                    .unwrap();
                assert_eq!(text(&output.stdout).trim_end(), shown.trim_end());
                examples += 1;
            }
        }
    }
    assert!(examples >= 7);
}

#[test]
fn the_walk_through_quotes_the_example_as_it_is() {
    let unindented = |code: &str| code.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let read = |path: &str| fs::read_to_string(root().join(path)).unwrap();
    let source = read("crates/mini_lex/src/kind.rs") + &read("crates/mini_lex/src/lexer.rs");
    let page = read("docs/lexers/new-lexer.md");
    assert!(page.contains("```rust\n"));
    for block in page.split("```rust\n").skip(1) {
        let quoted = block.split_once("```").unwrap().0;
        assert!(unindented(&source).contains(&unindented(quoted)), "{quoted}");
    }
}
