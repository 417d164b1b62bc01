//! A module as the Oberon System's editor saves it: a tag, a table of fonts, and then the text.

use std::path::Path;

use lextest::text;

use crate::PROGRAM;

const TAGS: [&[u8]; 2] = [b"\xF0\x01", b"\x01\xF0"];
const AFTER_TAG: &[u8] = b"\x1F\0\0\0\x01Mono12.Scn.Fnt\0\x0F\0\x11\0\0\0MODULE M;\rEND M.\r";
const WARNING: &str = "warning: <stdin>: this is in the Oberon System's binary text format";

fn stdout_and_stderr(args: &[&str], input: &[u8]) -> (String, String) {
    let run = PROGRAM.run(Path::new("."), args, input);
    (text(&run.stdout), text(&run.stderr))
}

#[test]
fn one_warning_names_the_format_and_the_listing_stays() {
    for module in TAGS.map(|tag| [tag, AFTER_TAG].concat()) {
        for option in ["--format=course", "--format=json", "--tester"] {
            let (listing, warning) = stdout_and_stderr(&[option], &module);
            assert_eq!(listing, PROGRAM.listing(&[option, "--raw"], &module));
            assert!(warning.contains(WARNING) && warning.lines().count() == 1, "{warning}");
        }
    }
}

#[test]
fn check_names_the_format_and_guesses_at_no_other_cause() {
    for module in TAGS.map(|tag| [tag, AFTER_TAG].concat()) {
        let reports = stdout_and_stderr(&["--check"], &module).1;
        assert_eq!(reports.matches(WARNING).count(), 1);
        assert!(reports.contains("0xF0") && !reports.contains("help:"), "{reports}");
    }
}

#[test]
fn a_tag_counts_only_when_it_is_whole_and_at_the_start() {
    for input in [&b"\xF0"[..], b"\xF0a", b" \xF0\x01"] {
        let reports = stdout_and_stderr(&["--check"], input).1;
        assert!(reports.contains("code page") && !reports.contains("warning"), "{reports}");
    }
}
