//! Marks one submission: copies it, builds it and grades it.

use std::ffi::OsString;
use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use bstr::ByteSlice;
use lexcore::toolkit::harmless;
use tempfile::TempDir;

use super::build::{Build, build};
use super::copy::copy;
use super::mark::Outcome;
use crate::grade::{CannotRun, Exam, Plan, Subject, Turns};
use crate::process::Ending;

pub const REPORT: &str = "report.txt";
pub const REPORT_JSON: &str = "report.json";
pub const BUILD_LOG: &str = "build.log";
pub const INPUTS: &str = "inputs";

pub struct Marker<'a> {
    pub exam: &'a Exam,
    pub plan: &'a Plan,
    /// The canonical folder of all the submissions.
    pub class: &'a Path,
    pub build: Option<(&'a OsString, Duration)>,
    pub command: &'a [OsString],
    /// `None` if the submissions are marked one at a time.
    pub turns: Option<Turns>,
}

/// A copy of a submission, which is removed when this is dropped.
struct Copy {
    scratch: TempDir,
    left_out: Vec<String>,
    build: Option<Build>,
}

impl Marker<'_> {
    /// The outcome, and the files to hand back, each with its name.
    pub fn mark(&self, original: &Path) -> (Outcome, Vec<(String, Vec<u8>)>) {
        let mut files = Vec::new();
        // A fault of ours that one submission brings out must not cost the others their marks.
        let outcome = catch_unwind(AssertUnwindSafe(|| self.outcome(original, &mut files)))
            .unwrap_or_else(|_| Err(anyhow!("lexgrade itself failed on this submission")))
            .unwrap_or_else(|error| Outcome::NotMarked(format!("{error:#}")));
        if let Err(why) = outcome.report() {
            let verdict = outcome.status().to_uppercase();
            let score = outcome.score().map(|it| format!("Score: {it}\n")).unwrap_or_default();
            files.push((REPORT.into(), format!("{why}\n\n{score}{verdict}\n").into()));
        }
        (outcome, files)
    }

    fn outcome(&self, original: &Path, files: &mut Vec<(String, Vec<u8>)>) -> Result<Outcome> {
        let copy = self.prepare(original)?;
        let left_out: String = copy.left_out.iter().map(|line| format!("{line}\n")).collect();
        if copy.build.is_some() || !left_out.is_empty() {
            let output = copy.build.as_ref().map_or(&[][..], |build| &build.output);
            let ending = copy.build.as_ref().map(|it| format!("The build {}.\n", it.ending));
            let log = [left_out.as_bytes(), output, ending.unwrap_or_default().as_bytes()].concat();
            files.push((BUILD_LOG.into(), log));
        }
        if let Some(build) = copy.failed_build() {
            let why =
                format!("{left_out}The build {}.\n{}", build.ending, last_lines(&build.output));
            return Ok(Outcome::DidNotBuild(why.trim_end().into()));
        }

        let subject = Subject::new(self.command, copy.scratch.path(), self.plan.stdin);
        let graded = match &self.turns {
            Some(turns) => self.exam.grade_among_others(&subject, turns),
            None => self.exam.grade(&subject, self.plan.jobs(), &indicatif::ProgressBar::hidden()),
        };
        let report = match graded {
            Err(error) if error.is::<CannotRun>() => {
                return Ok(Outcome::CouldNotRun(format!("{left_out}{error:#}")));
            }
            graded => graded?,
        };

        let inputs = tempfile::tempdir()?;
        report.save(inputs.path())?;
        for input in fs::read_dir(inputs.path())? {
            let input = input?;
            files.push((
                format!("{INPUTS}/{}", input.file_name().display()),
                fs::read(input.path())?,
            ));
        }
        files.push((REPORT_JSON.into(), (serde_json::to_string_pretty(&report)? + "\n").into()));
        files.push((REPORT.into(), report.to_string().into()));
        Ok(Outcome::Graded(report.into()))
    }

    /// A build that fails beside others gets a second chance alone, in a fresh copy.
    fn prepare(&self, original: &Path) -> Result<Copy> {
        let Some(turns) = &self.turns else { return self.copy_and_build(original) };
        let copy = turns.build(|| self.copy_and_build(original))?;
        if copy.failed_build().is_none() {
            return Ok(copy);
        }
        turns.build_alone(|| self.copy_and_build(original))
    }

    fn copy_and_build(&self, original: &Path) -> Result<Copy> {
        let scratch = tempfile::Builder::new().prefix("lexgrade-").tempdir()?;
        let left_out =
            copy(self.class, original, scratch.path()).context("cannot copy the submission")?;
        let build = self.build.map(|(script, time)| build(script, scratch.path(), time));
        Ok(Copy { build: build.transpose().context("cannot start the build")?, scratch, left_out })
    }
}

impl Copy {
    fn failed_build(&self) -> Option<&Build> {
        self.build.as_ref().filter(|build| build.ending != Ending::Exited(0))
    }
}

/// The end of a build's output, made safe to show.
fn last_lines(output: &[u8]) -> String {
    const MOST_LINES: usize = 20;
    const LONGEST_LINE: usize = 300;
    let mut lines: Vec<_> = output.lines().rev().take(MOST_LINES).collect();
    lines.reverse();
    let shown = |line: &[u8]| harmless(&line[..line.len().min(LONGEST_LINE)].replace("\t", " "));
    lines.into_iter().map(|line| shown(line) + "\n").collect()
}
