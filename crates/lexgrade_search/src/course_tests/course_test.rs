//! One of the course's own tests, as a student's lexer is held to it.

use std::path::{Path, PathBuf, absolute};
use std::time::Duration;

use anyhow::Result;
use lexgrade_courses::compare::Expected;
use lexgrade_courses::edition::Edition;
use lexgrade_courses::spec::{CourseSpec, Rulebook};
use lexgrade_run::lexer::{Feed, Lexer};
use lexgrade_run::process::Limits;
use lexgrade_run::{Run, visible};

use super::case::Case;
use super::copy::TestCopy;
use super::saved;
use crate::report::Mismatch;

pub const OTHER_OPTIONS: &str = "its listing is for other options than the assignment's";

/// Its listings are in our labels, whatever the edition.
#[derive(Clone, Debug)]
pub struct CourseTest {
    /// The input's path within the folder of tests, fit to print.
    pub name: String,
    /// The input's full path.
    pub path: PathBuf,
    /// Its listing shows the input's file name without its folder.
    pub expected: Expected,
    /// How many bytes a correct lexer prints. One that prints far more is stopped.
    listing_len: usize,
    /// Whether the listing is ours with options that a student's lexer is not given.
    pub(super) needs_other_options: bool,
}

/// What a folder of tests is read for.
#[derive(Clone, Copy)]
pub struct Assignment<'a> {
    pub spec: &'static CourseSpec,
    pub edition: &'a Edition,
    /// Whether the lexer reads standard input, and so cannot print the input's name.
    pub stdin: bool,
}

impl CourseTest {
    /// `our_listing` runs our program on a case.
    pub fn read(
        root: &Path,
        case: &Case,
        Assignment { spec, edition, stdin }: Assignment,
        our_listing: impl Fn(&Case) -> Result<Vec<u8>>,
    ) -> Result<Self> {
        let input = saved::read(&case.input)?;
        let to_ours = |listing: Vec<u8>| edition.to_ours(spec, &input, &listing).into_owned();
        let ours = our_listing(case)?;
        let mut expected = case.expected(&edition.to_theirs(spec, &input, &ours))?.map(to_ours);
        let saved = case.listing.as_deref().map(saved::read).transpose()?.map(to_ours);

        let mut needs_other_options = false;
        if expected.as_ref() == Some(&ours) {
            let args = spec.flags.iter().map(|flag| flag.to_string()).collect();
            needs_other_options =
                case.args != args && our_listing(&Case { args, ..case.clone() })? != ours;
            if stdin && !needs_other_options && !spec.seeds.has_directive(&input) {
                expected = Some(spec.run(spec.flags, &input).stdout);
            }
        }
        let within_root = case.input.strip_prefix(root).ok().filter(|path| *path != Path::new(""));
        let name = visible::path(within_root.unwrap_or(&case.input));
        let path = absolute(&case.input)?;
        let listing_len = ours.len().max(saved.as_ref().map_or(0, Vec::len));
        let expected = Expected { input, listing: expected, as_saved: saved, ours: None };
        let expected = expected.or_ours(&Rulebook::new(spec), ours);
        Ok(Self { name, path, expected, listing_len, needs_other_options })
    }

    pub fn limits(&self, timeout: Duration) -> Limits {
        Limits::for_listing(self.listing_len, timeout)
    }

    /// Starts `lexer` once, on a copy of the input that has the edition's extension if there is
    /// one. The run names each file as the test's listing does.
    pub fn run_on_copy(
        &self,
        Assignment { spec, edition, stdin }: Assignment,
        lexer: &dyn Lexer,
        timeout: Duration,
    ) -> Result<Run> {
        let mut name = PathBuf::from(self.path.file_name().unwrap_or_default());
        if let Some(extension) = &edition.extension {
            name.set_extension(extension);
        }
        let copy = TestCopy::new(spec, &self.path, &name.to_string_lossy())?;
        let path = &copy.scratch.path;
        let feed = if stdin { Feed::Stdin(path) } else { Feed::Argument(path) };
        let run = lexer.start(feed, self.limits(timeout))?;
        let [stdout, stderr] = [run.stdout, run.stderr].map(|text| copy.restore_names(text));
        Ok(Run { stdout, stderr, ..run })
    }

    /// `None` if the run passes. Its output has the edition's labels, and no folder in its paths.
    pub fn failure(&self, book: &Rulebook, edition: &Edition, run: &Run) -> Option<Mismatch> {
        let input = &self.expected.input;
        let stdout = edition.to_ours(book.spec, input, &run.stdout).into();
        let in_ours = Run { stdout, stderr: run.stderr.clone(), ending: run.ending };
        let difference = self.expected.first_difference(book, &in_ours)?;
        Some(Mismatch::with_folder(&difference, input, book.spec, edition))
    }
}

#[cfg(test)]
mod tests;
