//! DIR as the TA gave it: a folder, or a zip that is unpacked first.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use lexgrade_run::visible;
use tempfile::TempDir;

use super::site::{Label, is_export};
use crate::hand_in::archive::{Allowance, unpack};
use crate::hand_in::{name_of, scratch_folder, visible_entries};

pub struct Download {
    /// The canonical folder that holds the submissions.
    pub folder: PathBuf,
    /// What messages call that folder.
    pub name: PathBuf,
    /// A line for each entry of a zip that was left out.
    pub left_out: Vec<String>,
    _unpacked: Option<TempDir>,
}

impl Download {
    pub fn open(dir: &Path) -> Result<Self> {
        let cannot_read = || format!("cannot read {}", visible::path(dir));
        let mut folder = dir.canonicalize().with_context(cannot_read)?;
        let (mut name, mut left_out) = (dir.to_owned(), Vec::new());
        let unpacked = folder.is_file().then(scratch_folder).transpose()?;
        if let Some(scratch) = &unpacked {
            let mut allowance = Allowance::CLASS;
            left_out = unpack(&folder, scratch.path(), &mut allowance)
                .map_err(|why| anyhow!("cannot unpack {}: {why:#}", visible::path(dir)))?;
            folder = scratch.path().canonicalize()?;
        }
        // A TA can be told to name the folder below, but not if it is inside a zip.
        while let [lone] = &visible_entries(&folder).with_context(cannot_read)?[..]
            && lone.is_dir()
            && !lone.is_symlink()
            && (is_export(&name_of(lone).to_string_lossy())
                || unpacked.is_some() && holds_students(lone))
        {
            name.push(name_of(lone));
            folder = lone.clone();
        }
        Ok(Self { folder, name, left_out, _unpacked: unpacked })
    }
}

/// Whether a folder that was zipped by hand is that of a class, and not of one student.
fn holds_students(folder: &Path) -> bool {
    let entries = visible_entries(folder).unwrap_or_default();
    let is_a_student_s = |it: &PathBuf| it.is_dir() || has_label(it);
    !has_label(folder) && 2 * entries.iter().filter(|it| is_a_student_s(it)).count() > entries.len()
}

fn has_label(path: &Path) -> bool {
    Label::of(&name_of(path).to_string_lossy(), path.is_dir()).is_some()
}
