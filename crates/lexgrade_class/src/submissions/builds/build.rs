//! Runs the TA's build command in the copy of a submission.

use std::ffi::OsStr;
use std::io;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use bstr::ByteSlice;
use lexcore::toolkit::harmless;
use lexgrade_run::Ending;
use lexgrade_run::process::{self, Limits, User};

/// Room for every warning that a C++ compiler can think of.
const OUTPUT_LIMIT: usize = 16 << 20;
/// A compiler needs this many times the memory that a lexer is allowed.
const MEMORY_FACTOR: u64 = 4;

pub struct Build {
    pub output: Vec<u8>,
    pub ending: Ending,
}

impl Build {
    /// `memory` is the lexer's limit, in bytes.
    pub fn run(
        script: &OsStr,
        folder: &Path,
        time: Duration,
        memory: u64,
        user: Option<&User>,
    ) -> io::Result<Self> {
        let mut command = shell(script);
        process::fix_locale(command.current_dir(folder));
        // If the TA runs us from a makefile, its options must not reach the student's make.
        command.env_remove("MAKEFLAGS").env_remove("MFLAGS").env_remove("MAKELEVEL");
        if let Some(user) = user {
            user.apply_to(&mut command);
        }
        let memory = memory.max(Limits::USUAL_MEMORY).saturating_mul(MEMORY_FACTOR);
        let run = process::run(command, None, Limits { time, output: OUTPUT_LIMIT, memory })?;
        Ok(Self { output: [run.stdout, run.stderr].concat(), ending: run.ending })
    }

    pub fn has_failed(&self) -> bool {
        self.ending != Ending::Exited(0)
    }

    /// Whether a compiler found the source, and refused it.
    pub fn has_compile_error(&self) -> bool {
        // A full disk, too, is reported as an error at a place in the source.
        let is_the_source_s = |line| process::machine_fault(line, Path::new("")).is_none();
        self.output.lines().filter(|line| is_compile_error(line)).any(is_the_source_s)
    }

    /// How it ended and the end of its output, made safe to show. The first error is often the
    /// cause of the rest, so it is kept however many follow.
    pub fn summary(&self) -> String {
        const FIRST_LINES: usize = 10;
        const LAST_LINES: usize = 20;
        const LONGEST_LINE: usize = 300;
        let mut lines: Vec<_> =
            self.output.lines().filter(|it| !it.trim_ascii().is_empty()).collect();
        let last = lines.split_off(lines.len().saturating_sub(LAST_LINES));
        let from_error = lines.iter().copied().skip_while(|line| !is_compile_error(line));
        let mut shown: Vec<_> = from_error.take(FIRST_LINES + 1).collect();
        if let Some(gap) = shown.get_mut(FIRST_LINES) {
            *gap = b"...";
        }
        let safe = |line: &[u8]| harmless(&line[..line.len().min(LONGEST_LINE)].replace("\t", " "));
        let text: Vec<_> = shown.into_iter().chain(last).map(safe).collect();
        let errors = if self.has_failed() { "" } else { ", but with errors" };
        format!("The build {}{errors}.\n{}", self.ending, text.join("\n")).trim_end().into()
    }
}

/// As `lexer.c:12:5: error: ...`, `Main.java:12: error: ...`, or a linker's complaint of a name.
fn is_compile_error(line: &[u8]) -> bool {
    const LINKER_S: [&str; 4] = [
        "undefined reference to",
        "multiple definition of",
        "Undefined symbols",
        "duplicate symbol",
    ];
    if LINKER_S.iter().any(|words| line.contains_str(words)) {
        return true;
    }
    let place = line.split_once_str(": error").or_else(|| line.split_once_str(": fatal error"));
    let last_part = place.and_then(|(place, _)| place.rsplit_once_str(":"));
    last_part.is_some_and(|(_, number)| number.iter().all(u8::is_ascii_digit))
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

#[cfg(test)]
mod tests {
    use super::*;

    fn failed(output: &str) -> Build {
        Build { output: output.into(), ending: Ending::Exited(1) }
    }

    #[test]
    fn a_compile_error_has_a_place_in_the_source() {
        assert!(failed("Main.java:12: error: ';' expected").has_compile_error());
        assert!(failed("a.c:1:10: fatal error: a.h: No such file").has_compile_error());
        assert!(!failed("a.c:1:10: fatal error: stdio.h: No such file").has_compile_error());
        assert!(!failed("cc: error: given.o: No such file").has_compile_error());
        assert!(!failed("make: *** [Makefile:2: lexer] Error 1").has_compile_error());
    }

    #[test]
    fn the_first_error_is_shown_however_many_follow() {
        let errors: String = (1..100).map(|line| format!("a.c:{line}:1: error: no\n")).collect();
        let summary = failed(&format!("cc a.c\n{errors}")).summary();
        assert!(summary.starts_with("The build exited with status 1.\na.c:1:1"), "{summary}");
        assert!(summary.contains("\n...\na.c:80:1") && summary.lines().count() == 32, "{summary}");
    }
}
