//! Files as people save them. That a copy with a BOM lists as the clean file does is a property test.

use lexgrade_courses::Course;
use lexgrade_run::Ending;

use crate::support::{listing, text};

/// The warning for `input`, having checked that it changes nothing else and that `--raw` has none.
fn warning(course: Course, input: &[u8]) -> String {
    let run = course.run(["-"], input);
    assert_eq!(run.ending, Ending::Exited(0));
    assert_eq!(text(&run.stdout), listing(course, &["--raw"], input));
    text(&run.stderr)
}

#[test]
fn wide_text_that_was_not_decoded_gets_a_warning() {
    let units = || "a := b\n".bytes();
    let inputs: [Vec<u8>; 4] = [
        units().flat_map(|unit| [unit, 0]).collect(),
        units().flat_map(|unit| [0, unit]).collect(),
        units().flat_map(|unit| [unit, 0, 0, 0]).collect(),
        [0, 0, 0xFE, 0xFF].into_iter().chain(units().flat_map(|unit| [0, 0, 0, unit])).collect(),
    ];
    for course in Course::ALL {
        for input in &inputs {
            let warning = warning(course, input);
            assert!(
                warning.contains("UTF-16") && warning.contains("save it as UTF-8"),
                "{warning}"
            );
            assert_eq!(warning.lines().count(), 1);
        }
        assert_eq!(warning(course, b"a\0b and a few\0 stray NULs\0\n"), "");
    }
}

#[test]
fn utf32_gets_a_warning_though_its_mark_begins_like_that_of_utf16() {
    let input: Vec<u8> = "\u{FEFF}a b\n".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    for course in Course::ALL {
        assert!(text(&course.run(["-"], &input).stderr).contains("UTF-32"));
    }
}

#[test]
fn lone_carriage_returns_get_a_warning_where_they_end_no_line() {
    for course in Course::ALL {
        let ends_line = matches!(course, Course::Luca | Course::Oberon);
        assert_eq!(warning(course, b"a\rb\rc\r").contains("carriage returns"), !ends_line);
        assert_eq!(warning(course, b"a\rb\rc\n"), "");
        assert_eq!(warning(course, b"a\r"), "");
    }
}

#[test]
fn broken_utf16_decodes_to_replacement_characters() {
    for course in Course::ALL {
        let lone_surrogate_and_odd_length = b"\xFF\xFEa\0\x00\xD8b\0c";
        let clean = listing(course, &[], "a\u{FFFD}b\u{FFFD}");
        assert_eq!(listing(course, &[], lone_surrogate_and_odd_length), clean);
    }
}

#[test]
fn only_a_whole_leading_mark_is_dropped_and_raw_keeps_it() {
    for course in Course::ALL {
        assert_ne!(listing(course, &["--raw"], "\u{FEFF}a"), listing(course, &[], "a"));
        assert_eq!(
            listing(course, &[], "\u{FEFF}\u{FEFF}a"),
            listing(course, &["--raw"], "\u{FEFF}a")
        );
        assert_eq!(listing(course, &[], b"\xEF\xBB"), listing(course, &["--raw"], b"\xEF\xBB"));
    }
}

#[test]
fn a_legacy_code_page_passes_through() {
    assert!(listing(Course::Datalog, &[], b"'caf\xE9'").starts_with(r#"(STRING,"'caf\xE9'",1)"#));
    assert!(
        listing(Course::Oberon, &[], b"'caf\xE9'")
            .starts_with(r"<stdin>:1:1: T_STR_LITERAL caf\xE9")
    );
    assert!(listing(Course::Luca, &[], b"\"caf\xE9\"").contains(r#"value="caf&#xE9;""#));
}
