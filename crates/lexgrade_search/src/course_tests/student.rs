//! A student's lexer on the course's own tests, with the course's tolerances.

use std::env::{join_paths, split_paths};
use std::ffi::OsString;
use std::path::{Path, PathBuf, absolute};
use std::time::Duration;

use anyhow::Result;
use bstr::ByteSlice;
use lexgrade_courses::edition::Edition;
use lexgrade_courses::spec::Rulebook;
use lexgrade_run::lexer::LexerCommand;
use lexgrade_run::process::MemoryLimit;
use lexgrade_run::{Ending, Run};

use super::case::Verdict;
use super::course_test::{Assignment, CourseTest, OTHER_OPTIONS};
use crate::report::Mismatch;

pub struct Student<'a> {
    pub book: Rulebook,
    pub edition: &'a Edition,
    pub command: &'a [OsString],
    pub stdin: bool,
    pub timeout: Duration,
    pub memory: MemoryLimit,
}

impl Student<'_> {
    pub fn assignment(&self) -> Assignment<'_> {
        Assignment { spec: self.book.spec, edition: self.edition, stdin: self.stdin }
    }

    pub fn check(&self, test: &CourseTest) -> Result<Verdict> {
        let run = self.run_here(test)?;
        if test.needs_other_options {
            let printed = self.edition.to_ours(self.book.spec, &test.expected.input, &run.stdout);
            let is_exact = test.expected.listing.as_deref() == Some(&printed);
            let has_passed = is_exact && run.ending == Ending::Exited(0);
            return Ok(if has_passed { Verdict::Matched } else { Verdict::Skipped(OTHER_OPTIONS) });
        }
        match self.verdict(test, &run) {
            Verdict::Failed(_) if self.book.spec.seeds.has_directive(&test.expected.input) => {
                Ok(self.verdict(test, &self.run_there(test)?))
            }
            verdict => Ok(verdict),
        }
    }

    /// Runs the command in the user's folder, and takes the input's folder out of what it prints.
    /// A lexer may insist on its edition's extension, so an input with another one is copied.
    fn run_here(&self, test: &CourseTest) -> Result<Run> {
        let subject = self.subject(self.command, Path::new("."));
        let wanted = self.edition.extension.as_ref();
        if wanted.is_some_and(|wanted| test.path.extension() != Some(wanted.as_ref())) {
            return test.run_on_copy(self.assignment(), &subject, self.timeout);
        }
        let (path, name) = (&test.path, test.path.file_name().unwrap_or_default());
        let run = subject.run(path, test.limits(self.timeout))?;
        let stdout =
            run.stdout.replace(path.as_os_str().as_encoded_bytes(), name.as_encoded_bytes());
        Ok(Run { stdout, ..run })
    }

    /// The files that an input names are found only from its own folder.
    fn run_there(&self, test: &CourseTest) -> Result<Run> {
        let (path, name) = (&test.path, test.path.file_name().unwrap_or_default());
        let folder = path.parent().unwrap_or(path);
        let subject = self.subject(&portable(self.command), folder);
        subject.run(if self.stdin { path } else { Path::new(name) }, test.limits(self.timeout))
    }

    fn subject(&self, command: &[OsString], folder: &Path) -> LexerCommand {
        LexerCommand::new(command, folder, self.stdin).with_memory(self.memory)
    }

    fn verdict(&self, test: &CourseTest, run: &Run) -> Verdict {
        let Some(Mismatch { expected, actual, ending }) =
            test.failure(&self.book, self.edition, run)
        else {
            return if test.expected.listing.is_some() {
                Verdict::Matched
            } else {
                Verdict::Scanned
            };
        };
        let lines = expected
            .zip(actual)
            .map(|(expected, actual)| format!("expected  {expected}\n  actual    {actual}"));
        let ending = ending.map(|ending| format!("the lexer {ending}"));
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
