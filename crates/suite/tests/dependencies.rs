//! Two handouts forbid what would do the scanning for us.

use lexgrade::course::Course;

#[test]
fn no_program_links_a_regex_engine_or_a_lexer_generator() {
    let packages = Course::ALL.map(|course| format!("--package={}", course.program()));
    let mut cargo = std::process::Command::new(env!("CARGO"));
    let tree = cargo
        .args(["tree", "--locked", "--edges=normal,build", "--format={lib}"])
        .args(packages)
        .output()
        .unwrap();
    let tree = String::from_utf8(tree.stdout).unwrap();
    assert!(
        tree.contains("memchr") && !tree.contains("regex") && !tree.contains("logos"),
        "{tree}"
    );
}
