//! `lexgrade conform`: our programs against a folder of inputs and expected listings.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use bstr::ByteSlice;
use walkdir::WalkDir;

use crate::course::Course;
use crate::process::{self, Ending, Limits};
use crate::visible;

const TIME_LIMIT: Duration = Duration::from_secs(60);
const OUTPUT_LIMIT: usize = 1 << 30;

#[derive(clap::Args)]
pub struct Options {
    /// Holds inputs at any depth, each NAME.EXT with an optional NAME.out and NAME.args
    pub dir: PathBuf,
    /// Run the five programs that are in this folder, in place of lexgrade's own copies
    #[arg(long = "programs-in", value_name = "DIR")]
    pub programs: Option<PathBuf>,
}

impl Options {
    fn command(&self, course: Course) -> Result<Command> {
        let Some(folder) = &self.programs else {
            let mut command = Command::new(std::env::current_exe()?);
            command.args(["reference", course.program(), "--"]);
            return Ok(command);
        };
        Ok(Command::new(std::path::absolute(folder.join(course.program()))?))
    }
}

/// An input, known by its extension, and what lies beside it.
pub struct Case {
    pub course: Course,
    pub input: PathBuf,
    pub args: Vec<String>,
    pub listing: Option<PathBuf>,
}

/// Tells whether every case passed.
pub fn run(options: &Options) -> Result<bool> {
    let files = files_in(&options.dir)?;
    let cases = cases_among(&files)?;
    ensure!(!cases.is_empty(), "found no input to run in {}", visible::path(&options.dir));
    let mut all_passed = true;
    for course in Course::ALL {
        let cases: Vec<_> = cases.iter().filter(|case| case.course == course).collect();
        if !cases.is_empty() {
            all_passed &= run_cases(options, &cases)?;
        }
    }
    for file in files {
        let is_listing = file.extension().is_some_and(|end| end == "out" || end == "lexo");
        if is_listing && !cases.iter().any(|case| case.listing.as_ref() == Some(&file)) {
            println!("FAIL {}\n  this listing belongs to no input", visible::path(&file));
            all_passed = false;
        }
    }
    Ok(all_passed)
}

pub fn find_cases(folder: &Path) -> Result<Vec<Case>> {
    cases_among(&files_in(folder)?)
}

fn cases_among(files: &[PathBuf]) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for input in files {
        let Some(course) = Course::of_input(input) else { continue };
        let beside = |extension| Some(input.with_extension(extension)).filter(|path| path.exists());
        let args = beside("args").map(|path| read(&path)).transpose()?.unwrap_or_default();
        let args = args.to_str_lossy().split_whitespace().map(String::from).collect();
        let listing = beside(course.listing_extension()).or_else(|| beside("out"));
        cases.push(Case { course, input: input.clone(), args, listing });
    }
    Ok(cases)
}

impl Case {
    /// Three listings print the path, so the input is named bare, from its own folder.
    pub fn run(&self, mut command: Command) -> Result<process::Run> {
        let input = std::path::absolute(&self.input)?;
        command.args(&self.args).arg("--").args(input.file_name());
        command.current_dir(input.parent().unwrap_or(&input));
        let program = visible::path(command.get_program().as_ref());
        process::run(command, None, Limits { time: TIME_LIMIT, output: OUTPUT_LIMIT })
            .with_context(|| format!("cannot run {program}"))
    }

    /// What went wrong, if anything.
    fn failure(&self, command: Command) -> Result<Option<String>> {
        let run = self.run(command)?;
        if run.ending != Ending::Exited(0) {
            return Ok(Some(format!("{}: {}", run.ending, visible::first_line(&run.stderr))));
        }
        let expected = self.listing.as_deref().map(read).transpose()?;
        Ok(expected.and_then(|expected| first_difference(&expected, &run.stdout)))
    }
}

fn run_cases(options: &Options, cases: &[&Case]) -> Result<bool> {
    let (mut matched, mut scanned, mut failed) = (0, 0, 0);
    for case in cases {
        match case.failure(options.command(case.course)?)? {
            Some(failure) => {
                println!("FAIL {}\n  {failure}", visible::path(&case.input));
                failed += 1;
            }
            None if case.listing.is_some() => matched += 1,
            None => scanned += 1,
        }
    }
    let name = cases[0].course.program();
    println!("{name}: {matched} matched, {scanned} scanned with no listing, {failed} failed");
    Ok(failed == 0)
}

fn first_difference(expected: &[u8], actual: &[u8]) -> Option<String> {
    let (mut expected, mut actual) =
        (expected.lines_with_terminator(), actual.lines_with_terminator());
    let pairs = std::iter::repeat_with(|| (expected.next(), actual.next()));
    let (number, (expected, actual)) =
        (1..).zip(pairs.take_while(|&pair| pair != (None, None))).find(|(_, (a, b))| a != b)?;
    let (expected, actual) = (visible::line(expected), visible::line(actual));
    Some(format!("line {number} of the listing\n  expected  {expected}\n  actual    {actual}"))
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let paths = entries.map(|entry| Ok(entry.map_err(std::io::Error::from)?.into_path()));
    let paths = paths
        .collect::<Result<Vec<_>>>()
        .with_context(|| format!("cannot read {}", visible::path(folder)))?;
    Ok(paths.into_iter().filter(|path| path.is_file()).collect())
}

fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", visible::path(path)))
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
