//! One test, and our own program's run of it.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use bstr::ByteSlice;
use lexgrade_courses::Course;
use lexgrade_courses::compare::first_differing_line;
use lexgrade_courses::edition::Edition;
use lexgrade_courses::spec::Rulebook;
use lexgrade_courses::spec::common::LAST_NEWLINE;
use lexgrade_run::process::{self, Limits};
use lexgrade_run::{Ending, Run, visible};

use super::saved;

const LIMITS: Limits = Limits { time: Duration::from_secs(60), output: 1 << 30, memory: u64::MAX };

/// An input, and what lies beside it.
#[derive(Clone)]
pub struct Case {
    pub course: Course,
    pub input: PathBuf,
    pub args: Vec<String>,
    pub listing: Option<PathBuf>,
}

pub enum Verdict {
    Matched,
    /// It ended well, and there is no listing to compare.
    Scanned,
    Failed(String),
    /// It is no test of this lexer.
    Skipped(&'static str),
}

impl Case {
    /// Some listings show the input's path, so the program runs in its folder and gets just its name.
    pub fn run(&self, mut command: Command) -> Result<Run> {
        let input = std::path::absolute(&self.input)?;
        command.args(&self.args).arg("--").args(input.file_name());
        command.current_dir(input.parent().unwrap_or(&input));
        let program = visible::path(command.get_program().as_ref());
        process::run(command, None, LIMITS).with_context(|| format!("cannot run {program}"))
    }

    /// What [`Self::run`] would print, with no process started. It finds no included file.
    pub fn our_listing(&self) -> Result<Vec<u8>> {
        let input = std::path::absolute(&self.input)?;
        let args = self.args.iter().map(OsStr::new).chain(["--".as_ref(), input.as_os_str()]);
        let name = input.file_name().unwrap_or_default().as_encoded_bytes();
        Ok(self.course.run(args, b"").stdout.replace(input.as_os_str().as_encoded_bytes(), name))
    }

    /// The listing, without the BOM or CRLFs that an editor may have added. `ours` is what our program prints.
    pub fn expected(&self, ours: &[u8]) -> Result<Option<Vec<u8>>> {
        let Some(listing) = &self.listing else { return Ok(None) };
        let mut listing =
            saved::as_printed(&saved::read(listing)?, ours, self.course.spec().reader);
        let may_lack_newline = || {
            let book = Rulebook::new(self.course.spec());
            book.find(LAST_NEWLINE.id).is_some_and(|rule| !rule.counts())
        };
        if !listing.is_empty() && !listing.ends_with(b"\n") && may_lack_newline() {
            listing.push(b'\n');
        }
        Ok(Some(listing))
    }

    /// Holds one of our programs to every byte.
    pub fn check_exactly(&self, command: Command, edition: &Edition) -> Result<Verdict> {
        let run = self.run(command)?;
        if run.ending != Ending::Exited(0) {
            let complaint = lexgrade_courses::compare::telling_lines(&run.stderr);
            return Ok(Verdict::Failed(format!("{}: {complaint}", run.ending)));
        }
        let ours = edition.to_theirs(self.course.spec(), &saved::read(&self.input)?, &run.stdout);
        let Some(expected) = self.expected(&ours)? else { return Ok(Verdict::Scanned) };
        Ok(first_difference(&expected, &ours).map_or(Verdict::Matched, Verdict::Failed))
    }
}

fn first_difference(expected: &[u8], actual: &[u8]) -> Option<String> {
    let (number, [expected, actual]) = first_differing_line(expected, actual)?;
    let (expected, actual) = (visible::line(expected), visible::line(actual));
    Some(format!("line {number} of the listing\n  expected  {expected}\n  actual    {actual}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_difference_is_shown() {
        assert_eq!(first_difference(b"a\nb\n", b"a\nb\n"), None);
        let difference = first_difference(b"a\nb\nc\n", b"a\nb\r\n").unwrap();
        assert_eq!(difference, "line 2 of the listing\n  expected  b\n  actual    b<CR>");
        assert!(
            first_difference(b"a\n", b"a\nb\n").unwrap().contains("expected  (no more output)")
        );
    }
}
