//! Ways to run the programs.

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use lexgrade_courses::Course;
pub use lextest::{folder_with, text};

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// The path of a course's program, as a debug build.
pub fn program(course: Course) -> PathBuf {
    #[cfg(unix)]
    use std::os::unix::fs::symlink;
    #[cfg(windows)]
    use std::os::windows::fs::symlink_file as symlink;

    let any_lexer = Path::new(env!("CARGO_BIN_EXE_any_lexer"));
    let folder = any_lexer.with_file_name("any_lexer_links");
    let link = folder.join(course.program()).with_extension(std::env::consts::EXE_EXTENSION);
    // Another test may have made it already.
    let made = std::fs::create_dir_all(&folder)
        .and_then(|()| symlink(Path::new("..").join(any_lexer.file_name().unwrap()), &link));
    assert!(link.exists(), "{made:?}");
    link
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
    assert_eq!((run.ending, &*text(&run.stderr)), (lexgrade_run::Ending::Exited(0), ""));
    text(&run.stdout)
}
