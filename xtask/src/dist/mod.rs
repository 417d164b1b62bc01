//! `cargo xtask dist`: an archive of the five programs and their manual pages.

mod manual;

use std::env::consts::{ARCH, OS};
use std::fs::{self, File};

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::checkout;
use lexgrade::course::Course;
use lexgrade::visible;

/// The pages of `docs/` that hold for all five, and end each program's manual page.
const SHARED_PAGES: [&str; 3] = ["command-line", "check", "json"];

pub fn run() -> Result<()> {
    let name = format!("reference-lexers-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION"));
    let mut files = Vec::new();
    for course in Course::ALL {
        let program = course.program();
        files.push((format!("bin/{program}"), 0o755, fs::read(checkout::make(course)?)?));
        files.push((
            format!("share/man/man1/{program}.1"),
            0o644,
            manual_page(course)?.into_bytes(),
        ));
    }

    let folder = checkout::target().join("dist");
    fs::create_dir_all(&folder)?;
    let path = folder.join(format!("{name}.tar.gz"));
    let mut archive =
        tar::Builder::new(GzEncoder::new(File::create(&path)?, Compression::default()));
    let now = std::time::UNIX_EPOCH.elapsed()?.as_secs();
    for (file, mode, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        header.set_mode(mode);
        header.set_mtime(now);
        header.set_uid(0);
        header.set_gid(0);
        archive.append_data(&mut header, format!("{name}/{file}"), &bytes[..])?;
    }
    archive.into_inner()?.finish()?;
    println!("{}", visible::path(&path));
    Ok(())
}

fn manual_page(course: Course) -> Result<String> {
    let read = |page| fs::read_to_string(checkout::root().join(format!("docs/{page}.md")));
    let pages: Result<Vec<_>, _> =
        [course.program()].into_iter().chain(SHARED_PAGES).map(read).collect();
    Ok(manual::from_markdown(course.program(), &pages?.join("\n")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_program_has_a_manual_page_that_names_it_and_all_its_options() {
        for course in Course::ALL {
            let page = manual_page(course).unwrap().replace(r"\-", "-");
            assert!(page.contains(&format!(".SH NAME\n{} - ", course.program())), "{page}");
            let help = String::from_utf8(course.run(["--help"], b"").stdout).unwrap();
            for option in help.split_whitespace().filter(|word| word.starts_with("--")) {
                assert!(page.contains(option), "{option}");
            }
        }
    }
}
