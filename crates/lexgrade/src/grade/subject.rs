//! The lexer under test, and how it is given a file.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use bstr::{ByteSlice, ByteVec};

use crate::process::{self, Limits, Run};
use crate::visible;

const PLACEHOLDER: &str = "{}";

#[derive(Clone, Copy)]
pub enum Feed<'a> {
    Argument(&'a Path),
    Stdin(&'a Path),
}

pub trait Lexer: Sync {
    fn start(&self, feed: Feed, limits: Limits) -> Result<Run>;

    /// Whether the user has said that it reads only standard input.
    fn reads_stdin(&self) -> bool {
        false
    }

    /// Whether the command still makes sense with no file in it.
    fn can_omit_file(&self) -> bool {
        true
    }

    /// Its working folder.
    fn folder(&self) -> &Path;

    /// What may be wrong with the command, given that it does not work.
    fn advice(&self) -> Option<String> {
        None
    }
}

/// The fault is in the command, and there is no lexer to grade.
#[derive(Debug)]
pub struct CannotRun(pub String);

impl fmt::Display for CannotRun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for CannotRun {}

/// A command. A file's path replaces `{}` in its arguments, or is appended.
pub struct Subject {
    command: Vec<OsString>,
    folder: PathBuf,
    stdin: bool,
}

impl Subject {
    /// `command` is not empty, and runs in `folder`, so that its relative paths mean what they seem to.
    pub fn new(command: &[OsString], folder: &Path, stdin: bool) -> Self {
        let folder = std::path::absolute(folder).unwrap_or_else(|_| folder.into());
        Self { command: command.into(), folder, stdin }
    }

    /// Runs it on a file, in the way that the user asked for.
    pub fn run(&self, file: &Path, limits: Limits) -> Result<Run> {
        self.start(if self.stdin { Feed::Stdin(file) } else { Feed::Argument(file) }, limits)
    }

    fn program(&self) -> PathBuf {
        let program = Path::new(&self.command[0]);
        if program.components().count() > 1 { self.folder.join(program) } else { program.into() }
    }

    fn arguments(&self, feed: Feed) -> Vec<OsString> {
        let arguments = self.command[1..].iter();
        match feed {
            Feed::Stdin(_) => arguments.filter(|&word| word != PLACEHOLDER).cloned().collect(),
            Feed::Argument(path) if arguments.clone().any(|word| has_placeholder(word)) => {
                arguments.map(|word| with_path(word, path)).collect()
            }
            Feed::Argument(path) => arguments.cloned().chain([path.into()]).collect(),
        }
    }
}

impl Lexer for Subject {
    fn start(&self, feed: Feed, limits: Limits) -> Result<Run> {
        let mut command = Command::new(self.program());
        command.args(self.arguments(feed)).current_dir(&self.folder);
        let stdin = match feed {
            Feed::Stdin(path) => Some(File::open(path)?),
            Feed::Argument(_) => None,
        };
        process::run(command, stdin, limits).map_err(|error| {
            if process::is_interrupted() {
                return error.into();
            }
            let advice = self.advice().map(|advice| format!("\n{advice}")).unwrap_or_default();
            let program = visible::path(self.command[0].as_ref());
            CannotRun(format!("cannot run {program}: {error}{advice}")).into()
        })
    }

    fn reads_stdin(&self) -> bool {
        self.stdin
    }

    fn can_omit_file(&self) -> bool {
        self.command[1..].iter().all(|word| word == PLACEHOLDER || !has_placeholder(word))
    }

    fn folder(&self) -> &Path {
        &self.folder
    }

    fn advice(&self) -> Option<String> {
        let script = self.command.iter().find(|word| has_crlf_shebang(&self.folder.join(word)))?;
        let script = visible::path(script.as_ref());
        Some(format!("The #! line of {script} ends in CR: save the script with LF line ends."))
    }
}

fn has_placeholder(word: &OsStr) -> bool {
    word.as_encoded_bytes().contains_str(PLACEHOLDER)
}

fn with_path(word: &OsStr, path: &Path) -> OsString {
    let replaced = Vec::from_os_str_lossy(word).replace(PLACEHOLDER, Vec::from_path_lossy(path));
    replaced.into_os_string_lossy()
}

fn has_crlf_shebang(path: &Path) -> bool {
    let mut line = Vec::new();
    let read = |file: File| BufReader::new(file.take(1000)).read_until(b'\n', &mut line);
    path.is_file()
        && File::open(path).and_then(read).is_ok()
        && line.starts_with(b"#!")
        && line.ends_with(b"\r\n")
}
