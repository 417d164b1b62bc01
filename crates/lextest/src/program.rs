//! Runs a lexer's program.

use std::ffi::OsStr;
use std::fs;
use std::io::{Read, Seek, Write};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};

use bstr::ByteSlice;
use tempfile::{TempDir, tempfile};

/// A program that prints without end is stopped here.
const MOST_OUTPUT: u64 = 4 << 20;

/// The path of a program, as in `Program(env!("CARGO_BIN_EXE_spike1"))`.
#[derive(Clone, Copy)]
pub struct Program<'a>(pub &'a str);

/// What a program did.
pub struct Run {
    /// How it ended.
    pub status: ExitStatus,
    /// Its standard output.
    pub stdout: Vec<u8>,
    /// Its standard error.
    pub stderr: Vec<u8>,
}

impl Program<'_> {
    /// Runs the program in `folder`.
    pub fn run(self, folder: &Path, args: &[impl AsRef<OsStr>], input: &[u8]) -> Run {
        // With files for two of the three streams, no pipe can fill while we wait on another.
        let (mut stdin, mut errors) = (tempfile().unwrap(), tempfile().unwrap());
        stdin.write_all(input).and_then(|()| stdin.rewind()).unwrap();
        let mut command = Command::new(self.0);
        command.args(args).current_dir(folder).env("NO_COLOR", "1");
        command.stdin(stdin).stdout(Stdio::piped()).stderr(errors.try_clone().unwrap());

        let mut child = command.spawn().unwrap();
        let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
        child.stdout.take().unwrap().take(MOST_OUTPUT).read_to_end(&mut stdout).unwrap();
        if stdout.len() as u64 == MOST_OUTPUT {
            child.kill().unwrap();
        }
        let status = child.wait().unwrap();
        assert!((stdout.len() as u64) < MOST_OUTPUT, "{command:?} prints without end");
        errors.rewind().and_then(|()| errors.read_to_end(&mut stderr)).unwrap();
        Run { status, stdout, stderr }
    }

    /// The exit status, standard output and standard error of a run in `folder`, as text.
    pub fn execute(self, folder: &Path, args: &[&str], input: &str) -> (i32, String, String) {
        let run = self.run(folder, args, input.as_bytes());
        (run.status.code().expect("no signal ended it"), text(&run.stdout), text(&run.stderr))
    }

    /// The listing of `input`. The run must succeed, with nothing on standard error.
    pub fn listing(self, args: &[&str], input: impl AsRef<[u8]>) -> String {
        let run = self.run(Path::new("."), args, input.as_ref());
        assert_eq!((run.status.code(), &*text(&run.stderr)), (Some(0), ""));
        text(&run.stdout)
    }
}

/// `bytes` as text. A byte that is not UTF-8 is written as `\xFF`.
pub fn text(bytes: &[u8]) -> String {
    let chunks = ByteSlice::utf8_chunks(bytes);
    chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_bytes())).collect()
}

/// A temporary folder that holds these files, each given by its name and content.
pub fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        fs::write(folder.path().join(name), content).unwrap();
    }
    folder
}
