//! A student's lexer on the course's own tests, with the course's tolerances.

use std::env::{join_paths, split_paths};
use std::ffi::OsString;
use std::path::{Path, PathBuf, absolute};
use std::time::Duration;

use anyhow::Result;
use bstr::ByteSlice;

use super::case::{Case, Verdict};
use super::saved;
use crate::grade::{Subject, describe, first_difference};
use crate::process::{Ending, Limits, Run};
use crate::syllabus::rulebook::Rulebook;

pub struct Student<'a> {
    pub book: Rulebook,
    pub command: &'a [OsString],
    pub stdin: bool,
    pub timeout: Duration,
}

impl Student<'_> {
    /// `ours` runs our program on a case.
    pub fn check(&self, case: &Case, ours: impl Fn(&Case) -> Result<Run>) -> Result<Verdict> {
        let material = self.book.material;
        let input = saved::read(&case.input)?;
        let our_listing = ours(case)?.stdout;
        let mut expected = case.expected(&our_listing)?;
        let limits = Limits::for_listing(our_listing.len(), self.timeout);

        if expected.as_ref() == Some(&our_listing) {
            let args = material.flags.iter().map(|flag| flag.to_string()).collect();
            if case.args != args && ours(&Case { args, ..case.clone() })?.stdout != our_listing {
                let run = self.run_here(case, limits)?;
                return Ok(match (run.ending, run.stdout == our_listing) {
                    (Ending::Exited(0), true) => Verdict::Matched,
                    _ => Verdict::Skipped("its listing is for other options than the assignment's"),
                });
            } else if self.stdin && !material.stock.has_directive(&input) {
                expected = Some(material.run(material.flags, &input).stdout);
            }
        }

        let judge = |run| self.judge(&input, expected.as_deref(), &run);
        match judge(self.run_here(case, limits)?) {
            Verdict::Failed(_) if material.stock.has_directive(&input) => {
                self.run_there(case, limits).map(judge)
            }
            verdict => Ok(verdict),
        }
    }

    /// A command works from where the user is, but the listing names its input bare.
    fn run_here(&self, case: &Case, limits: Limits) -> Result<Run> {
        let (path, name) = (absolute(&case.input)?, case.input.file_name().unwrap_or_default());
        let run = Subject::new(self.command, Path::new("."), self.stdin).run(&path, limits)?;
        let stdout =
            run.stdout.replace(path.as_os_str().as_encoded_bytes(), name.as_encoded_bytes());
        Ok(Run { stdout, ..run })
    }

    /// The files that an input names are found only from its own folder.
    fn run_there(&self, case: &Case, limits: Limits) -> Result<Run> {
        let (path, name) = (absolute(&case.input)?, case.input.file_name().unwrap_or_default());
        let folder = path.parent().unwrap_or(&path);
        let file = if self.stdin { &path } else { Path::new(name) };
        Subject::new(&portable(self.command), folder, self.stdin).run(file, limits)
    }

    /// With no listing, only the way that the run ended can be wrong.
    fn judge(&self, input: &[u8], expected: Option<&[u8]>, run: &Run) -> Verdict {
        let ending = describe(run).map(|ending| format!("the lexer {ending}"));
        if expected.is_none() && run.stdout.is_empty() && run.ending != Ending::Exited(0) {
            return Verdict::Failed(ending.unwrap_or_default());
        }
        let Some(lines) = first_difference(&self.book, input, expected.unwrap_or(&run.stdout), run)
        else {
            return if expected.is_some() { Verdict::Matched } else { Verdict::Scanned };
        };
        let lines =
            lines.map(|(expected, actual)| format!("expected  {expected}\n  actual    {actual}"));
        Verdict::Failed(lines.into_iter().chain(ending).collect::<Vec<_>>().join("\n  "))
    }
}

/// The command, fit to run in another folder: each file that it names, alone or in a list such as a
/// class path, goes by its full path.
fn portable(command: &[OsString]) -> Vec<OsString> {
    let in_full = |path: PathBuf| absolute(&path).ok().filter(|_| path.exists()).unwrap_or(path);
    let word = |(index, word): (usize, &OsString)| {
        let is_on_path = index == 0 && Path::new(word).components().count() == 1;
        let names_file = !is_on_path && split_paths(word).any(|path| path.exists());
        let rewritten = names_file.then(|| join_paths(split_paths(word).map(in_full)).ok());
        rewritten.flatten().unwrap_or_else(|| word.clone())
    };
    command.iter().enumerate().map(word).collect()
}
