//! Whose work each entry of a download is. An entry that is nobody's goes on a list.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use lexgrade_run::file_kind::is_clutter;
use lexgrade_run::visible;

use super::archive::{is_archive, names_in_zip, stem_of};
use super::builds::name_of;
use super::download::{Download, entries_of};
use super::sites::{self, DownloadEntry, Upload, form_of, is_export, is_index};
use super::twins;
use super::uploads::Submission;
use crate::records::{Marking, holds_results};
use crate::student::{Site, Student};

pub struct Roster {
    pub site: Site,
    /// In the order of their names.
    pub submissions: Vec<Submission>,
    /// A line for each entry that is nobody's, which says why.
    pub left_out: Vec<String>,
}

/// All that bears on the reading of a download, beside the download itself.
pub struct Surroundings<'a> {
    /// `--site`.
    pub site: Option<Site>,
    /// The canonical folders of the results, and of the course's tests.
    pub out: &'a Path,
    pub tests: Option<&'a Path>,
    /// The markings that are in `out` already.
    pub earlier: &'a [&'a Marking],
    /// The build and the lexer's command.
    pub commands: &'a str,
}

impl Roster {
    pub fn of(download: &Download, around: &Surroundings) -> Result<Self> {
        let (dir, mut left_out) = (&download.folder, download.left_out.clone());
        ensure!(
            dir != around.out,
            "the results would go into the submissions; choose another --out"
        );
        let mut leave_out = |entry: &DownloadEntry, why: &str| {
            left_out.push(format!("{} was left out: {why}", entry.shown()));
        };
        let mut entries = Vec::new();
        for entry in &download.entries {
            if holds_out(&entry.path, dir, around.out)? || is_index(&entry.name) && !entry.is_folder
            {
                continue;
            }
            match why_not_work(entry, download, around.tests)? {
                Some(why) => leave_out(entry, why),
                None => entries.push(entry.clone()),
            }
        }

        let entries = twins::merge(entries)?;
        let site = around.site.map_or_else(|| sites::guess(&entries, around.earlier), Ok)?;
        let (named, others): (Vec<_>, Vec<_>) =
            entries.iter().partition(|it| sites::fits(site, it));
        ensure!(
            site == Site::Folders || !named.is_empty(),
            "nothing in {} is named as by {site}",
            visible::path(&download.name)
        );
        let mut by_student = BTreeMap::<_, Vec<_>>::new();
        for upload in sites::read(site, &named, around.earlier, around.commands)? {
            by_student.entry(upload.student.key.clone()).or_default().push(upload);
        }
        let mut submissions: Vec<_> = by_student.into_values().map(Submission::of).collect();
        for entry in others {
            match form_of(entry).filter(|_| site != Site::Folders) {
                Some(other) => leave_out(entry, &format!("it is named as by {other}, not {site}")),
                None if entry.is_folder || is_archive(&entry.path) || entry.path.is_dir() => {
                    submissions.push(Submission::of(vec![named_by_hand(entry)]));
                }
                None => leave_out(entry, "its name does not say whose it is"),
            }
        }

        ensure!(!submissions.is_empty(), nothing_to_mark(download));
        if let ([only], Site::Folders, None) = (&submissions[..], site, around.site)
            && let Some(why) = only.hand_in.several_pieces(dir)
        {
            let too_high = too_high(&download.name, only.attempt.entry.as_ref());
            bail!("{too_high}\nAs one student's work, {why}. To mark it so, give --site folders.");
        }
        submissions.sort_by_cached_key(|it| {
            (it.student.label.to_lowercase(), it.student.label.clone(), it.student.key.clone())
        });
        Ok(Self { site, submissions, left_out })
    }
}

/// A folder `ann`, or an archive `ann.zip`.
fn named_by_hand(entry: &DownloadEntry) -> Upload<'_> {
    match entry.path.is_dir() {
        true => Upload::new(entry, Student::of_folder(name_of(&entry.path).as_os_str()), ""),
        false => Upload::new(entry, Student::of_folder(stem_of(&entry.path)), &entry.name),
    }
}

fn nothing_to_mark(Download { name, entries, .. }: &Download) -> String {
    if let Some(inner) = entries.iter().find(|entry| is_a_zipped_download(entry)) {
        return too_high(name, name_of(&inner.path));
    }
    let found = visible::list(entries.iter().map(DownloadEntry::shown));
    let found = if entries.is_empty() { "is empty".into() } else { format!("holds {found}") };
    format!(
        "found nothing to mark in {}, which {found}\nDIR should be a course site's download, or \
         hold a folder or an archive for each student. For one student's work, run lexgrade grade \
         in their folder.",
        visible::path(name)
    )
}

/// What to tell a TA whose `dir` holds `inner`, which seems to be the class.
fn too_high(dir: &Path, inner: &Path) -> String {
    let [dir, name, path] = [dir, inner, &dir.join(inner)].map(visible::path);
    format!(
        "{dir} seems to be one level too high: {name} in it looks like a whole class\n\
         Give {path} as DIR."
    )
}

/// It is an error if the entry is a folder that holds the class.
fn why_not_work(
    entry: &DownloadEntry,
    download: &Download,
    tests: Option<&Path>,
) -> Result<Option<&'static str>> {
    let Ok(real) = entry.path.canonicalize() else { return Ok(Some("it is a link to nothing")) };
    Ok(if entry.path == download.folder {
        None
    } else if !entry.is_folder {
        let is_download = is_a_zipped_download(entry) || is_unpacked_here(entry, &download.folder);
        is_download.then_some("it is a download itself")
    } else if download.folder.starts_with(&real) {
        Some("it leads back to the whole class")
    } else if tests == Some(&real) {
        Some("it holds the course's tests")
    } else if holds_other_results(&real) {
        Some("it holds the results of another run")
    } else {
        ensure!(!is_a_download(entry), too_high(&download.name, name_of(&entry.path)));
        None
    })
}

/// Whether a site has named all that is in the folder, and for more than one student.
fn is_a_download(folder: &DownloadEntry) -> bool {
    let entries = entries_of(&folder.path).unwrap_or_default();
    let named: Vec<_> = entries.iter().filter(|entry| !is_index(&entry.name)).collect();
    let site = named.first().and_then(|first| form_of(first));
    let site = site.filter(|&site| named.iter().all(|entry| sites::fits(site, entry)));
    let uploads = site.and_then(|site| sites::read(site, &named, &[], "").ok()).unwrap_or_default();
    named.iter().any(|entry| is_export(&entry.name))
        || uploads.iter().any(|upload| upload.student.key != uploads[0].student.key)
}

fn is_a_zipped_download(archive: &DownloadEntry) -> bool {
    let tops = tops_of(archive);
    let is_a_site_s = |top: &DownloadEntry| form_of(top).is_some() || is_export(&top.name);
    archive.name == "submissions.zip"
        || form_of(archive).is_none() && !tops.is_empty() && tops.iter().all(is_a_site_s)
}

/// Whether `archive` holds several things, which all lie beside it in `folder`.
fn is_unpacked_here(archive: &DownloadEntry, folder: &Path) -> bool {
    let tops = tops_of(archive);
    tops.len() > 1 && tops.iter().all(|top| folder.join(&top.name).exists())
}

/// What lies at the top of a zip, but for clutter.
fn tops_of(archive: &DownloadEntry) -> Vec<DownloadEntry> {
    let top = |name: String| match name.split_once('/') {
        Some((folder, _)) => (folder.to_owned(), true),
        None => (name, false),
    };
    let tops: BTreeSet<_> = names_in_zip(&archive.path).into_iter().map(top).collect();
    let tops = tops.into_iter().map(|(name, is_folder)| DownloadEntry {
        path: (&name).into(),
        name,
        is_folder,
    });
    tops.filter(|top| !top.name.is_empty() && !is_clutter(&top.path) && !is_index(&top.name))
        .collect()
}

/// Whether the results go into the folder `path`. It is an error if a student's work is there too.
fn holds_out(path: &Path, dir: &Path, out: &Path) -> Result<bool> {
    let is_on_the_way =
        |real: &PathBuf| out.starts_with(real) && (path == dir || !dir.starts_with(real));
    let Some(real) = path.canonicalize().ok().filter(is_on_the_way) else { return Ok(false) };
    if !holds_only_results(&real, out) {
        bail!(
            "the results would go into the submission {}; choose another --out",
            visible::path(path)
        );
    }
    Ok(true)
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
