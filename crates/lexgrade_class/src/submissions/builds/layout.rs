//! A submission's files, and the steps that lead from the way it was handed in to its source.

use std::collections::{BTreeSet, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use anyhow::{Context, Result, anyhow, ensure};
use lexgrade_run::file_kind::{is_build_file, is_clutter, is_document, is_script, is_source};
use lexgrade_run::visible;
use tempfile::TempDir;
use walkdir::WalkDir;

use crate::submissions::archive::{Allowance, is_archive, unpack};
use crate::submissions::copy::{LeftOut, copy, scratch_folder};

/// A `.tar.gz` in a zip in a zip is the most that anyone makes by mistake.
const DEEPEST_NESTING: usize = 3;

/// What one student handed in.
#[derive(Default)]
pub struct HandIn {
    /// Each file or folder, which is only ever read, and its name in the copy. A folder with an
    /// empty name is the whole of the work.
    pub parts: Vec<(PathBuf, PathBuf)>,
    /// How the parts were chosen and named, for the report.
    pub notes: Vec<String>,
}

impl HandIn {
    /// Says which, if it holds several pieces of work side by side. `class` is as for [`Layout`].
    pub fn several_pieces(&self, class: &Path) -> Option<String> {
        let mut layout = Layout::copy_of(self, class).ok()?;
        let mut steps = std::iter::repeat_with(|| layout.look_further(false));
        let error = steps.find(|step| !matches!(step, Ok(true)))?.err()?;
        error.is::<SeveralPieces>().then(|| error.to_string())
    }
}

/// A folder holds several pieces of work side by side, as that of a whole class does.
#[derive(Debug)]
struct SeveralPieces(String);

impl fmt::Display for SeveralPieces {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "it holds several pieces of work side by side: {}", self.0)
    }
}

impl std::error::Error for SeveralPieces {}

/// Our own copy. Nothing is built in it, so each trial can start from it afresh.
pub struct Layout {
    scratch: TempDir,
    /// The folder that has been entered, below the root.
    pub inside: PathBuf,
    /// What was done, for the report.
    pub notes: Vec<String>,
    pub left_out: Vec<LeftOut>,
    allowance: Allowance,
    nesting: usize,
    /// The files that were handed in beside an archive.
    beside: Vec<OsString>,
}

impl Layout {
    /// `class` is the canonical folder of all the submissions.
    pub fn copy_of(hand_in: &HandIn, class: &Path) -> Result<Self> {
        let mut layout = Self {
            scratch: scratch_folder()?,
            inside: PathBuf::new(),
            notes: hand_in.notes.clone(),
            left_out: Vec::new(),
            allowance: Allowance::STUDENT,
            nesting: 0,
            beside: Vec::new(),
        };
        fs::create_dir(layout.root())?;
        for (original, name) in &hand_in.parts {
            let copied = copy(class, original, &layout.root().join(name));
            layout.left_out.extend(copied.context("cannot copy the submission")?);
        }
        layout.notes.extend(layout.left_out.iter().map(|it| it.line.clone()));
        Ok(layout)
    }

    pub fn root(&self) -> PathBuf {
        self.scratch.path().join("files")
    }

    /// Unpacks the archives that are here, or else enters the top folder. False if there is no
    /// such step left. If this `is_right_folder`, no other is entered.
    pub fn look_further(&mut self, is_right_folder: bool) -> Result<bool> {
        let here = self.root().join(&self.inside);
        let entries = visible_entries(&here)?;
        let archives: Vec<_> =
            entries.iter().filter(|it| !it.is_symlink() && is_archive(it)).collect();
        if !archives.is_empty() {
            let files = entries.iter().filter(|it| it.is_file() && !archives.contains(it));
            self.beside = files.map(|file| name_of(file).into()).collect();
            self.unpack_all(&archives, &here)?;
            return Ok(true);
        }
        let goes_along = |it: &PathBuf| {
            it.is_file() && (is_script(it) || self.beside.iter().any(|name| name == name_of(it)))
        };
        let (along, others): (Vec<_>, Vec<_>) = entries.iter().cloned().partition(goes_along);
        let Some(folder) = (if is_right_folder { None } else { top_folder(&others)? }) else {
            return Ok(false);
        };
        if !along.is_empty() && !holds(folder, |it| is_work(it) || is_archive(it)) {
            return Ok(false);
        }
        self.inside.push(name_of(folder));
        self.notes.push(format!("The folder {} was entered.", visible::path(name_of(folder))));
        for file in along.iter().filter(|file| !is_document(file)) {
            self.take_along(file, folder)?;
        }
        Ok(true)
    }

    /// A file beside the top folder is taken to be newer than one of the same name in it.
    fn take_along(&mut self, file: &Path, folder: &Path) -> io::Result<()> {
        let place = folder.join(name_of(file));
        if !is_real_folder(&place) {
            fs::rename(file, place)?;
            self.notes.push(format!("{} was taken along into it.", visible::path(name_of(file))));
        }
        Ok(())
    }

    /// A file that was handed in beside an archive is taken to be the newer, and stays.
    fn unpack_all(&mut self, archives: &[&PathBuf], here: &Path) -> Result<()> {
        let names = || visible::list(archives.iter().map(|it| visible::path(name_of(it))));
        self.nesting += 1;
        ensure!(
            self.nesting <= DEEPEST_NESTING,
            "cannot unpack {}: it is deeper than the limit of {DEEPEST_NESTING} archives",
            names()
        );
        let together = tempfile::tempdir_in(&self.scratch)?;
        for archive in archives {
            let (name, alone) =
                (visible::path(name_of(archive)), tempfile::tempdir_in(&self.scratch)?);
            let left_out = unpack(archive, alone.path(), &mut self.allowance)
                .map_err(|why| anyhow!("cannot unpack {name}: {why:#}"))?;
            fs::remove_file(archive)?;
            let clashes = move_into(alone.path(), together.path())?;
            ensure!(clashes.iter().all(|it| is_document(it)), SeveralPieces(names()));
            self.notes.push(format!("{name} was unpacked."));
            self.notes.extend(left_out);
        }
        for kept in move_into(together.path(), here)? {
            let name = visible::path(name_of(&kept));
            self.notes.push(format!("The {name} beside the archive was used, not the one in it."));
        }
        Ok(())
    }
}

/// In the order of their names.
pub fn visible_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let entries: BTreeSet<PathBuf> = entries.collect::<io::Result<_>>()?;
    Ok(entries.into_iter().filter(|path| !is_clutter(path)).collect())
}

pub fn name_of(path: &Path) -> &Path {
    path.file_name().unwrap_or_default().as_ref()
}

fn is_real_folder(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|it| it.is_dir())
}

/// The one folder among `entries` that the work is in, if there is no work beside it. That is `lab`
/// if `lab/Makefile` lies beside `report.pdf` and `tests/one.txt`.
fn top_folder(entries: &[PathBuf]) -> Result<Option<&PathBuf>> {
    let (mut folders, files): (Vec<_>, Vec<_>) = entries.iter().partition(|it| is_real_folder(it));
    if files.iter().any(|file| is_work(file)) {
        return Ok(None);
    }
    let names = visible::list(folders.iter().map(|it| visible::path(name_of(it))));
    ensure!(!are_alike(&folders)?, SeveralPieces(names));
    for sign in [is_build_file, is_work, is_archive] {
        if folders.iter().any(|folder| holds(folder, sign)) {
            folders.retain(|folder| holds(folder, sign));
        }
    }
    Ok(if let [lone] = folders[..] { Some(lone) } else { None })
}

/// Whether `folder` has a makefile or source at its top, and no folders that are alike, as those of
/// a class are.
pub fn is_one_piece_of_work(folder: &Path) -> io::Result<bool> {
    let entries = visible_entries(folder)?;
    let (folders, files): (Vec<_>, Vec<_>) = entries.iter().partition(|it| is_real_folder(it));
    let has_source = files.iter().any(|file| is_build_file(file) || is_source(file));
    let is_only_scripts = folders.is_empty() && files.iter().any(|file| is_script(file));
    let archives = files.iter().filter(|file| is_archive(file)).count();
    Ok((has_source || is_only_scripts) && archives < 2 && !are_alike(&folders)?)
}

fn is_work(file: &Path) -> bool {
    is_build_file(file) || is_source(file) || is_script(file)
}

/// At any depth.
fn holds(folder: &Path, is_wanted: fn(&Path) -> bool) -> bool {
    let entries = WalkDir::new(folder).into_iter().filter_entry(|it| !is_clutter(it.path()));
    entries.flatten().any(|entry| entry.file_type().is_file() && is_wanted(entry.path()))
}

/// Whether two of the folders hold the same thing, such as a `Makefile` each, or an archive each.
/// `src` and `tests` do not.
fn are_alike(folders: &[&PathBuf]) -> io::Result<bool> {
    let mut seen = HashSet::new();
    for folder in folders {
        let entries = visible_entries(folder)?.into_iter().filter(|it| !is_document(it));
        let kind = |it: PathBuf| (!is_archive(&it)).then(|| OsString::from(name_of(&it)));
        if !entries.map(kind).collect::<HashSet<_>>().into_iter().all(|kind| seen.insert(kind)) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Moves all that is in `from` into `to`, but replaces nothing. Gives the files that were in the way.
fn move_into(from: &Path, to: &Path) -> io::Result<Vec<PathBuf>> {
    let mut in_the_way = Vec::new();
    for entry in fs::read_dir(from)? {
        let source = entry?.path();
        let place = to.join(name_of(&source));
        if is_real_folder(&source) && is_real_folder(&place) {
            in_the_way.extend(move_into(&source, &place)?);
        } else if place.symlink_metadata().is_err() {
            fs::rename(source, place)?;
        } else if !is_clutter(&place) {
            in_the_way.push(place);
        }
    }
    in_the_way.sort();
    Ok(in_the_way)
}
