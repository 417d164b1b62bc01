//! DIR as the TA gave it: a folder, an archive that is unpacked first, or one student's work.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, anyhow};
use lexgrade_run::file_kind::{is_clutter, is_mac_metadata};
use lexgrade_run::visible;
use tempfile::TempDir;

use super::archive::{Allowance, is_archive, unpack};
use super::builds::{is_one_piece_of_work, name_of, visible_entries};
use super::copy::scratch_folder;
use super::sites::{DownloadEntry, form_of, is_export};
use crate::student::Site;

pub struct Download {
    /// The canonical folder that holds the entries, or the one entry that DIR is itself.
    pub folder: PathBuf,
    /// What messages call that folder.
    pub name: PathBuf,
    /// In the order of their names, and with no clutter.
    pub entries: Vec<DownloadEntry>,
    /// A line for each entry of an archive that could not be unpacked.
    pub left_out: Vec<String>,
    _unpacked: Option<TempDir>,
}

impl Download {
    pub fn open(dir: &Path, site: Option<Site>) -> Result<Self> {
        let cannot_read = || format!("cannot read {}", visible::path(dir));
        let given = DownloadEntry::at(&dir.canonicalize().with_context(cannot_read)?);
        let as_one_entry = || Self {
            folder: given.path.clone(),
            name: dir.into(),
            entries: vec![given.clone()],
            left_out: Vec::new(),
            _unpacked: None,
        };
        if form_of(&given).is_some() && !is_archive(&given.path) {
            return Ok(as_one_entry());
        }
        let (mut folder, mut name) = (given.path.clone(), dir.to_owned());
        let (unpacked, mut left_out) =
            ((!given.is_folder).then(scratch_folder).transpose()?, vec![]);
        if let Some(scratch) = &unpacked {
            let mut allowance = Allowance::CLASS;
            left_out = unpack(&folder, scratch.path(), &mut allowance)
                .map_err(|why| anyhow!("cannot unpack {}: {why:#}", visible::path(dir)))?;
            folder = scratch.path().canonicalize()?;
            if site != Some(Site::Folders) && is_one_student_s(&folder)? {
                return Ok(as_one_entry());
            }
        }
        // A TA can be told to name the folder below, but not if it is inside a zip.
        while let [lone] = &entries_of(&folder).with_context(cannot_read)?[..]
            && lone.is_folder
            && !lone.path.is_symlink()
            && (is_export(&lone.name) || unpacked.is_some() && holds_students(lone)?)
        {
            name.push(name_of(&lone.path));
            folder = lone.path.clone();
        }
        let entries = entries_of(&folder).with_context(cannot_read)?;
        Ok(Self { folder, name, entries, left_out, _unpacked: unpacked })
    }
}

/// A name that begins with a period is clutter, unless a site gave it.
pub fn entries_of(folder: &Path) -> io::Result<Vec<DownloadEntry>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let paths: BTreeSet<PathBuf> = paths.collect::<io::Result<_>>()?;
    let entries =
        paths.iter().filter(|path| !is_mac_metadata(path)).map(|path| DownloadEntry::at(path));
    Ok(entries.filter(|entry| !is_clutter(&entry.path) || form_of(entry).is_some()).collect())
}

/// Whether an archive held source at its top, or under a lone top folder.
fn is_one_student_s(unpacked: &Path) -> io::Result<bool> {
    let mut folder = unpacked.to_owned();
    loop {
        if entries_of(&folder)?.iter().any(|entry| form_of(entry).is_some()) {
            return Ok(false);
        } else if is_one_piece_of_work(&folder)? {
            return Ok(true);
        }
        match &visible_entries(&folder)?[..] {
            [lone] if lone.is_dir() && !lone.is_symlink() => folder = lone.clone(),
            _ => return Ok(false),
        }
    }
}

/// Whether a folder that was zipped by hand is that of a class, and not of one student.
fn holds_students(folder: &DownloadEntry) -> io::Result<bool> {
    let entries = entries_of(&folder.path)?;
    let is_a_student_s =
        |it: &&DownloadEntry| it.is_folder || is_archive(&it.path) || form_of(it).is_some();
    let students = entries.iter().filter(is_a_student_s).count();
    Ok(form_of(folder).is_none() && 2 * students > entries.len())
}
