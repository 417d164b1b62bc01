//! `make lexgrade`, `cargo xtask` and the grader's tests share one build of the grader. That holds
//! only while they ask for the same features of each crate that it depends on.

use std::collections::BTreeSet;
use std::process::Command;

/// Each crate that cargo would build, with its features.
fn crates(options: &[&str]) -> BTreeSet<String> {
    let tree = Command::new(env!("CARGO"))
        .args(["tree", "--locked", "--prefix=none", "--no-dedupe", "--format={p} {f}"])
        .args(options)
        .output()
        .unwrap();
    assert!(tree.status.success(), "{}", String::from_utf8_lossy(&tree.stderr));
    String::from_utf8(tree.stdout).unwrap().lines().map(String::from).collect()
}

#[test]
fn neither_xtask_nor_the_tests_have_the_grader_compiled_again() {
    let alone = crates(&["--edges=normal,build", "--package=lexgrade"]);
    let with_the_rest = crates(&["--package=lexgrade*", "--package=xtask"]);
    let changed: Vec<_> = alone.difference(&with_the_rest).collect();
    assert!(changed.is_empty(), "xtask or a test turns on more features of {changed:#?}");
}
