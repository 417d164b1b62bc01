//! The source is marked, and not a program that came with it.

use std::fs;

use super::archives::zip_of;
use super::{Desk, right};

const MAKE: [&str; 4] = ["--build", "make", "--", "./lexer"];
const MAC_OBJECT: &[u8] = b"\xCF\xFA\xED\xFE\x0C\0\0\x01";

/// A C program that is our lexer.
fn right_source() -> String {
    let ours = env!("CARGO_BIN_EXE_lexgrade");
    format!(
        "#include <unistd.h>\nint main(int argc, char **argv) {{\n\
         return execl({ours:?}, \"lexgrade\", \"reference\", \"datalog_scan\", \"--\", argv[1], NULL);\n}}\n"
    )
}

#[test]
fn what_was_handed_in_compiled_is_built_again() {
    let desk = Desk::with(&[("right.c", &right_source())]);
    let no_prerequisite = "lexer:\n\tcc -o lexer lexer.c\n";
    for (name, makefile, source) in [
        ("broken", no_prerequisite, "not C"),
        ("given", "lexer: lexer.o given.o\n", "int given(void); int main() { return given(); }"),
        ("mac", "lexer: lexer.o\n", &right_source()),
        ("sourceless", "all: lexer\n", ""),
        ("wrong", no_prerequisite, "int main() { return 7; }"),
    ] {
        desk.write(&format!("class/{name}/Makefile"), makefile);
        desk.write(&format!("class/{name}/lexer.c"), source);
    }
    for file in ["class/mac/lexer", "class/mac/lexer.o"] {
        fs::write(desk.path(file), MAC_OBJECT).unwrap();
    }
    desk.write("given.c", "int given(void) { return 9; }");
    let hand_in = "cc -o lexer right.c; cc -c -o class/given/given.o given.c
        for name in broken given sourceless wrong; do cp lexer class/$name; done
        rm class/sourceless/lexer.c; touch -t 202001010000 class/*/*";
    desk.shell(hand_in, &[]);
    desk.mark(&MAKE);

    let rows = [
        "broken 0 did not build",
        "given 0 could not run",
        "mac 100 graded",
        "sourceless 0 did not build",
        "wrong 0 could not run",
    ];
    assert_eq!(desk.scores(), rows);
    desk.assert_says("given/report.txt", "status 9");
    desk.assert_says("wrong/report.txt", "status 7");
    desk.assert_says("mac/report.txt", "set aside, to mark the source: lexer, lexer.o.");
}

#[test]
fn a_build_that_hides_its_failure_does_not_let_an_old_lexer_be_marked() {
    let desk = Desk::with(&[("right.c", &right_source())]);
    for name in ["program", "object", "library", "archive"] {
        desk.write(&format!("class/{name}/lexer.c"), "not C");
    }
    let hand_in = "cc -c -o lexer.o right.c; cc -o lexer lexer.o; ar rc liblexer.a lexer.o
        cp lexer class/program; cp lexer.o class/object; cp liblexer.a class/library
        rm class/archive/lexer.c; touch -t 203701010000 lexer; tar cf class/archive/lab.tar lexer";
    desk.shell(hand_in, &[]);
    let build = "tar xf lab.tar; cc -c lexer.c; cc -o lexer *.o || cc -o new *.a && mv new lexer; echo done";
    desk.mark(&["--build", build, "--", "./lexer"]);
    let marks = desk.marks();
    assert!(marks[0].starts_with("archive,,,"), "{marks:?}");
    assert_eq!(
        marks[1..],
        ["library", "object", "program"].map(|it| format!("{it},,,did not build"))
    );
    desk.assert_says("program/report.txt", "lexer.c:1:1: error");
}

#[test]
fn what_an_earlier_build_left_is_set_aside() {
    let desk = Desk::with(&[
        ("class/ann/CMakeLists.txt", ""),
        ("class/ann/CMakeCache.txt", ""),
        ("class/ann/CMakeFiles/a", ""),
        ("class/ann/build/CMakeCache.txt", ""),
        ("class/ann/build/Makefile", ""),
        ("class/ann/src/CMakeCache.txt", ""),
        ("class/ann/src/Main.java", ""),
        ("class/ann/lexer.d", "lexer.o: /Users/ann/lexer.h"),
        ("class/ann/main.d", "void main() {}"),
    ]);
    let jar = |class| zip_of(&[(class, "")]);
    fs::write(desk.path("class/ann/own.jar"), jar("lab/Main$1.class")).unwrap();
    fs::write(desk.path("class/ann/antlr.jar"), jar("org/Parser.class")).unwrap();
    desk.mark(&["--build", "echo * src/*; false"]);
    desk.assert_says("ann/build.log", "\nCMakeLists.txt antlr.jar main.d src src/Main.java\n");
}

#[test]
fn a_script_is_made_again_and_is_run_whatever_its_rights() {
    let desk = Desk::with(&[
        ("class/made/Makefile", "lexer: source\n\t./copy.sh\n"),
        ("class/made/copy.sh", "#!/bin/sh\ncp source lexer"),
        ("class/made/source", "#!/bin/sh\necho from the source >&2; exit 1"),
        ("class/made/lexer", &format!("#!/bin/sh\n{}", right())),
        ("class/plain/Makefile", "all:\n"),
        ("class/plain/lexer", "echo with no first line >&2; exit 1"),
    ]);
    desk.shell("touch -t 202001010000 class/*/*", &[]);
    desk.mark(&MAKE);
    desk.assert_says("made/report.txt", "from the source");
    desk.assert_says("plain/report.txt", "with no first line");
    desk.assert_says("plain/report.txt", "lexer was given the right to be run.");
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_build_a_program_for_another_system_has_no_mark() {
    let desk = Desk::with(&[("class/ann/lexer.c", "")]);
    fs::write(desk.path("class/ann/lexer"), MAC_OBJECT).unwrap();
    assert!(desk.mark(&["--", "./lexer"]).contains("built for a Mac: give a --build"));
    assert_eq!(desk.scores(), ["ann  undecided"]);
}
