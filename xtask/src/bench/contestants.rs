//! Builds the programs that ours are measured against.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use lexgrade_courses::Course;

use crate::checkout::{self, build_step};

const C_SOURCES: &str = "xtask/peers/c";

/// The programs that print a course's listing, by name. Those in C are left in `folder`.
pub fn peers(course: Course, folder: &Path) -> Result<Vec<(&'static str, PathBuf)>> {
    let mut peers = vec![("logos", in_rust(&format!("{}_logos", course.program()))?)];
    if course == Course::Spike1 {
        for (tool, flag, source) in [("re2c", "-b", "spike1.re"), ("flex", "-Cf", "spike1.l")] {
            if Command::new(tool).arg("--version").output().is_err() {
                eprintln!("skipping {tool}: it is not installed (Debian package {tool})");
                continue;
            }
            let generated = folder.join(tool).with_extension("c");
            let source = Path::new(C_SOURCES).join(source);
            build_step(Command::new(tool).args([flag, "-o"]).arg(&generated).arg(source))?;
            peers.push((tool, in_c(&generated, folder.join(tool))?));
        }
    }
    Ok(peers)
}

/// The program that times our libraries and logos.
pub fn libraries() -> Result<PathBuf> {
    in_rust("libraries")
}

/// A C program that only copies its file.
pub fn copier(folder: &Path) -> Result<PathBuf> {
    in_c(&Path::new(C_SOURCES).join("copy.c"), folder.join("copy"))
}

fn in_rust(name: &str) -> Result<PathBuf> {
    let build = ["build", "--locked", "--release", "--package", "peers", "--bin", name];
    build_step(Command::new(env!("CARGO")).args(build))?;
    Ok(checkout::target().join("release").join(name))
}

fn in_c(source: &Path, program: PathBuf) -> Result<PathBuf> {
    build_step(Command::new("cc").args(["-O3", "-o"]).arg(&program).arg(source))?;
    Ok(program)
}
