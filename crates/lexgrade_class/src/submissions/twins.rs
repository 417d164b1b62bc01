//! A TA who looks into `ann.zip` leaves `ann/` beside it. The two are one piece of work.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use anyhow::{Result, bail};
use lexgrade_run::file_kind::is_clutter;
use walkdir::WalkDir;

use super::archive::{Allowance, is_archive, stem_of, unpack};
use super::builds::name_of;
use super::copy::scratch_folder;
use super::sites::DownloadEntry;
use crate::digest;

/// Keeps one entry for each such pair, under the archive's name. It is the archive, as that is what
/// was handed in, unless we cannot unpack it: a TA may have unpacked a RAR for us.
pub fn merge(mut entries: Vec<DownloadEntry>) -> Result<Vec<DownloadEntry>> {
    let folders = entries.iter().filter(|entry| entry.is_folder);
    let folders: HashMap<_, _> =
        folders.map(|it| (name_of(&it.path).to_owned(), it.clone())).collect();
    let mut merged = HashSet::new();
    for archive in entries.iter_mut().filter(|entry| is_archive(&entry.path)) {
        let Some(folder) = folders.get(Path::new(stem_of(&archive.path))) else { continue };
        let (scratch, mut allowance) = (scratch_folder()?, Allowance::STUDENT);
        if unpack(&archive.path, scratch.path(), &mut allowance).is_err() {
            archive.path = folder.path.clone();
        } else if !files_of(scratch.path()).is_subset(&files_of(&folder.path)) {
            let (archive, folder) = (archive.shown(), folder.shown());
            bail!(
                "{archive} and the folder {folder} seem to be one student's, but their files \
                 differ\nRemove the one that should not be marked."
            );
        }
        merged.insert(folder.path.clone());
    }
    entries.retain(|entry| !(entry.is_folder && merged.contains(&entry.path)));
    Ok(entries)
}

/// The name and digest of each file, at any depth: some tools drop an archive's top folder.
fn files_of(folder: &Path) -> HashSet<(String, Option<String>)> {
    let walk = WalkDir::new(folder).into_iter().filter_entry(|it| !is_clutter(it.path()));
    let files = walk.flatten().filter(|entry| entry.file_type().is_file());
    // Tools differ in how they spell a name that is not ASCII.
    let named = files.filter_map(|it| Some((it.file_name().to_str()?.to_owned(), it.into_path())));
    let named = named.filter(|(name, _)| name.is_ascii());
    named.map(|(name, path)| (name, digest::of_file(&path).ok())).collect()
}
