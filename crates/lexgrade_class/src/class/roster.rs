//! Who is in a download, and what each of them handed in.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use lexgrade_run::file_kind::is_clutter;
use lexgrade_run::visible;

use super::download::Download;
use super::results;
use super::site::{Account, Label, is_export, is_index};
use super::uploads::{Upload, gather};
use crate::hand_in::archive::is_archive;
use crate::hand_in::{HandIn, name_of, visible_entries};

const WHAT_IS_WANTED: &str = "DIR should be the download from Canvas, Moodle, D2L or Gradescope, \
    or hold a folder for each student.";

pub struct Submission {
    /// That of their folder, if they have one. Two may share it, and it may not be fit to show.
    pub name: String,
    pub account: Option<Account>,
    pub hand_in: HandIn,
}

#[derive(Default)]
pub struct Roster {
    /// In the order of their names.
    pub submissions: Vec<Submission>,
    /// The name of what a TA might have taken for a submission, and why it is none.
    pub passed_over: Vec<(String, &'static str)>,
}

impl Roster {
    /// `out` and `tests`, the folder of the course's tests, are canonical.
    pub fn of(download: &Download, out: &Path, tests: Option<&Path>) -> Result<Self> {
        let (dir, shown) = (&download.folder, visible::path(&download.name));
        ensure!(dir != out, "the results would go into the submissions; choose another --out");
        let paths = visible_entries(dir).with_context(|| format!("cannot read {shown}"))?;
        let names: Vec<_> = paths.iter().map(|path| name_of(path).to_string_lossy()).collect();

        let mut roster = Self::default();
        let (mut uploads, mut archives) = (Vec::new(), Vec::new());
        for (path, name) in paths.iter().zip(&names) {
            if holds_out(path, dir, out)? {
                continue;
            } else if let Some(why) = why_not_work(path, dir, tests) {
                roster.passed_over.push((visible::path(name_of(path)), why));
            } else if let Some(label) = Label::of(name, path.is_dir()) {
                uploads.push(Upload { path, label });
            } else if path.is_dir() {
                ensure!(!is_a_download(path), too_high(&download.name, name_of(path)));
                roster.add(name, None, vec![(path.clone(), PathBuf::new())]);
            } else if is_archive(path) {
                archives.push(path);
            } else if !is_index(name) {
                roster.passed_over.push((visible::path(name_of(path)), "it is not a folder"));
            }
        }
        roster.add_uploads(uploads);
        roster.add_archives(&archives, &download.name)?;

        if roster.submissions.is_empty() {
            let found = visible::list(paths.iter().map(|path| visible::path(name_of(path))));
            let found = if paths.is_empty() { "is empty".into() } else { format!("holds {found}") };
            bail!(
                "found no folder to mark in {shown}, which {found}\n{WHAT_IS_WANTED} \
                 For one student's work, run lexgrade grade in their folder."
            );
        }
        roster.submissions.sort_by_cached_key(|it| (it.name.to_lowercase(), it.name.clone()));
        Ok(roster)
    }

    fn add(&mut self, name: &str, account: Option<Account>, parts: Vec<(PathBuf, PathBuf)>) {
        let hand_in = HandIn { parts, notes: Vec::new() };
        self.submissions.push(Submission { name: name.into(), account, hand_in });
    }

    fn add_uploads(&mut self, mut uploads: Vec<Upload>) {
        while let Some(first) = uploads.first() {
            let (account, first_path) = (first.label.account.clone(), first.path);
            let is_a_folder = first.label.file.is_empty();
            let hand_in =
                gather(uploads.extract_if(.., |it| it.label.account == account).collect());
            let folder = match hand_in.parts.first() {
                Some((path, own_name)) => own_name.as_os_str().is_empty().then_some(&**path),
                None => is_a_folder.then_some(first_path),
            };
            let name =
                folder.map_or(account.name.clone(), |it| name_of(it).to_string_lossy().into());
            self.submissions.push(Submission { name, account: Some(account), hand_in });
        }
    }

    /// `ann.zip` and `bo.tgz` are a class. But beside other submissions, an archive is more often
    /// the download itself, and so is one that is all alone.
    fn add_archives(&mut self, archives: &[&PathBuf], dir: &Path) -> Result<()> {
        if !self.submissions.is_empty() {
            let why = "it is not a folder. If it is a student's work, put it in one";
            self.passed_over.extend(archives.iter().map(|it| (visible::path(name_of(it)), why)));
            return Ok(());
        } else if let [lone] = archives {
            bail!(too_high(dir, name_of(lone)));
        }
        for archive in archives {
            let stem = archive.file_stem().unwrap_or_default().to_string_lossy();
            let parts = vec![(archive.to_path_buf(), name_of(archive).into())];
            self.add(stem.strip_suffix(".tar").unwrap_or(&stem), None, parts);
        }
        Ok(())
    }
}

/// What to tell a TA whose `dir` holds `inner`, which seems to be the class.
pub fn too_high(dir: &Path, inner: &Path) -> String {
    let [dir, name, path] = [dir, inner, &dir.join(inner)].map(visible::path);
    format!(
        "{dir} seems to be one level too high: {name} in it looks like a whole class\n\
         Give {path} as DIR. If it is one student's work, give it a folder that holds only what to mark."
    )
}

/// Whether a site has named all that is in `folder`, and for more than one student.
fn is_a_download(folder: &Path) -> bool {
    let mut accounts = Vec::new();
    for path in visible_entries(folder).unwrap_or_default() {
        let name = name_of(&path).to_string_lossy();
        match Label::of(&name, path.is_dir()) {
            Some(label) => accounts.push(label.account),
            None if is_export(&name) => return true,
            None if is_index(&name) => {}
            None => return false,
        }
    }
    accounts.iter().any(|account| *account != accounts[0])
}

/// Whether the results go into the folder `path`. It is an error if a student's work is there too.
fn holds_out(path: &Path, dir: &Path, out: &Path) -> Result<bool> {
    let is_on_the_way = |real: &PathBuf| out.starts_with(real) && !dir.starts_with(real);
    let Some(real) = path.canonicalize().ok().filter(is_on_the_way) else { return Ok(false) };
    ensure!(
        holds_only_results(&real, out),
        "the results would go into the submission {}; choose another --out",
        visible::path(path)
    );
    Ok(true)
}

fn why_not_work(path: &Path, dir: &Path, tests: Option<&Path>) -> Option<&'static str> {
    let real = path.canonicalize().ok().filter(|real| real.is_dir())?;
    if dir.starts_with(&real) {
        Some("it leads back to the whole class")
    } else if tests == Some(&real) {
        Some("it holds the course's tests")
    } else {
        holds_other_results(&real).then_some("it holds the results of another run")
    }
}

fn holds_results(folder: &Path) -> bool {
    folder.join(results::LEDGER).is_file()
}

/// As `marks` does after a run into `marks/week1`.
fn holds_other_results(folder: &Path) -> bool {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let entries: Vec<_> = entries.filter(|path| !is_clutter(path)).collect();
    holds_results(folder) || !entries.is_empty() && entries.iter().all(|path| holds_results(path))
}

/// Whether `folder` has nothing in it but results, and the empty way to `out`.
fn holds_only_results(folder: &Path, out: &Path) -> bool {
    holds_results(folder)
        || fs::read_dir(folder).into_iter().flatten().flatten().all(|entry| {
            let path = entry.path();
            is_clutter(&path)
                || holds_results(&path)
                || out.starts_with(&path) && holds_only_results(&path, out)
        })
}
