//! The notices that the page must carry for the libraries in it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::checkout::build_output;
use crate::toolchain::BROWSER;

/// The first that a library has is taken, so where it offers a choice, the page takes MIT's.
const LICENCE_FILES: [&str; 5] =
    ["LICENSE-MIT", "LICENSE-MIT.md", "LICENSE", "LICENSE.md", "LICENSE-ZLIB.md"];
/// Terms that hold as well, such as Unicode's for its data.
const FURTHER_FILES: [&str; 2] = ["LICENSE-UNICODE", "NOTICE"];

/// Rust's own library comes with the compiler, and has no package to read this from.
const RUST: &str = "The Rust standard library\n\nCopyright (c) The Rust Project Contributors\n\n\
                    Under the MIT licence, whose terms are given below.";

/// A library's name, and the folder that holds its licence.
type Library = (String, PathBuf);

/// The notices of these npm packages and of the page's crates. Each text stands once, under the
/// names of all the libraries that have it.
pub fn notices(npm_packages: impl Iterator<Item = Library>) -> Result<String> {
    let mut names_by_notice = BTreeMap::<String, Vec<String>>::new();
    for (name, folder) in npm_packages.chain(crates()?) {
        let notice = notice_in(&folder).with_context(|| format!("{name} has no licence file"))?;
        names_by_notice.entry(notice).or_default().push(name);
    }
    let sections =
        names_by_notice.iter().map(|(notice, names)| format!("{}\n\n{notice}", names.join(", ")));
    let all: Vec<_> = [RUST.into()].into_iter().chain(sections).collect();
    Ok(all.join("\n\n----------\n\n"))
}

fn notice_in(folder: &Path) -> Option<String> {
    let read = |name| Some(fs::read_to_string(folder.join(name)).ok()?.trim().replace('\r', ""));
    let mut texts = vec![LICENCE_FILES.into_iter().find_map(read)?];
    texts.extend(FURTHER_FILES.into_iter().filter_map(read));
    Some(texts.join("\n\n"))
}

/// The crates from outside the workspace that are compiled into the module.
fn crates() -> Result<Vec<Library>> {
    let cargo = |words: String| build_output(Command::new(env!("CARGO")).args(words.split(' ')));
    let tree = String::from_utf8(cargo(format!(
        "tree --locked --package playground --edges normal,no-proc-macro --prefix none \
         --target {BROWSER}"
    ))?)?;
    let metadata: Value = serde_json::from_slice(&cargo(format!(
        "metadata --locked --format-version 1 --filter-platform {BROWSER}"
    ))?)?;
    let in_page = |package: &Value| {
        let field = |key| package[key].as_str();
        let (name, version, _registry) = (field("name")?, field("version")?, field("source")?);
        let line_start = [name, &format!("v{version}")];
        tree.lines().find(|line| line.split(' ').take(2).eq(line_start))?;
        Some((name.into(), Path::new(field("manifest_path")?).parent()?.into()))
    };
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let crates: Vec<_> = packages.filter_map(in_page).collect();
    ensure!(!crates.is_empty(), "cargo tree names none of the playground's libraries");
    Ok(crates)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_notice_is_the_mit_licence_and_any_further_terms() {
        let folder = tempfile::tempdir().unwrap();
        let write = |name: &str| fs::write(folder.path().join(name), format!("{name}\n")).unwrap();
        write("LICENSE-APACHE");
        assert_eq!(notice_in(folder.path()), None);
        ["LICENSE", "LICENSE-MIT", "LICENSE-UNICODE"].into_iter().for_each(write);
        assert_eq!(notice_in(folder.path()).unwrap(), "LICENSE-MIT\n\nLICENSE-UNICODE");
    }
}
