//! `lexgrade class`. Each submission is a shell script around our own Datalog lexer.
//!
//! A whole grading is slow, so most tests use a build that shows what it was given and then fails.
//! Sites, reruns, edits and gradebooks are tested in `lexgrade_class`, with a fake marking.

mod archives;
mod browser;
mod compiled;
mod course_tests;
mod earlier_formats;
mod machine;
mod manual;
mod marks;
mod page;
mod results;
mod submissions;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use crate::support::{folder_with, lexgrade, reference, shell};

const COMMAND: [&str; 3] = ["--", "sh", "lexer.sh"];
/// Gives every submission a row at once, with the name and text of each of its files in the log.
const SHOW: [&str; 2] = ["--build", "grep -s '' * /dev/null; false"];

fn right() -> String {
    format!("{} \"$@\"", reference("datalog_scan"))
}

/// It takes the keyword `Facts` for a name, and prints `value` for it.
fn wrong(value: &str) -> String {
    format!("{} | LC_ALL=C sed 's|^(FACTS,\"Facts\"|(ID,\"{value}\"|'", right())
}

/// A folder with the submissions in `class`, and the results in `out`.
struct Desk(TempDir);

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        Self(folder_with(files))
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap_or_else(|error| panic!("{file}: {error}"))
    }

    fn write(&self, file: &str, text: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), text).unwrap();
    }

    /// The options may end in a command of their own.
    fn args<'a>(dir: &'a str, out: &'a str, options: &[&'a str]) -> Vec<&'a str> {
        let usual = ["class", "datalog_scan", dir, "--cases=2", "--timeout=100", "--out", out];
        let command: &[&str] = if options.contains(&"--") { &[] } else { &COMMAND };
        [&usual, options, command].concat()
    }

    /// Runs a script here. In it, `"$@"` is the command that marks `class` with these options.
    fn shell(&self, script: &str, options: &[&str]) -> String {
        let program = [env!("CARGO_BIN_EXE_lexgrade")];
        shell(self.0.path(), script, &[&program, &Self::args("class", "out", options)[..]].concat())
    }

    fn command(&self, options: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgrade"));
        command.args(Self::args("class", "out", options)).current_dir(self.0.path());
        command
    }

    fn try_to_mark(&self, dir: &str, out: &str, options: &[&str]) -> (i32, String, String) {
        lexgrade(self.0.path(), &Self::args(dir, out, options))
    }

    /// Gives what it printed.
    fn mark(&self, options: &[&str]) -> String {
        self.mark_in("class", options)
    }

    fn mark_in(&self, dir: &str, options: &[&str]) -> String {
        let (status, stdout, stderr) = self.try_to_mark(dir, "out", options);
        assert_eq!(status, 0, "{stderr}");
        stdout + &stderr
    }

    /// The rows of `scores.csv`, its heading first.
    fn table(&self) -> Vec<Vec<String>> {
        let mut reader = csv::ReaderBuilder::new();
        let reader = reader.has_headers(false).from_path(self.path("out/scores.csv")).unwrap();
        reader.into_deserialize().map(Result::unwrap).collect()
    }

    fn column(&self, name: &str) -> Vec<String> {
        let table = self.table();
        let at = table[0].iter().position(|heading| heading == name).unwrap();
        table[1..].iter().map(|row| row[at].clone()).collect()
    }

    #[track_caller]
    fn assert_says(&self, file: &str, words: &str) {
        let text = self.read(&format!("out/{file}"));
        assert!(text.contains(words), "{file} lacks {words:?}:\n{text}");
    }

    /// The lines of `marks.csv` below its heading, without the commas at their ends.
    fn marks(&self) -> Vec<String> {
        let text = self.read("out/marks.csv");
        text.lines().skip(1).map(|line| line.trim_end_matches(',').into()).collect()
    }

    /// Runs `lexgrade marks`, and gives what it printed.
    fn refresh(&self) -> String {
        let (status, stdout, stderr) = lexgrade(self.0.path(), &["marks", "out"]);
        assert_eq!(status, 0, "{stderr}");
        stdout + &stderr
    }

    /// The name, score and status of each submission.
    fn scores(&self) -> Vec<String> {
        self.table()[1..].iter().map(|row| row[..3].join(" ")).collect()
    }
}
