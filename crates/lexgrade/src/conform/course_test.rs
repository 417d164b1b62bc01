//! One of the course's own tests, as a student's lexer is held to it.

use std::path::{Path, PathBuf, absolute};
use std::time::Duration;

use anyhow::Result;
use bstr::ByteSlice;

use super::case::Case;
use super::copy::TestCopy;
use super::{saved, strays};
use crate::compare::ending::describe;
use crate::compare::judge::first_difference;
use crate::edition::Edition;
use crate::process::{Ending, Limits, Run};
use crate::subject::{Feed, Lexer};
use crate::syllabus::material::Material;
use crate::syllabus::rulebook::Rulebook;
use crate::visible;

pub const OTHER_OPTIONS: &str = "its listing is for other options than the assignment's";

/// Its listings are in our labels, whatever the edition.
#[derive(Clone, Debug)]
pub struct CourseTest {
    /// The input's path within the folder of tests, fit to print.
    pub name: String,
    /// The input's full path.
    pub path: PathBuf,
    pub input: Vec<u8>,
    /// It names the input bare. With none, the lexer must just end well.
    pub expected: Option<Vec<u8>>,
    /// How many bytes a right lexer may print, which tells what is a flood.
    listing_len: usize,
    /// The listing as its file has it, perhaps with CRLF line ends.
    saved: Option<Vec<u8>>,
    /// Whether the listing is ours with options that a student's lexer is not given.
    pub(super) needs_other_options: bool,
}

/// What a folder of tests is read for.
#[derive(Clone, Copy)]
pub struct Assignment<'a> {
    pub material: &'a Material,
    pub edition: &'a Edition,
    /// Whether the lexer reads standard input, and so cannot print the input's name.
    pub stdin: bool,
}

/// Why a run fails a test, ready to show. At least one part is there.
#[derive(Clone, Debug)]
pub struct Failure {
    /// The first line that differs, as expected and as printed, in the edition's labels.
    pub lines: Option<(String, String)>,
    /// What follows "the lexer", unless it ended quietly and well.
    pub ending: Option<String>,
}

impl CourseTest {
    /// `our_listing` runs our program on a case.
    pub(super) fn read(
        root: &Path,
        case: &Case,
        Assignment { material, edition, stdin }: Assignment,
        our_listing: impl Fn(&Case) -> Result<Vec<u8>>,
    ) -> Result<Self> {
        let input = saved::read(&case.input)?;
        let to_ours = |listing: Vec<u8>| edition.to_ours(material, &input, &listing).into_owned();
        let ours = our_listing(case)?;
        let mut expected = case.expected(&edition.to_theirs(material, &input, &ours))?.map(to_ours);
        let saved = case.listing.as_deref().map(saved::read).transpose()?.map(to_ours);

        let mut needs_other_options = false;
        if expected.as_ref() == Some(&ours) {
            let args = material.flags.iter().map(|flag| flag.to_string()).collect();
            needs_other_options =
                case.args != args && our_listing(&Case { args, ..case.clone() })? != ours;
            if stdin && !needs_other_options && !material.stock.has_directive(&input) {
                expected = Some(material.run(material.flags, &input).stdout);
            }
        }
        let within_root = case.input.strip_prefix(root).ok().filter(|path| *path != Path::new(""));
        let name = visible::path(within_root.unwrap_or(&case.input));
        let path = absolute(&case.input)?;
        let listing_len = ours.len().max(saved.as_ref().map_or(0, Vec::len));
        Ok(Self { name, path, input, expected, listing_len, saved, needs_other_options })
    }

    pub fn limits(&self, timeout: Duration) -> Limits {
        Limits::for_listing(self.listing_len, timeout)
    }

    /// Starts `lexer` once, on a copy of the input that has the edition's extension if there is
    /// one. The run names each file as the test's listing does.
    pub fn run_on_copy(
        &self,
        Assignment { material, edition, stdin }: Assignment,
        lexer: &dyn Lexer,
        timeout: Duration,
    ) -> Result<Run> {
        let mut name = PathBuf::from(self.path.file_name().unwrap_or_default());
        if let Some(extension) = &edition.extension {
            name.set_extension(extension);
        }
        let copy = TestCopy::new(material, &self.path, &name.to_string_lossy())?;
        let path = &copy.scratch.path;
        let feed = if stdin { Feed::Stdin(path) } else { Feed::Argument(path) };
        let run = lexer.start(feed, self.limits(timeout))?;
        let [stdout, stderr] = [run.stdout, run.stderr].map(|text| copy.restore_names(text));
        Ok(Run { stdout, stderr, ..run })
    }

    /// `None` if the run passes. It is in the edition's labels, and names the input bare.
    pub fn failure(&self, book: &Rulebook, edition: &Edition, run: &Run) -> Option<Failure> {
        let stdout = edition.to_ours(book.material, &self.input, &run.stdout).into();
        let in_ours = Run { stdout, stderr: run.stderr.clone(), ending: run.ending };
        let in_theirs = |line: String| {
            edition.to_theirs(book.material, b"", line.as_bytes()).to_str_lossy().into_owned()
        };
        let lines = self.first_difference(book, &in_ours)?;
        let lines = lines.map(|(expected, actual)| (in_theirs(expected), in_theirs(actual)));
        Some(Failure { lines, ending: describe(run) })
    }

    /// As [`first_difference`], which reads the expected listing as entries. A course's listing may
    /// hold other lines too. They are set aside here, so that no lexer is blamed for printing them.
    fn first_difference(&self, book: &Rulebook, run: &Run) -> Option<Option<(String, String)>> {
        let has_ended_well = run.ending == Ending::Exited(0);
        let expected = match &self.expected {
            Some(expected) => expected,
            None if run.stdout.is_empty() && !has_ended_well => return Some(None),
            None => &run.stdout,
        };
        let is_exact = run.stdout == *expected || self.saved.as_ref() == Some(&run.stdout);
        if is_exact && has_ended_well {
            return None;
        }
        let actual = if is_exact { expected } else { &run.stdout };
        let (stdout, missing) = strays::without_expected(book.material.reader, expected, actual);
        let run = Run { stdout, stderr: run.stderr.clone(), ending: run.ending };
        first_difference(book, &self.input, expected, &run).or_else(|| {
            let strays::Missing { expected, actual } = missing?;
            Some(Some((visible::line(Some(expected)), visible::line(actual))))
        })
    }
}

#[cfg(test)]
mod tests;
