//! What the five crates bring with them.

use std::collections::BTreeSet;

use lexgrade_courses::Course;

/// The names of all that cargo builds for a program's crate, itself included.
fn crates(course: Course, options: &[&str]) -> BTreeSet<String> {
    let tree = std::process::Command::new(env!("CARGO"))
        .args(["tree", "--locked", "--edges=normal,build", "--prefix=none", "--package"])
        .arg(course.program())
        .args(options)
        .output()
        .unwrap();
    assert!(tree.status.success(), "{}", String::from_utf8_lossy(&tree.stderr));
    let tree = String::from_utf8(tree.stdout).unwrap();
    assert!(!tree.contains("(proc-macro)"), "they are slow to build:\n{tree}");
    tree.lines().map(|line| line.split(' ').next().unwrap().into()).collect()
}

/// Two handouts forbid what would do the scanning for us.
#[test]
fn no_program_links_a_regex_engine_or_a_lexer_generator() {
    for course in Course::ALL {
        let crates = crates(course, &[]);
        let is_forbidden = |name: &String| name.contains("regex") || name.contains("logos");
        assert!(crates.contains("lexopt") && !crates.iter().any(is_forbidden), "{crates:?}");
    }
}

#[test]
fn a_library_alone_is_at_most_seven_crates() {
    for course in Course::ALL {
        let crates = crates(course, &["--no-default-features"]);
        assert!(crates.contains("lexcore") && crates.len() <= 7, "{crates:?}");
    }
}
