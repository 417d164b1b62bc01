//! Which folders are submissions, and what each is called in the results.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::results::{self, Results};
use crate::visible;

pub struct Submission {
    /// Its place in the order of the names.
    pub number: usize,
    /// The student's own folder, which is only ever read.
    pub original: PathBuf,
    /// Fit to show, and like no other.
    pub name: String,
    /// Its folder among the results.
    pub folder: String,
}

pub struct Roster {
    pub folders: Vec<PathBuf>,
    /// What a TA might have taken for a submission, and why it is none.
    pub passed_over: Vec<(PathBuf, &'static str)>,
}

impl Roster {
    /// `dir` and `out` are canonical.
    pub fn of(dir: &Path, out: &Path) -> Result<Self> {
        ensure!(dir != out, "the results would go into the submissions; choose another --out");
        let paths = fs::read_dir(dir).and_then(|all| all.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> =
            paths.with_context(|| format!("cannot read {}", visible::path(dir)))?;
        paths.retain(|path| !is_hidden(path) && !path.ends_with("__MACOSX"));
        paths.sort_by_cached_key(|path| (path.to_string_lossy().to_lowercase(), path.clone()));

        let mut roster = Self { folders: Vec::new(), passed_over: Vec::new() };
        for path in paths {
            let real = path.canonicalize().unwrap_or_else(|_| path.clone());
            if !real.is_dir() {
                roster.passed_over.push((path, "it is not a folder"));
            } else if dir.starts_with(&real) {
                roster.passed_over.push((path, "it leads back to the whole class"));
            } else if out.starts_with(&real) {
                ensure!(
                    holds_only_results(&real, out),
                    "the results would go into the submission {}; choose another --out",
                    visible::path(&path)
                );
            } else if holds_other_results(&real) {
                roster.passed_over.push((path, "it holds the results of another run"));
            } else {
                roster.folders.push(path);
            }
        }
        ensure!(!roster.folders.is_empty(), "found no folder to mark in {}", visible::path(dir));
        Ok(roster)
    }

    pub fn submissions(self, dir: &Path, results: &Results) -> Vec<Submission> {
        let own_names = || self.folders.iter().map(|path| path.file_name().unwrap_or_default());
        let names = own_names().map(|name| visible::path(name.as_ref())).collect();
        let names = made_distinct(names, |name| name.into(), |_| false);

        let ignores_case = results.ignores_case();
        let folders = made_distinct(
            own_names().map(|name| name.to_string_lossy().into()).collect(),
            |name| if ignores_case { name.to_lowercase() } else { name.into() },
            |name| results::is_reserved(name) || dir.starts_with(results.root().join(name)),
        );
        let all = self.folders.into_iter().zip(names).zip(folders).enumerate();
        all.map(|(number, ((original, name), folder))| Submission {
            number,
            original,
            name,
            folder,
        })
        .collect()
    }
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

fn holds_results(folder: &Path) -> bool {
    folder.join(results::LEDGER).is_file()
}

/// As `marks` does after a run into `marks/week1`.
fn holds_other_results(folder: &Path) -> bool {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let entries: Vec<_> = entries.filter(|path| !is_hidden(path)).collect();
    holds_results(folder) || !entries.is_empty() && entries.iter().all(|path| holds_results(path))
}

/// Whether `folder` has nothing in it but results, and the empty way to `out`.
fn holds_only_results(folder: &Path, out: &Path) -> bool {
    holds_results(folder)
        || fs::read_dir(folder).into_iter().flatten().flatten().all(|entry| {
            let path = entry.path();
            is_hidden(&path)
                || holds_results(&path)
                || out.starts_with(&path) && holds_only_results(&path, out)
        })
}

/// Adds a number to each name that is reserved, or whose `key` an earlier one has.
fn made_distinct(
    mut names: Vec<String>,
    key: impl Fn(&str) -> String,
    is_reserved: impl Fn(&str) -> bool,
) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut claim = |name: &str| !is_reserved(name) && taken.insert(key(name));
    let clashes: Vec<_> = names.iter_mut().filter(|name| !claim(name)).collect();
    for name in clashes {
        let mut numbered = (2..).map(|number| format!("{name} ({number})"));
        *name = numbered.find(|name| claim(name)).expect("the numbers have no end");
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_that_clashes_gets_a_number_that_is_free() {
        let names = ["Ann", "ann", "ann (2)", "Index.html"].map(String::from).into();
        let distinct = made_distinct(names, str::to_lowercase, results::is_reserved);
        assert_eq!(distinct, ["Ann", "ann (3)", "ann (2)", "Index.html (2)"]);
    }
}
