//! A mistake in the command line gets a line that says what to do.

use clap::{CommandFactory, Parser};
use lexgrade::cli::Task;

use crate::support::{folder_with, lexgrade, root, shell};

#[test]
fn each_mistake_gets_its_own_advice() {
    let script = "#!/bin/sh\ncat \"$1\"";
    let folder = folder_with(&[
        ("lexer", script),
        ("locked", script),
        ("lexer.c", "int main() {}"),
        ("lexer.py", "print()"),
        ("test1.lexi", "a\n"),
        ("sample", "a\n"),
    ]);
    shell(folder.path(), "chmod +x lexer", &[]);
    for (line, advice) in [
        ("grade spike1 ./lexer", "Put -- before the lexer's command"),
        ("grade spike1 java -cp . Main", "Put -- before"),
        ("class spike1 . --out marks ./lexer", "Put -- before"),
        ("conform . ./lexer", "Put -- before"),
        ("grade spike1 -- lexer", "write ./lexer"),
        ("grade spike1 -- lexer.c", "lexer.c is source code: compile it"),
        ("grade spike1 -- ./lexer.py", "write -- python3 ./lexer.py"),
        ("grade spike1 -- ./locked", "chmod +x ./locked"),
        (
            "grade spike1 -- ./lexer test1.lexi",
            "reads test1.lexi, whatever input it is given\nLeave",
        ),
        ("grade spike1 -- sh lexer sample", "reads sample, whatever"),
    ] {
        let (status, stdout, stderr) =
            lexgrade(folder.path(), &line.split(' ').collect::<Vec<_>>());
        assert!(status == 2 && stdout.is_empty() && stderr.contains(advice), "{line}: {stderr}");
    }
}

#[test]
fn a_file_that_the_lexer_needs_is_no_mistake() {
    let folder = folder_with(&[("lexer", "cat \"$2\"; kill -SEGV $$"), ("table.txt", "")]);
    let (status, _, stderr) =
        lexgrade(folder.path(), &["grade", "spike1", "--", "sh", "lexer", "table.txt"]);
    assert_eq!((status, &*stderr), (1, ""));
}

#[test]
fn the_help_of_each_task_has_an_example_that_parses() {
    for task in Task::command().get_subcommands().filter(|task| !task.is_hide_set()) {
        let (status, help, _) = lexgrade(root(), &[task.get_name(), "--help"]);
        assert!(status == 0 && !help.contains("<PROGRAM>"), "{help}");
        let (_, examples) = help.split_once("\nExample").expect(&help);
        let examples: Vec<_> =
            examples.lines().filter(|it| it.starts_with("  lexgrade ")).collect();
        assert!(!examples.is_empty(), "{help}");
        for example in examples {
            // What follows a wide gap explains the example.
            let example = example.trim().split("  ").next().unwrap();
            let words = shell(root(), &format!("printf '%s\\n' {example}"), &[]);
            assert!(Task::try_parse_from(words.lines()).is_ok(), "{example}");
        }
    }
}
