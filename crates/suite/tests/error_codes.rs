//! The codes of errors, which scripts match on, and the table of them in the manual.

use std::collections::BTreeSet;

use lexgrade_courses::Course::{self, *};
use serde_json::Value;

use crate::support::{execute, folder_with, root};

/// An input for each code that each program can give. `…` is 1100 of the character before it.
const EXAMPLES: &[(Course, &str, &str)] = &[
    (Spike1, "$", "illegal-character"),
    (Spike1, "a…", "identifier-too-long"),
    (Spike1, "1…", "number-too-long"),
    (Floyd, "é", "illegal-character"),
    (Floyd, "\"a", "unterminated-string"),
    (Floyd, "\"\\q\"", "illegal-escape"),
    (Floyd, "\"\t\"", "illegal-character-in-literal"),
    (Datalog, "7", "illegal-character"),
    (Datalog, "'a", "unterminated-string"),
    (Datalog, "#|", "unterminated-comment"),
    (Luca, "\x01", "illegal-character"),
    (Luca, "'\x01'", "illegal-character-in-literal"),
    (Luca, "\"\x01\"", "illegal-character-in-literal"),
    (Luca, "--\x01", "illegal-character-in-comment"),
    (Luca, "(*\x01*)", "illegal-character-in-comment"),
    (Luca, "\"\\q\"", "illegal-escape"),
    (Luca, "\"a", "unterminated-string"),
    (Luca, "'a", "unterminated-character"),
    (Luca, "(*", "unterminated-comment"),
    (Luca, "''", "empty-character"),
    (Luca, "1.E", "empty-exponent"),
    (Oberon, "$", "illegal-character"),
    (Oberon, "'a", "unterminated-string"),
    (Oberon, "'a\n", "unterminated-string"),
    (Oberon, "(*", "unterminated-comment"),
    (Oberon, "a…", "identifier-too-long"),
    (Oberon, "1…", "number-too-long"),
    (Oberon, "1.1…", "mantissa-too-long"),
    (Oberon, "1.E1…", "exponent-too-long"),
    (Oberon, "1…X", "character-too-long"),
    (Oberon, "'a…'", "string-too-long"),
    (Oberon, "1F", "hex-without-suffix"),
    (Oberon, "INCLUDE x", "illegal-include"),
    (Oberon, "INCLUDE 'gone'", "bad-include-file"),
    (Oberon, "INCLUDE 'empty' INCLUDE 'empty'", "repeated-include"),
];

#[test]
fn each_error_has_its_code_in_the_json() {
    let folder = folder_with(&[("empty", "")]);
    for &(course, input, code) in EXAMPLES {
        let input = match input.split_once('…') {
            Some((head, tail)) => [head, &head[head.len() - 1..].repeat(1100), tail].concat(),
            None => input.into(),
        };
        let args: &[&str] = match course {
            Luca => &["--format=json", "--honors"],
            Oberon => &["--format=json", "--tester"],
            _ => &["--format=json"],
        };
        let json = execute(course, folder.path(), args, &input).1;
        let first: Value = serde_json::from_str(json.lines().next().unwrap()).unwrap();
        assert_eq!(first["errors"][0]["code"], code, "{course:?} on {input:?}");
    }
}

#[test]
fn the_manual_lists_each_code_with_its_programs() {
    let page = std::fs::read_to_string(root().join("docs/lexers/json.md")).unwrap();
    let mut listed = BTreeSet::new();
    for row in
        page.split_once("## Error codes").unwrap().1.lines().filter(|row| row.starts_with("| `"))
    {
        let cells: Vec<_> = row.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect();
        let has_it = |course: &Course| {
            cells[3] == "All"
                || cells[3].to_lowercase().contains(&format!("{course:?}").to_lowercase())
        };
        listed.extend(
            Course::ALL.into_iter().filter(has_it).map(|course| (course.program(), cells[1])),
        );
    }
    assert_eq!(
        listed,
        EXAMPLES.iter().map(|&(course, _, code)| (course.program(), code)).collect()
    );
}
