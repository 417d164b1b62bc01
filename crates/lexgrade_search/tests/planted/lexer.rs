//! A lexer made from ours, by changing what goes in or what comes out.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::sync::OnceLock;

use bstr::ByteSlice;
use clap::Parser;
use indicatif::ProgressBar;
use lexgrade_courses::Course;
use lexgrade_courses::spec::CourseSpec;
use lexgrade_run::lexer::{Feed, Lexer};
use lexgrade_run::process::Limits;
use lexgrade_run::{Ending, Run};
use lexgrade_search::Grader;
use lexgrade_search::options::GradeOptions;
use lexgrade_search::report::{Report, Status};

/// It is given its input, and our lexer to exercise any text. Each byte is one `char` in both.
pub type Planted = fn(&str, &dyn Fn(&str) -> String) -> String;

/// What follows one of these in a planted lexer's output is lost, and the run ends so.
pub const HANG: &str = "<hang>";
pub const CRASH: &str = "<crash>";
pub const STATUS_1: &str = "<status 1>";
pub const STATUS_139: &str = "<status 139>";
pub const THROW: &str = "<throw>";
/// A line that begins with this goes to standard error.
pub const STDERR: &str = "<stderr>";

struct Student(&'static CourseSpec, Planted);

impl Lexer for Student {
    fn start(&self, feed: Feed, _: Limits) -> anyhow::Result<Run> {
        let (Feed::Argument(path) | Feed::Stdin(path)) = feed;
        let Ok(input) = fs::read(path) else {
            return Ok(Run { stdout: vec![], stderr: vec![], ending: Ending::Exited(2) });
        };
        let ours = |text: &str| {
            let text = encode(text);
            decode(&match feed {
                Feed::Stdin(_) => self.0.run(self.0.flags, &text).stdout,
                Feed::Argument(_) if text == input => self.0.listing_of(path),
                Feed::Argument(_) => {
                    fs::write(path, text).unwrap();
                    let listing = self.0.listing_of(path);
                    fs::write(path, &input).unwrap();
                    listing
                }
            })
        };
        Ok(run_that_printed(encode(&self.1(&decode(&input), &ours))))
    }

    fn folder(&self) -> &Path {
        Path::new(".")
    }
}

fn run_that_printed(mut stdout: Vec<u8>) -> Run {
    let endings = [
        (HANG, Ending::Hung, ""),
        (CRASH, Ending::Crashed { signal: 11 }, ""),
        (STATUS_1, Ending::Exited(1), ""),
        (STATUS_139, Ending::Exited(139), ""),
        (THROW, Ending::Exited(1), "Traceback (most recent call last):\nIndexError: oops\n"),
    ];
    let cut =
        endings.iter().find_map(|&(sign, ending, said)| Some((stdout.find(sign)?, ending, said)));
    let (len, ending, said) = cut.unwrap_or((stdout.len(), Ending::Exited(0), ""));
    stdout.truncate(len);
    let mut stderr = Vec::new();
    if stdout.contains_str(STDERR) {
        let (errors, others): (Vec<_>, Vec<_>) =
            stdout.lines_with_terminator().partition(|line| line.starts_with_str(STDERR));
        (stderr, stdout) = (errors.concat().replace(STDERR, ""), others.concat());
    }
    stderr.extend(said.as_bytes());
    Run { stdout, stderr, ending }
}

/// Gigabytes pass through here and through `encode`, so both copy runs of ASCII whole.
fn decode(mut bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    while let Some(at) = bytes.find_non_ascii_byte() {
        text.push_str(str::from_utf8(&bytes[..at]).unwrap());
        text.push(bytes[at].into());
        bytes = &bytes[at + 1..];
    }
    text + str::from_utf8(bytes).unwrap()
}

pub fn encode(mut text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    while let Some(at) = text.as_bytes().find_non_ascii_byte() {
        let mut rest = text[at..].chars();
        bytes.extend(&text.as_bytes()[..at]);
        bytes.push(rest.next().unwrap() as u8);
        text = rest.as_str();
    }
    bytes.extend(text.as_bytes());
    bytes
}

pub fn grader(args: &[&str]) -> Grader {
    #[derive(Parser)]
    struct Args {
        #[command(flatten)]
        options: GradeOptions,
    }
    Grader::new(&Args::parse_from([&["grade"], args].concat()).options).unwrap()
}

/// It takes no snapshot.
pub fn try_to_grade(
    grader: &Grader,
    spec: &'static CourseSpec,
    lexer: Planted,
) -> anyhow::Result<Report> {
    grader.grade(&Student(spec, lexer), 1, &ProgressBar::hidden())
}

pub fn grade_on(grader: &Grader, spec: &'static CourseSpec, lexer: Planted) -> Report {
    let report = try_to_grade(grader, spec, lexer).unwrap();
    super::snapshot::check(&report);
    report
}

/// Its probes are made once, for all the tests.
pub fn shared_grader(course: Course) -> &'static Grader {
    static GRADERS: [OnceLock<Grader>; 5] = [const { OnceLock::new() }; 5];
    GRADERS[course as usize].get_or_init(|| grader(&[course.program()]))
}

pub fn grade(course: Course, lexer: Planted) -> Report {
    grade_on(shared_grader(course), course.spec(), lexer)
}

pub fn grade_honors(lexer: Planted) -> Report {
    static GRADER: OnceLock<Grader> = OnceLock::new();
    let spec = Course::Luca.spec().honors.unwrap();
    grade_on(GRADER.get_or_init(|| grader(&["luca_lex", "--honors"])), spec, lexer)
}

/// The report must have just these faults, named by their rules in any order, and no note. Each
/// example must show what is wrong, and nothing may be left undecided.
#[track_caller]
pub fn assert_faults(report: &Report, rules: &str) {
    let ids: BTreeSet<_> = report.faults.iter().map(|fault| &*fault.id).collect();
    assert_eq!(ids, rules.split(' ').collect(), "\n{report}");
    assert!(report.starts <= 600 && report.mark < Some(100), "{} starts\n{report}", report.starts);
    assert!(report.rules.iter().all(|rule| rule.status != Status::Undecided), "\n{report}");
    assert!(!report.passed && report.rulings.is_empty() && !report.cut_short, "\n{report}");
    for example in report.faults.iter().flat_map(|it| it.likewise.iter().chain([&it.example])) {
        assert!(
            example.mismatch.expected != example.mismatch.actual
                || example.mismatch.ending.is_some(),
            "\n{report}"
        );
    }
}

/// Passes each number that follows `marker` through `change`.
pub fn renumber(listing: &str, marker: &str, change: fn(i64) -> i64) -> String {
    let mut parts = listing.split(marker);
    let first = parts.next().unwrap_or_default().to_string();
    parts.fold(first, |done, part| {
        let rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
        let number = part[..part.len() - rest.len()].parse().map(|n| change(n).to_string());
        done + marker + &number.unwrap_or_default() + rest
    })
}

/// Passes each line, with its newline, through `change`.
pub fn each_line(listing: &str, change: impl Fn(&str) -> String) -> String {
    listing.split_inclusive('\n').map(change).collect()
}

/// The listing up to the first line that holds `part`, and then `ending`.
pub fn stop_at(listing: &str, part: &str, ending: &str) -> String {
    match listing.find(part) {
        Some(at) => {
            listing[..listing[..at].rfind('\n').map_or(0, |end| end + 1)].to_string() + ending
        }
        None => listing.into(),
    }
}
