//! Builds our program and its peers.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::checkout::{self, build_step};
use lexgrade::courses::Course;

pub struct Contestant {
    pub name: &'static str,
    program: PathBuf,
    folder: PathBuf,
}

impl Contestant {
    /// Nothing can print a listing faster than a program that has it ready.
    pub fn floor(folder: &Path) -> Self {
        Self { name: "cat", program: "cat".into(), folder: folder.into() }
    }

    pub fn command(&self, input: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.arg(input).current_dir(&self.folder);
        command
    }
}

/// Ours, and then its peers. They run in `folder`.
pub fn all(course: Course, folder: &Path) -> Result<Vec<Contestant>> {
    let mut programs = vec![(course.program(), checkout::make(course)?), ("logos", logos(course)?)];
    if course == Course::Spike1 {
        for (tool, flag, source) in [("re2c", "-b", "spike1.re"), ("flex", "-Cf", "spike1.l")] {
            if Command::new(tool).arg("--version").output().is_ok() {
                programs.push((tool, through_c(tool, flag, source, folder)?));
            } else {
                eprintln!("skipping {tool}: it is not installed (Debian package {tool})");
            }
        }
    }
    let contestant = |(name, program)| Contestant { name, program, folder: folder.into() };
    Ok(programs.into_iter().map(contestant).collect())
}

fn logos(course: Course) -> Result<PathBuf> {
    let name = format!("{}_logos", course.program());
    let build = ["build", "--locked", "--release", "--package", "peers", "--bin", &name];
    build_step(Command::new(env!("CARGO")).args(build))?;
    Ok(checkout::target().join("release").join(name))
}

fn through_c(tool: &str, flag: &str, source: &str, folder: &Path) -> Result<PathBuf> {
    let program = folder.join(tool);
    let generated = program.with_extension("c");
    let source = Path::new("xtask/peers/c").join(source);
    build_step(Command::new(tool).args([flag, "-o"]).arg(&generated).arg(source))?;
    build_step(Command::new("cc").args(["-O3", "-o"]).arg(&program).arg(&generated))?;
    Ok(program)
}
