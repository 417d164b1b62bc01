//! The lexer under test, and how it is given a file.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Error, Result, anyhow};
use bstr::{ByteSlice, ByteVec};

use crate::process::{self, Limits, MemoryLimit, User};
use crate::run::Run;
use crate::{advice, file_kind, visible};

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
pub struct LexerCommand {
    command: Vec<OsString>,
    folder: PathBuf,
    stdin: bool,
    /// It stands in for the limit that each run is given.
    memory: Option<MemoryLimit>,
    user: Option<User>,
    has_fixed_locale: bool,
    machine_fault: OnceLock<String>,
}

impl LexerCommand {
    /// `command` is not empty, and runs in `folder`, so that its relative paths mean what they seem to.
    pub fn new(command: &[OsString], folder: &Path, stdin: bool) -> Self {
        let folder = std::path::absolute(folder).unwrap_or_else(|_| folder.into());
        let machine_fault = OnceLock::new();
        Self {
            command: command.into(),
            folder,
            stdin,
            memory: None,
            user: None,
            has_fixed_locale: false,
            machine_fault,
        }
    }

    pub fn with_memory(self, limit: MemoryLimit) -> Self {
        Self { memory: Some(limit), ..self }
    }

    pub fn run_by(self, user: Option<User>) -> Self {
        Self { user, ..self }
    }

    pub fn in_fixed_locale(self) -> Self {
        Self { has_fixed_locale: true, ..self }
    }

    /// What this machine lacks, if that has kept a run from printing anything.
    pub fn machine_fault(&self) -> Option<&str> {
        self.machine_fault.get().map(String::as_str)
    }

    /// An argument that looks like an input, as in `./lexer test1.lexi`. `extension` is the course's.
    pub fn likely_input(&self, extension: &str) -> Option<&Path> {
        advice::likely_input(&self.command, &self.folder, extension)
    }

    /// Whether the command has a `{}`.
    pub fn has_place_for_input(&self) -> bool {
        self.command.iter().any(|word| has_placeholder(word))
    }

    /// Runs it on a file, in the way that the user asked for.
    pub fn run(&self, file: &Path, limits: Limits) -> Result<Run> {
        self.start(if self.stdin { Feed::Stdin(file) } else { Feed::Argument(file) }, limits)
    }

    fn program(&self) -> PathBuf {
        let program = Path::new(&self.command[0]);
        if self.is_looked_up() { program.into() } else { self.folder.join(program) }
    }

    fn is_looked_up(&self) -> bool {
        advice::is_looked_up(&self.command[0])
    }

    fn command(&self, feed: Feed) -> Command {
        let program = self.program();
        let needs_shell = cfg!(unix)
            && !self.is_looked_up()
            && file_kind::may_be_run(&program)
            && file_kind::is_bare_script(&program);
        let mut command = Command::new(if needs_shell { Path::new("/bin/sh") } else { &program });
        command.args(needs_shell.then_some(&program)).args(self.arguments(feed));
        command.current_dir(&self.folder);
        if self.has_fixed_locale {
            process::fix_locale(&mut command);
        }
        if let Some(user) = &self.user {
            user.apply_to(&mut command);
        }
        command
    }

    /// It is a [`CannotRun`] only if the lexer's own files are to blame. The machine may be, or
    /// whoever wrote the command.
    fn failure_to_start(&self, error: io::Error) -> Error {
        /// `ENOEXEC`, and Windows's `ERROR_BAD_EXE_FORMAT`.
        const NOT_A_PROGRAM: i32 = if cfg!(windows) { 193 } else { 8 };
        let (word, file) = (&self.command[0], &self.program());
        let cannot_run = format!("cannot run {}", visible::path(word.as_ref()));
        let is_own_file = !self.is_looked_up() && file.starts_with(&self.folder);
        let is_lexer_s_fault = match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => is_own_file,
            // With the right to be run, it is on a disk that allows no programs.
            ErrorKind::PermissionDenied => is_own_file && !file_kind::may_be_run(file),
            _ if error.raw_os_error() == Some(NOT_A_PROGRAM) => is_own_file,
            _ => return Error::new(error).context(cannot_run),
        };
        let advice = advice::why_no_start(word, &self.folder).or_else(|| self.advice());
        if advice.is_none() && error.kind() == ErrorKind::NotFound {
            let line = file_kind::shebang(file).unwrap_or_default();
            let interpreter = line.split(u8::is_ascii_whitespace).find(|part| !part.is_empty());
            let missing = interpreter.or(self.is_looked_up().then_some(word.as_encoded_bytes()));
            if let Some(program) = missing.map(lexcore::toolkit::harmless) {
                return anyhow!(process::not_installed(&program)).context(cannot_run);
            }
        }
        let advice = advice.map(|advice| format!("\n{advice}")).unwrap_or_default();
        let message = format!("{cannot_run}: {error}{advice}");
        if is_lexer_s_fault { CannotRun(message).into() } else { anyhow!(message) }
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

impl Lexer for LexerCommand {
    fn start(&self, feed: Feed, limits: Limits) -> Result<Run> {
        let stdin = match feed {
            Feed::Stdin(path) => Some(File::open(path)?),
            Feed::Argument(_) => None,
        };
        let memory = self.memory.map_or(limits.memory, MemoryLimit::bytes);
        let limits = Limits { memory, ..limits };
        let run = process::run(self.command(feed), stdin, limits);
        let run = run.map_err(|error| self.failure_to_start(error))?;
        if run.stdout.is_empty()
            && let Some(fault) = process::machine_fault(&run.stderr, &self.folder)
        {
            self.machine_fault.get_or_init(|| fault);
        }
        Ok(run)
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
        advice::crlf_script(&self.command, &self.folder)
    }
}

fn has_placeholder(word: &OsStr) -> bool {
    word.as_encoded_bytes().contains_str(PLACEHOLDER)
}

fn with_path(word: &OsStr, path: &Path) -> OsString {
    let replaced = Vec::from_os_str_lossy(word).replace(PLACEHOLDER, Vec::from_path_lossy(path));
    replaced.into_os_string_lossy()
}
