//! The checkout that this tool was built from.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};
use lexcore::toolkit::harmless;

use lexgrade::course::Course;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the workspace")
}

pub fn target() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Brings a course's program up to date just as users build it, and returns its path.
pub fn make(course: Course) -> Result<PathBuf> {
    build_step(Command::new("make").arg(course.program()))?;
    Ok(root().join(course.program()))
}

/// Runs a build tool in the root. It is heard from only if it fails.
pub fn build_step(command: &mut Command) -> Result<()> {
    let tool = command.get_program().display().to_string();
    let output =
        command.current_dir(root()).output().with_context(|| format!("cannot run {tool}"))?;
    if !output.status.success() {
        let lines: Vec<_> = output.stderr.split(|&byte| byte == b'\n').map(harmless).collect();
        bail!("{tool} failed:\n{}", lines.join("\n"));
    }
    Ok(())
}
