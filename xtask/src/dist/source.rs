//! `dist --source`: one lexer's source, as a workspace that builds with no network.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use walkdir::WalkDir;

use super::archive::Entry;
use super::{readme, vendor};
use crate::checkout;

/// The libraries that every lexer and its tests are built on.
const SHARED_CRATES: [&str; 2] = ["lexcore", "lextest"];
/// What is taken from a crate's folder. That leaves out any program that `make` has put there.
const PARTS_OF_A_CRATE: [&str; 4] = ["Cargo.toml", "src", "tests", "examples"];
/// The tables of the workspace's manifest that are taken whole.
const SHARED_TABLES: [&str; 4] =
    ["[workspace.package]", "[workspace.lints.rust]", "[profile.release]", "[profile.lexers]"];

/// The files of the archive, each under the folder `top`.
pub fn entries(program: &str, top: &str) -> Result<Vec<Entry>> {
    let stage = tempfile::tempdir()?;
    assemble(program, stage.path())?;
    vendor::add(program, stage.path())?;
    let mut entries = Vec::new();
    for file in files_under(stage.path(), "")? {
        let bytes = fs::read(stage.path().join(&file))?;
        let mode = if bytes.starts_with(b"#!/") { 0o755 } else { 0o644 };
        entries.push(Entry { path: format!("{top}/{file}"), mode, bytes });
    }
    Ok(entries)
}

/// Puts all but the dependencies in `stage`, at the paths that they have in the checkout.
fn assemble(program: &str, stage: &Path) -> Result<()> {
    let readme = readme::of(program, &read(&format!("docs/lexers/{program}.md"))?);
    let mut parts = readme.linked_files;
    parts.extend(["Cargo.lock", "mk", ".cargo/link-statically"].map(String::from));
    parts.push(format!("testdata/{program}"));
    let mut manifests = String::new();
    for name in SHARED_CRATES.into_iter().chain([program]) {
        let paths = PARTS_OF_A_CRATE.iter().map(|part| format!("crates/{name}/{part}"));
        parts.extend(paths.filter(|path| checkout::root().join(path).exists()));
        manifests += &read(&format!("crates/{name}/Cargo.toml"))?;
    }
    for part in parts {
        for file in files_under(checkout::root(), &part)? {
            let copy = stage.join(&file);
            fs::create_dir_all(copy.parent().unwrap_or(stage))?;
            fs::copy(checkout::root().join(&file), copy)?;
        }
    }

    let makefile = read(&format!("crates/{program}/Makefile"))?;
    fs::write(stage.join("Makefile"), makefile.replace("ROOT := ../..", "ROOT := ."))?;
    fs::write(stage.join("Cargo.toml"), workspace_manifest(&read("Cargo.toml")?, &manifests))?;
    Ok(fs::write(stage.join("README.md"), readme.text)?)
}

/// The checkout's manifest, cut down to what the crates with these `manifests` use.
fn workspace_manifest(whole: &str, manifests: &str) -> String {
    let is_used = |dependency: &str| {
        let name = dependency.split(' ').next();
        manifests.lines().any(|line| line.split([' ', '.']).next() == name)
    };
    let mut manifest = String::from("[workspace]\nresolver = \"3\"\nmembers = [\"crates/*\"]\n");
    let mut table = "";
    for line in whole.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let is_heading = line.starts_with('[');
        if is_heading {
            table = line;
        }
        let is_wanted = match table {
            "[workspace.dependencies]" => is_heading || is_used(line),
            _ => SHARED_TABLES.contains(&table),
        };
        if is_wanted {
            manifest.extend([if is_heading { "\n" } else { "" }, line, "\n"]);
        }
    }
    manifest
}

/// The files in or at `root/part`, each as a path from `root` with `/` between its names.
fn files_under(root: &Path, part: &str) -> Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(root.join(part)).sort_by_file_name() {
        let entry = entry?;
        if !entry.file_type().is_dir() {
            let path = entry.path().strip_prefix(root)?.to_string_lossy();
            files.push(path.replace(std::path::MAIN_SEPARATOR, "/"));
        }
    }
    Ok(files)
}

fn read(path: &str) -> Result<String> {
    fs::read_to_string(checkout::root().join(path)).with_context(|| format!("cannot read {path}"))
}

#[cfg(test)]
mod tests {
    use lexgrade_courses::Course;

    use super::*;

    #[test]
    fn an_archive_holds_its_own_lexer_and_names_no_other_program() {
        let programs = Course::ALL.map(Course::program);
        for program in programs {
            let stage = tempfile::tempdir().unwrap();
            assemble(program, stage.path()).unwrap();
            let files = files_under(stage.path(), "").unwrap();
            for folder in [format!("crates/{program}/tests/"), format!("testdata/{program}/")] {
                assert!(files.iter().any(|file| file.starts_with(&folder)), "{folder}");
            }
            let mut text = files.join("\n");
            for file in ["Cargo.toml", "Makefile", "README.md", "mk/build.mk", "mk/one_lexer.mk"] {
                text += &fs::read_to_string(stage.path().join(file)).unwrap();
            }
            for other in programs.into_iter().chain(["lexgrade"]) {
                assert_eq!(text.contains(other), other == program, "{other} in {program}");
            }
        }
    }
}
