//! `cargo xtask dist`: an archive of the six programs, their manual pages and the playground, or of
//! one lexer's source.

mod archive;
mod readme;
mod source;
mod vendor;

use std::env::consts::{ARCH, OS};
use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use lexgrade_courses::Course;

use crate::toolchain::{self, Toolchain};
use crate::{checkout, manual, playground};
use archive::{Entry, tar_gz, zip};

const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(clap::Args)]
pub struct Options {
    /// The system to build for, such as x86_64-pc-windows-gnu [default: this one]
    #[arg(long, value_name = "TRIPLE")]
    target: Option<String>,
    /// Pack the source of this one lexer instead, to be built with make and no network
    #[arg(long, value_name = "PROGRAM", conflicts_with = "target")]
    source: Option<Course>,
}

pub fn run(options: &Options) -> Result<()> {
    match options.source {
        Some(course) => pack_source(course.program()),
        None => pack_programs(options.target.as_deref()),
    }
}

fn pack_source(program: &str) -> Result<()> {
    let name = format!("{program}-{VERSION}");
    let archive = tar_gz(&source::entries(program, &name)?)?;
    checkout::publish("dist", &format!("{name}.tar.gz"), &archive)
}

fn pack_programs(target: Option<&str>) -> Result<()> {
    let (system, programs) = match target {
        Some(target) => (target.into(), Toolchain::find(target)?.build()?),
        None => (format!("{ARCH}-{OS}"), build_for_this_system()?),
    };
    let name = format!("reference-lexers-{VERSION}-{system}");

    let mut entries = Vec::new();
    for program in programs {
        let path = format!("{name}/bin/{}", program.file_name().unwrap_or_default().display());
        entries.push(Entry { path, mode: 0o755, bytes: fs::read(program)? });
    }
    for (file, page) in manual::pages()? {
        let path = format!("{name}/share/man/man1/{file}");
        entries.push(Entry { path, mode: 0o644, bytes: page.into() });
    }
    match playground::page() {
        Ok(page) => {
            let path = format!("{name}/share/reference-lexers/playground.html");
            entries.push(Entry { path, mode: 0o644, bytes: page.into() });
        }
        Err(error) => eprintln!("xtask: the archive will have no playground: {error:#}"),
    }
    let (extension, archive) = match system.contains("windows") {
        true => ("zip", zip(&entries)?),
        false => ("tar.gz", tar_gz(&entries)?),
    };

    checkout::publish("dist", &format!("{name}.{extension}"), &archive)
}

fn build_for_this_system() -> Result<Vec<PathBuf>> {
    if cfg!(windows) {
        return Toolchain::find(&toolchain::host()?)?.build();
    }
    checkout::make_goals(&["all", "lexgrade"])?;
    let programs = Course::ALL.map(Course::program).into_iter().chain(["lexgrade"]);
    Ok(programs.map(checkout::made).collect())
}
