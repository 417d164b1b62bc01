//! Runs the TA's build command in the copy of a submission.

use std::ffi::OsStr;
use std::io;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use crate::process::{self, Ending, Limits};

/// Room for every warning that a C++ compiler can think of.
const OUTPUT_LIMIT: usize = 16 << 20;

pub struct Build {
    pub output: Vec<u8>,
    pub ending: Ending,
}

pub fn build(script: &OsStr, folder: &Path, time: Duration) -> io::Result<Build> {
    let mut command = shell(script);
    command.current_dir(folder);
    let run = process::run(command, None, Limits { time, output: OUTPUT_LIMIT })?;
    Ok(Build { output: [run.stdout, run.stderr].concat(), ending: run.ending })
}

/// The two streams are joined, so that each error stays beside the step that gave it.
#[cfg(unix)]
fn shell(script: &OsStr) -> Command {
    let mut joined = std::ffi::OsString::from("exec 2>&1; ");
    joined.push(script);
    let mut command = Command::new("sh");
    command.arg("-c").arg(joined);
    command
}

/// `cmd` has rules of its own for quotes: `/S` makes it drop the outer pair and keep the rest.
#[cfg(windows)]
fn shell(script: &OsStr) -> Command {
    use std::os::windows::process::CommandExt;
    let mut command = Command::new("cmd");
    command.args(["/D", "/S", "/C"]).raw_arg(format!("\"{}\"", script.display()));
    command
}
