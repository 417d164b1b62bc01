//! Ways to run the program.

use std::path::Path;
use std::process::Command;

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// The status, standard output and standard error of a real run in `folder`.
pub fn lexgrade(folder: &Path, args: &[&str]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgrade"));
    let output = command.args(args).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

pub fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }
    folder
}

/// Both streams of a script that must succeed.
#[cfg(unix)]
#[track_caller]
pub fn shell(folder: &Path, script: &str, args: &[&str]) -> String {
    let mut command = Command::new("sh");
    command.args(["-ec", script, "sh"]).args(args).current_dir(folder);
    let output = command.output().unwrap();
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{script}: {}\n{said}", output.status);
    said
}

/// A shell command that is our `program`, to which a script adds its arguments.
#[cfg(unix)]
pub fn reference(program: &str) -> String {
    format!("'{}' reference {program} --", env!("CARGO_BIN_EXE_lexgrade"))
}

/// Waits for another process to bring something about.
#[cfg(unix)]
pub fn eventually<T>(mut look: impl FnMut() -> Option<T>) -> T {
    let found = (0..12_000).find_map(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        look()
    });
    found.expect("it did not happen in two minutes")
}
