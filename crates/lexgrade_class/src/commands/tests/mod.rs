//! Whole runs with a fake marking: a student's mark is the number in their files. Nothing is built,
//! so these are quick. The tests of the `lexgrade` crate run real builds and lexers.

mod any_order;
mod edits;
mod gradebooks;
mod reruns;
mod sites;

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;
use tempfile::TempDir;
use walkdir::WalkDir;

use super::class::carry_out;
use super::dry_run::DryRun;
use super::finish::{Said, refresh};
use super::options::{ClassOptions, MarksOptions};
use super::plan::Plan;
use crate::records::{Assessment, FileMap, MarkingStatus, REPORT};
use crate::submissions::Submission;

/// With it, nobody's lexer builds.
const NO_COMPILER: &str = "--build=absent";
/// With it, each mark is 1 higher.
const WAIVE: &str = "--waive=a.rule";

#[derive(Parser)]
enum Command {
    Class(Box<ClassOptions>),
    Marks(MarksOptions),
}

/// A folder with some downloads, and the results in `out`.
struct Desk(TempDir);

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(file, text)| desk.write(file, text));
        desk
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap_or_else(|error| panic!("{file}: {error}"))
    }

    fn write(&self, file: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), bytes).unwrap();
    }

    /// `~` in a word stands for the desk. Gives all that was said, an error too.
    fn run(&self, words: &[&str]) -> Result<String, String> {
        let here = self.0.path().to_str().unwrap();
        let words = ["lexgrade"].iter().chain(words).map(|word| word.replace('~', here));
        let said = match Command::parse_from(words) {
            Command::Marks(options) => refresh(&options),
            Command::Class(options) => Plan::of(&options).and_then(|plan| match options.dry_run {
                true => {
                    Ok(Said { text: DryRun(&plan).to_string(), warnings: vec![], outcome: Ok(()) })
                }
                false => carry_out(plan, &options, vec![], |it, _| Ok(fake_marking(it, &options))),
            }),
        };
        let text =
            said.and_then(|said| said.outcome.map(|()| said.text + &said.warnings.join("\n")));
        let tidy = |text: String| text.replace(&format!("{here}/"), "");
        text.map(tidy).map_err(|error| tidy(format!("{error:#}")))
    }

    fn try_to_mark(&self, dir: &str, options: &[&str]) -> Result<String, String> {
        let usual = ["class", "spike1", &format!("~/{dir}"), "--out=~/out", "--jobs=1"];
        self.run(&[&usual, options, &["--", "./lexer"]].concat())
    }

    #[track_caller]
    fn mark(&self, dir: &str, options: &[&str]) -> String {
        self.try_to_mark(dir, options).unwrap()
    }

    /// Gives the message, and checks that nothing was written.
    #[track_caller]
    fn refusal(&self, dir: &str, options: &[&str]) -> String {
        let before = self.all_files();
        let message = self.try_to_mark(dir, options).unwrap_err();
        assert!(self.all_files() == before, "something was written");
        message
    }

    #[track_caller]
    fn refresh(&self) -> String {
        self.run(&["marks", "~/out"]).unwrap()
    }

    fn all_files(&self) -> Vec<(PathBuf, Option<Vec<u8>>)> {
        let entries = WalkDir::new(&self.0).sort_by_file_name().into_iter().map(Result::unwrap);
        entries.map(|entry| (entry.path().into(), fs::read(entry.path()).ok())).collect()
    }

    /// The lines of `marks.csv` below its heading, without the commas at their ends.
    fn marks(&self) -> Vec<String> {
        let text = self.read("out/marks.csv");
        text.lines().skip(1).map(|line| line.trim_end_matches(',').into()).collect()
    }

    /// Changes a part of `marks.csv`, as the TA would.
    #[track_caller]
    fn edit(&self, old: &str, new: &str) {
        let text = self.read("out/marks.csv");
        assert_eq!(text.matches(old).count(), 1, "{text}");
        self.write("out/marks.csv", text.replace(old, new));
    }
}

/// Its report lists the files that it was given.
fn fake_marking(submission: &Submission, options: &ClassOptions) -> (Assessment, FileMap) {
    let mut files = Vec::new();
    for (root, name) in &submission.hand_in.parts {
        for entry in WalkDir::new(root).into_iter().flatten().filter(|it| it.path().is_file()) {
            let name = name.iter().chain(entry.path().strip_prefix(root).unwrap());
            let text = String::from_utf8(fs::read(entry.path()).unwrap()).unwrap_or_default();
            files.push((name.collect::<PathBuf>().display().to_string(), text));
        }
    }
    files.sort();
    let number = files.iter().find_map(|(_, text)| text.parse::<u8>().ok());
    let mark = number.map(|number| number + options.grading.waive.len() as u8);
    let assessment = match mark.filter(|_| options.setup.build.is_none()) {
        Some(_) => {
            Assessment { status: MarkingStatus::Graded, score: mark, mark, ..Assessment::default() }
        }
        None => Assessment {
            status: MarkingStatus::DidNotBuild,
            score: Some(0),
            mark: Some(0),
            error: format!("The build failed.\na.c:{}: error: no", submission.attempt.entry.len()),
            ..Assessment::default()
        },
    };
    let names: Vec<_> = files.into_iter().map(|(name, _)| name).collect();
    (assessment, FileMap::from([(REPORT.into(), names.join(" ").into())]))
}

fn zip_of(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}
