//! What is wrong on every input is one entry, and hides nothing else.

use lexgrade_courses::Course::{self, *};

use super::lexer::*;

/// A second fault, in every course, for the habit not to hide.
fn loses_commas(input: &str, ours: &dyn Fn(&str) -> String) -> String {
    let listing = ours(input);
    (listing.replace(":,\n", ":;\n").replace(":','\n", ":';'\n"))
        .replace("(COMMA,", "(PERIOD,")
        .replace("\"COMMA\"", "\"PERIOD\"")
        .replace(": COMMA", ": DOT")
}

#[test]
fn a_banner() {
    for course in Course::ALL {
        let report =
            grade(course, |input, ours| format!("Scanning...\n{}", loses_commas(input, ours)));
        assert_faults(&report, "format.nothing-else operator.each");
        assert!(report.score > Some(85), "\n{report}");
    }
}

#[test]
fn a_blank_entry_after_each_token_is_shown_whatever_its_label() {
    let report = grade(Datalog, |input, ours| {
        let listing = loses_commas(input, ours);
        each_line(&listing, |line| match line.split_once(",\"") {
            Some((label @ ("(ID" | "(FACTS" | "(COLON"), _)) => format!("{line}{label},\"\",1)\n"),
            _ => line.into(),
        })
    });
    assert_faults(&report, "space.skipped operator.each");
    assert_eq!(report.faults[0].example.mismatch.actual.as_deref(), Some("(ID,\"\",1)"));
}

#[test]
fn a_lost_first_byte() {
    for course in Course::ALL {
        let report = grade(course, |input, ours| {
            loses_commas(&input.chars().skip(1).collect::<String>(), ours)
        });
        let mut ids: Vec<_> = report.faults.iter().map(|fault| &*fault.id).collect();
        ids.sort_unstable();
        assert_eq!(ids, ["input.first-byte", "operator.each"], "\n{report}");
    }
}

#[test]
#[cfg(not(windows))]
fn crlf() {
    for course in Course::ALL {
        let report = grade(course, |input, ours| loses_commas(input, ours).replace('\n', "\r\n"));
        assert_faults(&report, "format.newline operator.each");
    }
}

#[test]
fn a_crash_after_every_listing() {
    for course in Course::ALL {
        assert_faults(
            &grade(course, |input, ours| loses_commas(input, ours) + CRASH),
            "run.finish operator.each",
        );
    }
}

#[test]
fn places_from_0() {
    let report = grade(Floyd, |input, ours| {
        each_line(&loses_commas(input, ours), |line| {
            let (place, rest) = line.split_once(',').unwrap();
            let (column, token) = rest.split_once(':').unwrap();
            format!("{place},{}:{token}", column.parse::<u64>().unwrap() - 1)
        })
    });
    assert_faults(&report, "operator.each place.column");
    let report = grade(Spike1, |input, ours| {
        renumber(&loses_commas(input, ours), ".lexi:", |line| line - 1)
    });
    assert_faults(&report, "operator.each place.line");
    let report =
        grade(Luca, |input, ours| renumber(&loses_commas(input, ours), "line=\"", |line| line + 2));
    assert_faults(&report, "operator.each place.line");
    let report = grade(Oberon, |input, ours| {
        renumber(&loses_commas(input, ours), ", line ", |line| line - 1)
    });
    assert_faults(&report, "operator.each place.line");
}

#[test]
fn errors_on_standard_error_or_on_two_lines() {
    let astray: Planted = |input, ours| {
        let signs =
            ["$illchr", "$toolong", ":Unrecognized", ":Unterminated", ":Illegal", "Error, "];
        each_line(&loses_commas(input, ours), |line| {
            match signs.iter().any(|sign| line.contains(sign)) {
                true => format!("{STDERR}{line}"),
                false => line.into(),
            }
        })
    };
    for course in [Spike1, Floyd, Oberon] {
        assert_faults(&grade(course, astray), "operator.each error.in-listing");
    }
    let on_two_lines: Planted = |input, ours| {
        each_line(&loses_commas(input, ours), |line| {
            if line.starts_with("Error") { line.replacen(": ", ":\n  ", 1) } else { line.into() }
        })
    };
    assert_faults(&grade(Oberon, on_two_lines), "format.line operator.each");
}

#[test]
fn another_label_or_layout() {
    assert_faults(
        &grade(Datalog, |input, ours| loses_commas(input, ours).replace("(ID,", "(NAME,")),
        "name.characters operator.each",
    );
    assert_faults(
        &grade(Datalog, |input, ours| {
            each_line(&loses_commas(input, ours), |line| match line.starts_with('(') {
                true => line.replacen(",\"", ", \"", 1),
                false => line.into(),
            })
        }),
        "format.line operator.each",
    );
    assert_faults(
        &grade(Luca, |input, ours| loses_commas(input, ours).replace("\"/>", "\" />")),
        "format.line operator.each",
    );
}

#[test]
fn a_wrong_close() {
    assert_faults(
        &grade(Spike1, |input, ours| loses_commas(input, ours).replace("$EOF", "EOF")),
        "operator.each end.closing",
    );
    assert_faults(
        &grade(Luca, |input, ours| loses_commas(input, ours).replace("</block>\n", "")),
        "operator.each end.closing",
    );
    let report = grade(Datalog, |input, ours| {
        renumber(&loses_commas(input, ours), "Total Tokens = ", |total| total - 1)
    });
    assert_faults(&report, "operator.each end.closing");
    assert_faults(
        &grade(Spike1, |input, ours| ours(input).trim_end_matches('\n').into()),
        "format.last-newline",
    );
}

#[test]
fn another_label_for_the_end_of_input() {
    for course in [Spike1, Datalog, Luca] {
        let report = grade(course, |input, ours| {
            let listing = ours(input).replace("(EOF,", "(END,").replace(":$EOF\n", ":$END\n");
            listing.replace("kind=\"EOF\"", "kind=\"FINISH\"")
        });
        let ids: Vec<_> = report.faults.iter().map(|fault| &*fault.id).collect();
        assert!(ids == ["end.closing"] && report.score >= Some(96), "\n{report}");
    }
}

#[test]
fn a_bare_file_name_shows_both_paths() {
    let report = grade(Spike1, |input, ours| {
        each_line(&ours(input), |line| line[line.find("case.").unwrap_or(0)..].into())
    });
    assert_faults(&report, "format.path");
    let example = &report.faults[0].example;
    assert_eq!(
        example.mismatch.expected,
        example.mismatch.actual.as_ref().map(|actual| format!("folder/{actual}"))
    );
}

#[test]
fn a_lexer_that_lists_nothing_scores_nothing() {
    for course in Course::ALL {
        let report = grade(course, |input, _| format!("{} bytes\n", input.len()));
        assert_faults(&report, "format.line");
        assert_eq!((report.score, report.stopped_early), (Some(0), true));
    }
}

#[test]
fn a_lexer_that_misspells_every_name_is_still_graded() {
    let report = grade(Datalog, |input, ours| {
        each_line(&loses_commas(input, ours), |line| {
            if line.starts_with("(ID,") { line.to_uppercase() } else { line.into() }
        })
    });
    assert!(
        report.faults.iter().any(|fault| fault.id == "operator.each") && report.score > Some(50),
        "\n{report}"
    );
}
