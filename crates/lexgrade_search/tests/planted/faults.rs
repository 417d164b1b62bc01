//! Each fault is found, and is one entry under its own rule.

use lexgrade_courses::Course::{self, *};

use super::lexer::*;

/// Each lexer has one fault. A few bytes must show it, and it must cost no more than a few rules.
#[track_caller]
fn assert_each(
    grade: impl Fn(Planted) -> lexgrade_search::report::Report,
    lexers: &[(&str, Planted)],
) {
    for &(rule, lexer) in lexers {
        let report = grade(lexer);
        assert_faults(&report, rule);
        assert!(
            report.faults[0].example.bytes.len() <= 20 && report.score >= Some(80),
            "\n{report}"
        );
    }
}

#[test]
fn spike1() {
    assert_each(
        |lexer| grade(Spike1, lexer),
        &[
            ("keyword.each", |input, ours| ours(input).replace(":signed\n", ":$id:signed\n")),
            ("keyword.exact", |input, ours| ours(input).replace(":$id:el\n", ":el\n")),
            ("keyword.exact", |input, ours| ours(input).replace(":$id:int\n", ":int\n")),
            ("number.digits", |input, ours| ours(input).replace("$num:00", "$num:0")),
            ("error.character", |input, ours| ours(input).replace("$illchr:`", "$illchr:")),
            ("error.control", |input, ours| ours(&input.replace('\x1C', " "))),
            ("comment.line", |input, ours| ours(&input.replace("///", "/ /"))),
            ("place.bytes", |input, ours| ours(&input.replace('\t', "    "))),
        ],
    );
}

#[test]
fn floyd() {
    assert_each(
        |lexer| grade(Floyd, lexer),
        &[
            ("keyword.each", |input, ours| ours(input).replace("keyword:and", "operator:'and'")),
            ("error.character", |input, ours| {
                ours(input).replace("Unrecognized char: <", "operator:'<'")
            }),
            ("number.negative", |input, ours| ours(input).replace("int lit:-", "int lit:")),
            ("operator.longest", |input, ours| ours(input).replace(":':='", ":operator:':='")),
            ("string.plain", |input, ours| {
                each_line(&ours(input), |line| {
                    if line.contains('?') {
                        line.replace("string lit", "Illegal string")
                    } else {
                        line.into()
                    }
                })
            }),
            ("string.control", |input, ours| {
                ours(input).replace("Illegal string:\"\x07\"", "string lit:\"\x07\"")
            }),
            ("end.no-newline", |input, ours| {
                ours(&if input.ends_with('\n') || input.is_empty() {
                    input.into()
                } else {
                    format!("{input}\n")
                })
            }),
        ],
    );
}

#[test]
fn datalog() {
    assert_each(
        |lexer| grade(Datalog, lexer),
        &[
            ("operator.each", |input, ours| ours(input).replace("(ADD", "(PLUS")),
            ("keyword.exact", |input, ours| {
                ours(input).replace("(ID,\"facts\"", "(FACTS,\"facts\"")
            }),
            ("name.characters", |input, ours| {
                ours(&input.replace("q_", "qZZ")).replace("qZZ", "q_")
            }),
            ("string.doubled-quote", |input, ours| {
                each_line(&ours(input), |line| {
                    if line.starts_with("(STRING") {
                        line.replace(&"'".repeat(14), "'")
                    } else {
                        line.into()
                    }
                })
            }),
            ("comment.unterminated", |input, ours| {
                ours(input).replace("(UNDEFINED,\"#|", "(COMMENT,\"#|")
            }),
            ("string.unterminated", |input, ours| stop_at(&ours(input), "(UNDEFINED,\"'", HANG)),
            ("string.unterminated", |input, ours| {
                ours(input).replace("'\",1)\n(UNDEFINED,\"'", "'\",1)\n(STRING,\"'")
            }),
            ("error.character", |input, ours| stop_at(&ours(input), "(UNDEFINED,\"_", CRASH)),
            ("end.no-newline", |input, ours| {
                ours(input.strip_suffix(|c: char| c.is_ascii_alphanumeric()).unwrap_or(input))
            }),
        ],
    );
}

#[test]
fn luca() {
    assert_each(
        |lexer| grade(Luca, lexer),
        &[
            ("real.period", |input, ours| ours(input).replace("value=\".5\"", "value=\"0.5\"")),
            ("real.exponent", |input, ours| ours(&input.replace(".555E", ".555 E"))),
            ("keyword.each", |input, ours| ours(input).replace("\"WRITELN\"", "\"WRITE\"")),
            ("comment.block", |input, ours| ours(&input.replace("(***)", "(** )"))),
            ("char.error", |input, ours| {
                ours(input).replace("ERROR_EMPTY_CHAR", "ERROR_UNTERMINATED_CHAR")
            }),
            ("error.control-inside", |input, ours| ours(&input.replace("\"q\x07", "\"qq"))),
            ("error.control-inside", |input, ours| ours(&input.replace("\"q\x13", "\"qq"))),
        ],
    );
}

#[test]
fn luca_honors() {
    assert_each(
        grade_honors,
        &[
            ("comment.block", |input, ours| ours(&input.replace("(*(*", "(*  "))),
            ("number.radix", |input, ours| ours(&input.replace("0o17", "0o16"))),
            ("string.escape", |input, ours| ours(&input.replace("\"q\\\"", "\"q_\""))),
        ],
    );
}

#[test]
fn oberon() {
    assert_each(
        |lexer| grade(Oberon, lexer),
        &[
            ("keyword.each", |input, ours| ours(input).replace("predef id: NEW", "keyword: NEW")),
            ("comment.nested", |input, ours| ours(&input.replace("(*(*", "(*  "))),
            ("string.unterminated", |input, ours| ours(input).replace("newline in", "line end in")),
            ("include.file", |input, ours| {
                ours(input).replace("lexeme: <inside ", "lexeme: <outside")
            }),
            ("number.limit", |input, ours| ours(input).replace("<1111111111H ", "<11111111H   ")),
        ],
    );
}

#[test]
fn no_byte_is_the_end_of_input() {
    for course in Course::ALL {
        let report = grade(course, |input, ours| ours(input.split('\u{FF}').next().unwrap()));
        let ids: Vec<_> = report.faults.iter().map(|fault| &*fault.id).collect();
        assert!(ids == ["input.byte-ff"] && report.mark >= Some(95), "\n{report}");
    }
}

#[test]
fn a_crash_counts_however_it_shows_and_on_any_input() {
    for course in Course::ALL {
        let report =
            grade(course, |input, ours| if input.is_empty() { THROW.into() } else { ours(input) });
        assert_faults(&report, "end.empty");
        assert!(
            report.faults[0]
                .example
                .mismatch
                .ending
                .as_ref()
                .unwrap()
                .ends_with("saying: IndexError: oops")
        );
        assert_eq!(report.faults[0].also, ["run.finish"]);

        let report = grade(course, |input, ours| {
            ours(input) + if input.contains(",,") { STATUS_139 } else { "" }
        });
        assert_eq!(
            (report.faults.len(), &*report.faults[0].example.input),
            (1, ",,\n"),
            "\n{report}"
        );
    }
    let report =
        grade(
            Luca,
            |input, ours| if input.contains("\u{E2}\u{80}") { THROW.into() } else { ours(input) },
        );
    assert_faults(&report, "run.finish");
}

/// Needs `examine_whole` for a pack that crashes though none of its probes does.
#[test]
fn a_fault_that_needs_a_large_input_is_found() {
    let report = grade(Spike1, |input, ours| renumber(&ours(input), ".lexi:", |line| line % 256));
    assert_eq!((report.faults.len(), &*report.faults[0].id), (1, "input.large"), "\n{report}");
    let report =
        grade(
            Datalog,
            |input, ours| {
                if ours(input).lines().count() > 2000 { CRASH.into() } else { ours(input) }
            },
        );
    assert_eq!((report.faults.len(), &*report.faults[0].id), (1, "input.large"), "\n{report}");
    let report =
        grade(Floyd, |input, ours| ours(input).replace(&"q".repeat(256), &"q".repeat(255)));
    assert!(report.faults.iter().any(|fault| fault.id == "name.long"), "\n{report}");
}

#[test]
fn a_search_that_is_cut_short_says_so() {
    let report = grade(Datalog, |input, ours| match input.len() > 300 {
        true => CRASH.into(),
        false => ours(input),
    });
    assert!(report.cut_short && report.starts <= 600, "{} starts\n{report}", report.starts);
}

#[test]
fn a_ruling_about_a_string_does_not_hide_a_lost_newline() {
    let report = grade(Floyd, |input, ours| ours(&input.replace("\"q\\\n", "\"q\\ ")));
    assert!(report.faults.iter().any(|fault| fault.id == "string.unterminated"), "\n{report}");
}

#[test]
fn a_crash_with_several_triggers_does_not_use_up_the_search() {
    for course in [Luca, Oberon] {
        let report = grade(course, |input, ours| match str::from_utf8(&encode(input)) {
            Ok(_) => ours(input),
            Err(_) => THROW.into(),
        });
        assert_faults(&report, "run.finish");
        assert!(!report.cut_short, "\n{report}");
    }
}

#[test]
fn two_faults_under_one_rule_are_two_examples_in_one_entry() {
    let report = grade(Spike1, |input, ours| {
        ours(&input.replace('\x1C', " ")).replace("$illchr:\0", "$illchr:")
    });
    assert_faults(&report, "error.control");
    let entry = &report.faults[0];
    assert_eq!((&*entry.example.input, &*entry.likewise[0].input), ("\0\n", "\x1C\n"));
}

#[test]
fn one_cause_with_several_inputs_is_one_entry() {
    let report = grade(Oberon, |input, ours| {
        let as_keyword = |listing: String, word| {
            listing.replace(
                &format!("<{word:20}> identifier"),
                &format!("<{word:20}> keyword: {word}"),
            )
        };
        ["READ", "WRITE"].into_iter().fold(ours(input), as_keyword)
    });
    assert_faults(&report, "keyword.exact");
    assert_eq!(
        (&*report.faults[0].example.input, &*report.faults[0].likewise[0].input),
        ("READ\n", "WRITE\n")
    );
}

#[test]
fn an_entry_of_several_lines_is_shown_whole() {
    let report =
        grade(Datalog, |input, ours| ours(input).replace("(STRING,\"'\n'\"", "(STRING,\"'\n\n'\""));
    assert_faults(&report, "string.lines");
    assert_eq!(
        report.faults[0].example.mismatch.actual.as_deref(),
        Some("(STRING,\"'<LF><LF>'\",1)")
    );
}

/// Needs `examine_whole` for a probe that differs in a pack and not alone.
#[test]
fn a_fault_that_one_line_leaves_for_another_is_found() {
    let report = grade(Datalog, |input, ours| {
        let listing = ours(input);
        let Some(trigger) = listing.find("(STRING,\"'Z'") else { return listing };
        listing[..trigger].to_string() + &listing[trigger..].replace("(STRING,\"'['", "(ID,\"'['")
    });
    assert_faults(&report, "string.plain");
    assert!(report.faults[0].example.bytes.len() < 40, "\n{report}");
}

/// Needs `SMALL_PROBE`, or its snapshot has a needless example.
#[test]
fn a_hang_is_one_entry_whatever_comes_before_it() {
    let report = grade(Datalog, |input, ours| match input.rsplit('\n').next() {
        Some(last_line) if !last_line.is_empty() && last_line.chars().all(char::is_alphabetic) => {
            HANG.into()
        }
        _ => ours(input),
    });
    assert_faults(&report, "end.no-newline");
}

#[test]
fn a_byte_that_is_not_put_back_is_one_entry_whatever_it_began() {
    let report = grade(Spike1, |input, ours| {
        let mut previous = ' ';
        let lost = |next: char| {
            let is_lost = std::mem::replace(&mut previous, next) == '~' && next.is_ascii_graphic();
            if is_lost { ' ' } else { next }
        };
        ours(&input.chars().map(lost).collect::<String>())
    });
    assert_eq!(report.faults.len(), 1, "\n{report}");
}

#[test]
fn a_fault_that_only_a_later_character_shows_is_found() {
    // It remembers the bar, and so closes the comment at the `#`.
    let report = grade(Datalog, |input, ours| {
        ours(&input.replace("#||-#", "#|~|#")).replace("#|~|#", "#||-#")
    });
    assert_faults(&report, "comment.block");
    let report = grade(Datalog, |input, ours| ours(&input.replace("#|q!#", "#|q|#")));
    assert_faults(&report, "comment.block");
    let report =
        grade(Floyd, |input, ours| ours(&format!("\n{input}").replace("\n_\r\n", "\n  \n")[1..]));
    assert_faults(&report, "newline.continued");
}

/// Needs `without_passing`, or shrinking runs out of starts.
#[test]
fn a_fault_after_any_error_is_shown_with_the_plainest() {
    let stops = grade(Datalog, |input, ours| stop_at(&ours(input), "(UNDEFINED,", "Bad input\n"));
    let loses_next = grade(Floyd, |input, ours| {
        let (listing, mut is_lost) = (ours(input), false);
        let is_kept = |line: &&str| {
            let is_error = ["Unrecognized", "Unterminated", "Illegal"].map(|it| line.contains(it));
            let was_lost = is_lost;
            is_lost = !was_lost && is_error.contains(&true);
            !was_lost
        };
        listing.split_inclusive('\n').filter(is_kept).collect()
    });
    for report in [stops, loses_next] {
        let entries: Vec<_> =
            report.faults.iter().map(|it| (&*it.id, &*it.example.input)).collect();
        assert_eq!(entries, [("error.character", "$\n")], "\n{report}");
    }
}

#[test]
fn a_total_that_leaves_out_comments_is_a_fault_of_the_total() {
    let report = grade(Datalog, |input, ours| {
        let listing = ours(input);
        let (tokens, total) = listing.rsplit_once("Total Tokens = ").unwrap();
        let total = total.trim().parse::<usize>().unwrap() - tokens.matches("(COMMENT,").count();
        format!("{tokens}Total Tokens = {total}\n")
    });
    assert_faults(&report, "end.closing");
}

#[test]
fn the_byte_after_a_token_that_is_too_long_is_not_lost() {
    let report = grade(Oberon, |input, ours| {
        let too_long = "q".repeat(41);
        ours(&input.replace(&format!("{too_long},"), &too_long))
    });
    assert_faults(&report, "name.long");
}
