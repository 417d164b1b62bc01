//! `lexgrade class`. Each submission is a shell script around our own Datalog lexer.

mod browser;
mod marks;
mod page;
mod results;
mod submissions;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use crate::support::{folder_with, lexgrade, reference};

const COMMAND: [&str; 3] = ["--", "sh", "lexer.sh"];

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

    fn args<'a>(out: &'a str, options: &[&'a str]) -> Vec<&'a str> {
        let usual = ["class", "datalog_scan", "class", "--cases=2", "--timeout=100", "--out", out];
        [&usual, options, &COMMAND].concat()
    }

    fn command(&self, options: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgrade"));
        command.args(Self::args("out", options)).current_dir(self.0.path());
        command
    }

    fn try_to_mark(&self, out: &str, options: &[&str]) -> (i32, String, String) {
        lexgrade(self.0.path(), &Self::args(out, options))
    }

    /// Gives what it printed.
    fn mark(&self, options: &[&str]) -> String {
        let (status, stdout, stderr) = self.try_to_mark("out", options);
        assert_eq!(status, 0, "{stderr}");
        stdout + &stderr
    }

    /// The rows of `scores.csv`, its heading first.
    fn table(&self) -> Vec<Vec<String>> {
        let mut reader = csv::ReaderBuilder::new();
        let reader = reader.has_headers(false).from_path(self.path("out/scores.csv")).unwrap();
        reader.into_deserialize().map(Result::unwrap).collect()
    }

    /// The name, score and status of each submission.
    fn scores(&self) -> Vec<String> {
        self.table()[1..].iter().map(|row| row[..3].join(" ")).collect()
    }
}
