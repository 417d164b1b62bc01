//! `cargo xtask dist`: an archive of the six programs, their manual pages and the playground.

use std::env::consts::{ARCH, OS};
use std::fs;
use std::io::{Cursor, Write};
use std::path::PathBuf;

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;
use lexgrade_courses::Course;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::toolchain::{self, Toolchain};
use crate::{checkout, manual, playground};

#[derive(clap::Args)]
pub struct Options {
    /// The system to build for, such as x86_64-pc-windows-gnu [default: this one]
    #[arg(long, value_name = "TRIPLE")]
    target: Option<String>,
}

struct Entry {
    path: String,
    mode: u32,
    bytes: Vec<u8>,
}

pub fn run(options: &Options) -> Result<()> {
    let (system, programs) = match &options.target {
        Some(target) => (target.clone(), Toolchain::find(target)?.build()?),
        None => (format!("{ARCH}-{OS}"), build_for_this_system()?),
    };
    let name = format!("reference-lexers-{}-{system}", env!("CARGO_PKG_VERSION"));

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

fn tar_gz(entries: &[Entry]) -> Result<Vec<u8>> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::default()));
    let now = std::time::UNIX_EPOCH.elapsed()?.as_secs();
    for Entry { path, mode, bytes } in entries {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        header.set_mode(*mode);
        header.set_mtime(now);
        header.set_uid(0);
        header.set_gid(0);
        archive.append_data(&mut header, path, &bytes[..])?;
    }
    Ok(archive.into_inner()?.finish()?)
}

fn zip(entries: &[Entry]) -> Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for Entry { path, mode, bytes } in entries {
        archive.start_file(path, SimpleFileOptions::default().unix_permissions(*mode))?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

#[cfg(test)]
mod tests {
    use std::io::read_to_string;

    use super::*;

    const PATH: &str = "name/bin/spike1";

    fn entries() -> [Entry; 1] {
        [Entry { path: PATH.into(), mode: 0o755, bytes: b"a program".into() }]
    }

    #[test]
    fn a_tar_gives_back_a_program_that_can_be_run() {
        let bytes = tar_gz(&entries()).unwrap();
        let mut archive = tar::Archive::new(flate2::read::GzDecoder::new(&bytes[..]));
        let file = archive.entries().unwrap().next().unwrap().unwrap();
        assert_eq!((&*file.path_bytes(), file.header().mode().unwrap()), (PATH.as_bytes(), 0o755));
        assert_eq!(read_to_string(file).unwrap(), "a program");
    }

    #[test]
    fn a_zip_gives_back_a_program() {
        let mut archive = zip::ZipArchive::new(Cursor::new(zip(&entries()).unwrap())).unwrap();
        assert_eq!(read_to_string(archive.by_name(PATH).unwrap()).unwrap(), "a program");
    }
}
