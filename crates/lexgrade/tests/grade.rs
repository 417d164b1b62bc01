//! `grade` on our own lexers, and on lexers with faults of the kinds that students make.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use lexgrade::course::Course::{self, *};
use lexgrade::grade::{Plan, Report, grade};
use lexgrade::process::{Ending, Run};
use lexgrade::syllabus::Syllabus;

use crate::support::{lexgrade, root};

/// A faulty lexer. It is given its input, and our lexer to call on any text.
type Faulty = fn(&str, &dyn Fn(&str) -> String) -> String;

/// A faulty lexer prints one of these to hang, or to crash, at that point.
const HANG: &str = "<hang>";
const CRASH: &str = "<crash>";

fn report(course: Course, honors: bool, lexer: Faulty) -> Report {
    let syllabus = Syllabus { course, honors };
    let plan = Plan { syllabus, seed: 1, cases: 20, timeout: Duration::from_secs(5) };
    let subject = |path: &Path, _| {
        // Each byte is one `char` here, so that none is lost.
        let decode = |bytes: Vec<u8>| bytes.into_iter().map(char::from).collect::<String>();
        let encode = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<_>>();
        let ours = |text: &str| {
            fs::write(path, encode(text)).unwrap();
            decode(syllabus.listing_of(path))
        };
        let listing = lexer(&decode(fs::read(path)?), &ours);
        let (listing, ending) = match (listing.split_once(HANG), listing.split_once(CRASH)) {
            (Some((before, _)), _) => (before, Ending::Hung),
            (_, Some((before, _))) => (before, Ending::Crashed { signal: 11 }),
            _ => (&*listing, Ending::Exited(0)),
        };
        Ok(Run { stdout: encode(listing), stderr: vec![], ending })
    };
    grade(plan, &subject).unwrap()
}

/// Each lexer has one fault, which must be one entry under its topic, shown by a few bytes.
fn assert_caught(course: Course, honors: bool, lexers: &[(&str, Faulty)]) {
    for (index, &(topic, lexer)) in lexers.iter().enumerate() {
        let report = report(course, honors, lexer);
        let topics: Vec<_> = report.faults.iter().map(|fault| &*fault.topic).collect();
        assert_eq!((&topics[..], report.passed), (&[topic][..], false), "lexer {index}:\n{report}");
        assert!(report.faults[0].input.len() <= 12, "lexer {index}:\n{report}");
    }
}

/// Passes each number that follows `marker` through `change`.
fn renumber(listing: &str, marker: &str, change: fn(i64) -> i64) -> String {
    let mut parts = listing.split(marker);
    let first = parts.next().unwrap_or_default().to_string();
    parts.fold(first, |done, part| {
        let rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
        let number = part[..part.len() - rest.len()].parse().map(|n| change(n).to_string());
        done + marker + &number.unwrap_or_default() + rest
    })
}

fn without_last_byte_unless_newline(input: &str) -> &str {
    input.strip_suffix(|c| c != '\n').unwrap_or(input)
}

#[test]
fn our_own_lexers_grade_clean() {
    for (course, honors) in
        Course::ALL.map(|course| (course, false)).into_iter().chain([(Luca, true)])
    {
        let report = report(course, honors, |input, ours| ours(input));
        assert!(
            report.passed && report.rulings.is_empty() && report.inputs_tried > 150,
            "{report}"
        );
    }
}

#[test]
fn spike1() {
    assert_caught(
        Spike1,
        false,
        &[
            ("keywords", |input, ours| ours(input).replace(":signed\n", ":$id:signed\n")),
            ("keywords", |input, ours| ours(input).replace(":$id:IF\n", ":IF\n")),
            ("numbers", |input, ours| ours(input).replace("$num:00", "$num:")),
            ("errors", |input, ours| ours(input).replace("$illchr:`", "$illchr:")),
            ("comments", |input, ours| ours(&input.replace("///", "/ /"))),
            ("places", |input, ours| ours(&input.replace('\t', "    "))),
            ("places", |input, ours| renumber(&ours(input), ".lexi:", |line| line - 1)),
            ("end of input", |input, ours| ours(input).replace("$EOF", "EOF")),
            ("format", |input, ours| ours(input).replace('\n', "\r\n")),
        ],
    );
}

#[test]
fn floyd() {
    assert_caught(
        Floyd,
        false,
        &[
            ("strings", |input, ours| ours(&input.replace(r#"\\""#, r#"\\'"#))),
            ("keywords", |input, ours| ours(input).replace("keyword:and", "operator:'and'")),
            ("errors", |input, ours| ours(input).replace("Unrecognized char: <", "operator:'<'")),
            ("numbers", |input, ours| ours(input).replace("int lit:-", "int lit:")),
            ("operators", |input, ours| ours(input).replace(":':='", ":operator:':='")),
            ("end of input", |input, ours| {
                ours(&format!("{}\n", input.strip_suffix('\n').unwrap_or(input)))
            }),
        ],
    );
}

#[test]
fn datalog() {
    assert_caught(
        Datalog,
        false,
        &[
            ("end of input", |input, ours| ours(without_last_byte_unless_newline(input))),
            ("end of input", |input, ours| {
                renumber(&ours(input), "Total Tokens = ", |total| total - 1)
            }),
            ("strings", |input, ours| ours(input).replace("a''b", "a'b")),
            ("keywords", |input, ours| ours(input).replace("(ID,\"facts\"", "(FACTS,\"facts\"")),
            ("comments", |input, ours| ours(input).replace("(UNDEFINED,\"#|", "(COMMENT,\"#|")),
            ("strings", |input, ours| ours(input).replace("(UNDEFINED,\"'", HANG)),
            ("errors", |input, ours| ours(input).replace("(UNDEFINED,\"_", CRASH)),
        ],
    );
}

#[test]
fn luca() {
    assert_caught(
        Luca,
        false,
        &[
            ("numbers", |input, ours| ours(input).replace("value=\".", "value=\"0.")),
            ("keywords", |input, ours| ours(input).replace("\"WRITELN\"", "\"WRITE\"")),
            ("comments", |input, ours| ours(&input.replace("(***)", "(** )"))),
            ("strings", |input, ours| {
                ours(input).replace("ERROR_EMPTY_CHAR", "ERROR_UNTERMINATED_CHAR")
            }),
            ("places", |input, ours| ours(&input.replace("\r\n", "\n\n"))),
        ],
    );
}

#[test]
fn luca_honors() {
    assert_caught(
        Luca,
        true,
        &[
            ("comments", |input, ours| ours(&input.replace("(*(*", "(*  "))),
            ("numbers", |input, ours| ours(&input.replace("0o1", "001"))),
            ("strings", |input, ours| ours(&input.replace("\\\"", "_\""))),
        ],
    );
}

#[test]
fn oberon() {
    assert_caught(
        Oberon,
        false,
        &[
            ("keywords", |input, ours| ours(input).replace("predef id: NEW", "keyword: NEW")),
            ("numbers", |input, ours| {
                ours(input).replace("character literal too long", "illegal character literal")
            }),
            ("comments", |input, ours| ours(&input.replace("(*(*", "(*  "))),
            ("strings", |input, ours| {
                ours(input)
                    .replace("EOF in string", "newline in string")
                    .replace("newline in", "line end in")
            }),
            ("errors", |input, ours| ours(&input.replace('_', "u"))),
            ("places", |input, ours| renumber(&ours(input), ", line ", |line| line - 1)),
        ],
    );
}

#[test]
fn each_course_has_its_tolerance() {
    let tolerated: [(Course, Faulty); 3] = [
        (Luca, |input, ours| renumber(&ours(input), "line=\"", |line| line + 1)),
        (Luca, |input, ours| {
            let listing = ours(input);
            let end = listing.find("\"ERROR_").map(|at| at + listing[at..].find('\n').unwrap() + 1);
            end.map_or(listing.clone(), |end| listing[..end].to_string() + CRASH)
        }),
        (Datalog, |input, ours| ours(input).trim_end().into()),
    ];
    for (course, lexer) in tolerated {
        let report = report(course, false, lexer);
        assert!(report.passed && report.rulings.is_empty(), "{report}");
    }
    assert_caught(
        Luca,
        false,
        &[("places", |input, ours| renumber(&ours(input), "line=\"", |line| line + 2))],
    );
    assert_caught(Spike1, false, &[("end of input", |input, ours| ours(input).trim_end().into())]);
}

#[test]
fn a_different_ruling_is_information_and_no_fault() {
    let dissenters: [(Course, Faulty); 7] = [
        (Spike1, |input, ours| ours(input).replace("$toolong", "$error")),
        (Floyd, |input, ours| ours(&input.replace("a-1", "a+1"))),
        (Floyd, |input, ours| ours(&input.replace('\t', "    "))),
        (Datalog, |input, ours| ours(&input.replace("#|#", "#||#"))),
        (Luca, |input, ours| ours(input).replace("&amp;", "&").replace("&quot;", "\"")),
        (Oberon, |input, ours| {
            ours(&input.strip_prefix("1..").map_or(input.into(), |rest| format!("1. .{rest}")))
        }),
        (Oberon, |input, ours| {
            ours(input).replace("2: unterminated comment", "1: unterminated comment")
        }),
    ];
    for (course, lexer) in dissenters {
        let report = report(course, false, lexer);
        assert!(report.passed && !report.rulings.is_empty(), "{report}");
    }
}

#[test]
fn a_fault_that_is_everywhere_hides_no_other() {
    let report = report(Datalog, false, |input, ours| {
        let listing = renumber(&ours(input), "Total Tokens = ", |total| total - 1);
        renumber(&listing, "\",", |line| line - 1).replace("MULTIPLY", "STAR")
    });
    let topics: Vec<_> = report.faults.iter().map(|fault| &*fault.topic).collect();
    assert_eq!(topics, ["operators", "places", "end of input"], "{report}");
}

fn run_grade(folder: &Path, args: &[&str]) -> (i32, String) {
    let (status, stdout, _) = lexgrade(folder, &[&["grade"], args].concat());
    (status, stdout)
}

#[test]
fn a_c_lexer_by_a_relative_path_gives_the_report_in_the_docs() {
    let folder = tempfile::tempdir().unwrap();
    let source = root().join("crates/lexgrade/tests/student_spike1.c");
    assert!(Command::new("cc").arg(source).current_dir(&folder).status().unwrap().success());
    let (status, report) = run_grade(folder.path(), &["spike1", "--timeout", "2", "--", "./a.out"]);
    let docs = fs::read_to_string(root().join("docs/grading.md")).unwrap();
    let (entries, summary) = report.split_once("FAIL: ").unwrap();
    assert_eq!(status, 1);
    assert!(summary.starts_with("4 faults") && docs.contains(entries), "{report}");
}

#[test]
fn a_lexer_that_always_hangs_crashes_or_floods_is_one_finding() {
    for (script, ending) in
        [("sleep 600", "hung"), ("kill -SEGV $$", "signal 11"), ("yes", "without end")]
    {
        let timeout = if ending == "hung" { "0.2" } else { "60" };
        let args = ["spike1", "--json", "--timeout", timeout, "--", "sh", "-c", script, "{}"];
        let (status, json) = run_grade(Path::new("."), &args);
        let report: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert_eq!((status, report["faults"].as_array().unwrap().len()), (1, 1), "{json}");
        assert!(report["faults"][0]["ending"].as_str().unwrap().contains(ending), "{json}");
    }
}

#[test]
fn a_command_that_cannot_be_run_is_status_2() {
    for args in [
        &["spike1", "--", "./no-such-lexer"][..],
        &["spike1", "--", "sh", "-c", "./no-such-lexer"],
        &["spike1", "--honors", "--", "true"],
    ] {
        assert_eq!(run_grade(Path::new("."), args), (2, "".into()));
    }
}
