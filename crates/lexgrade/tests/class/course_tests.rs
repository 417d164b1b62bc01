//! `--tests`, for a later edition of the course.

use super::{Desk, right, wrong};

pub const EDITION: [&str; 3] = ["--tests=class/tests", "--label=EOF=END", "--extension=log"];

/// Ann is right, and Bo fails one test of the two. Both take only that edition's extension.
pub fn two_students() -> Desk {
    let in_edition =
        |lexer| format!("case $1 in *.log) {lexer} | LC_ALL=C sed 's/^(EOF,/(END,/'; esac");
    Desk::with(&[
        ("class/ann/lexer.sh", &in_edition(right())),
        ("class/bo/lexer.sh", &in_edition(wrong("Facts"))),
        ("class/tests/input<b>.txt", "Facts\n"),
        ("class/tests/answer<b>.txt", "(FACTS,\"Facts\",1)\n(END,\"\",2)\nTotal Tokens = 2\n"),
        ("class/tests/input2.txt", "?\n"),
        ("class/tests/answer2.txt", "(Q_MARK,\"?\",1)\n(END,\"\",2)\nTotal Tokens = 2\n"),
    ])
}

#[test]
fn they_give_half_of_the_mark_and_each_result_is_on_the_page() {
    let desk = two_students();
    std::fs::remove_dir_all(desk.path("class/ann")).unwrap();
    let said = desk.mark(&EDITION);
    assert!(said.contains("tests was left out: it holds the course's tests"), "{said}");
    let score: u8 = desk.column("score")[0].parse().unwrap();
    assert_eq!(desk.column("mark"), [score.midpoint(50).to_string()]);
    assert_eq!(desk.marks(), [format!("bo,,{},graded,,1", score.midpoint(50))]);
    desk.assert_says("bo/report.txt", "input<b>.txt");

    // The results stay on the page when a later run has no tests.
    desk.write("late/cy/a", "");
    desk.mark_in("late", &["--build=false"]);
    desk.assert_says("index.html", ") --label EOF=END --extension log ");
    desk.assert_says("index.html", "bo, input&#60;b&#62;.txt: failed");
    desk.assert_says("index.html", "<span>input2.txt</span>");
    assert!(!desk.read("out/index.html").contains("<b>"));
}
