//! The grader, run as a program so that any release of it can be measured.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fmt};

use anyhow::{Context, Result};
use lexgrade_courses::Course;
use serde_json::Value;

use super::fault::Fault;

/// In seconds. No automaton hangs, and a busy machine must not make one seem to.
const TIMEOUT: &str = "120";

pub struct Grader {
    lexgrade: PathBuf,
    xtask: PathBuf,
}

/// What the figures need of a report.
#[derive(Debug, Default)]
pub struct Verdict {
    pub passed: bool,
    /// The rule of each entry that counts.
    pub entries: Vec<String>,
    /// If the grader gives no mark, its score. It is 0 if the grader reached no verdict.
    pub mark: u64,
    pub starts: u64,
}

impl Grader {
    /// With no `lexgrade`, this very program serves, since it has the checkout's `grade`.
    pub fn new(lexgrade: Option<&Path>) -> Result<Self> {
        let xtask = env::current_exe()?;
        Ok(Self { lexgrade: lexgrade.unwrap_or(&xtask).into(), xtask })
    }

    pub fn grade(&self, course: Course, faults: &[Fault]) -> Result<Verdict> {
        let output = Command::new(&self.lexgrade)
            .args(["grade", course.program(), "--json", "--timeout", TIMEOUT, "--"])
            .arg(&self.xtask)
            .args(lexer_arguments(course, faults).split(' '))
            .stderr(Stdio::inherit())
            .output()
            .with_context(|| format!("cannot run {}", self.lexgrade.display()))?;
        // To give up on a faulty lexer is a miss. With the right one, nothing can be measured.
        let gave_up = (!faults.is_empty()).then(Verdict::default);
        (Verdict::read(&output.stdout).or(gave_up))
            .with_context(|| format!("no report came from {}", self.command_line(course, faults)))
    }

    /// A shell command that prints the same report as text.
    pub fn command_line(&self, course: Course, faults: &[Fault]) -> String {
        let quoted = |path: &Path| format!("'{}'", path.to_string_lossy().replace('\'', r"'\''"));
        let (lexgrade, xtask) = (quoted(&self.lexgrade), quoted(&self.xtask));
        let arguments = lexer_arguments(course, faults);
        format!("{lexgrade} grade {} -- {xtask} {arguments}", course.program())
    }
}

fn lexer_arguments(course: Course, faults: &[Fault]) -> String {
    let faults = faults.iter().map(|fault| format!(" --fault={}", fault.number));
    format!("accuracy lex {}{}", course.program(), faults.collect::<String>())
}

impl Verdict {
    pub fn read(json: &[u8]) -> Option<Self> {
        let report: Value = serde_json::from_slice(json).ok()?;
        let entries = report["faults"].as_array()?.iter();
        Some(Self {
            passed: report["passed"].as_bool()?,
            entries: entries
                .map(|entry| entry["id"].as_str().map(Into::into))
                .collect::<Option<_>>()?,
            mark: report.get("mark").or(report.get("score"))?.as_u64().unwrap_or(0),
            starts: report["starts"].as_u64()?,
        })
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { entries, mark, starts, .. } = self;
        write!(out, "mark {mark}, {starts} starts, entries [{}]", entries.join(", "))
    }
}
