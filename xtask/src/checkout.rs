//! The checkout that this tool was built from.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use lexgrade_courses::Course;
use lexgrade_run::visible;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the workspace")
}

pub fn target() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Writes a file into a folder of [`target`], and prints its path.
pub fn publish(folder: &str, name: &str, bytes: &[u8]) -> Result<()> {
    let folder = target().join(folder);
    let path = folder.join(name);
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(&path, bytes))
        .with_context(|| format!("cannot write {}", visible::path(&path)))?;
    println!("{}", visible::path(&path));
    Ok(())
}

/// Brings a course's program up to date just as users build it, and returns its path.
pub fn make(course: Course) -> Result<PathBuf> {
    make_goals(&[course.program()])?;
    Ok(made(course.program()))
}

pub fn make_goals(goals: &[&str]) -> Result<()> {
    build_step(Command::new("make").arg("--no-print-directory").args(goals))
}

/// Where `make` leaves a program.
pub fn made(program: &str) -> PathBuf {
    root().join(format!("{program}{EXE_SUFFIX}"))
}

/// Runs a build tool in the root. All that it says goes to standard error, as it says it.
pub fn build_step(command: &mut Command) -> Result<()> {
    build_output(command.stdout(io::stderr())).map(drop)
}

/// Runs a build tool in the root for its standard output, while its progress shows.
pub fn build_output(command: &mut Command) -> Result<Vec<u8>> {
    let tool = command.get_program().display().to_string();
    let Output { status, stdout, .. } = (command.current_dir(root()).stderr(io::stderr()).output())
        .with_context(|| format!("cannot run {tool}"))?;
    ensure!(status.success(), "{tool} failed");
    Ok(stdout)
}
