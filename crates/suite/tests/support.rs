//! Ways to run the programs.

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use bstr::ByteSlice;
use lexgrade::courses::Course;

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// The path of a course's program, as a debug build.
pub fn program(course: Course) -> PathBuf {
    // Cargo builds no other package's programs for a test, so they are asked for here.
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
        let packages = Course::ALL.map(|course| format!("--package={}", course.program()));
        let mut cargo = Command::new(env!("CARGO"));
        let built = cargo.args(["build", "--locked"]).args(packages).output().unwrap();
        assert!(built.status.success(), "{}", text(&built.stderr));
        // This test is FOLDER/deps/TEST.
        std::env::current_exe().unwrap().ancestors().nth(2).unwrap().into()
    });
    FOLDER.join(course.program())
}

/// A command with all three streams piped.
pub fn command(course: Course) -> Command {
    let mut command = Command::new(program(course));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The status, standard output and standard error of a real run in `folder`.
pub fn execute(
    course: Course,
    folder: &Path,
    args: &[impl AsRef<OsStr>],
    stdin: &str,
) -> (i32, String, String) {
    let mut child = command(course).args(args).current_dir(folder).spawn().unwrap();
    // A program that has no use for its input may be gone already.
    let _ = child.stdin.take().unwrap().write_all(stdin.as_bytes());
    let output = child.wait_with_output().unwrap();
    (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
}

/// The listing of `input`, from a run inside this process that must have nothing else to say.
pub fn listing(course: Course, args: &[&str], input: impl AsRef<[u8]>) -> String {
    let run = course.run(args, input.as_ref());
    assert_eq!((run.ending, &*text(&run.stderr)), (lexgrade::process::Ending::Exited(0), ""));
    text(&run.stdout)
}

/// A byte that is not UTF-8 is written as `\xFF`.
pub fn text(bytes: &[u8]) -> String {
    let chunks = ByteSlice::utf8_chunks(bytes);
    chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_bytes())).collect()
}

pub fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    folder
}
