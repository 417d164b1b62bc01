//! An entry of a download, and what a site's name for it tells.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use lexcore::toolkit::harmless;

use crate::student::Student;

/// A file or folder at the top of a download.
#[derive(Clone, Debug)]
pub struct DownloadEntry {
    pub name: String,
    pub path: PathBuf,
    pub is_folder: bool,
}

#[derive(Debug)]
pub struct Upload<'a> {
    pub entry: &'a DownloadEntry,
    pub student: Student,
    /// The uploads of one attempt share it, and a later attempt has a greater one.
    pub order: Option<u64>,
    /// The attempt in the site's words, such as its date.
    pub when: String,
    pub is_late: bool,
    /// The student's own name for it. It is empty for a folder that holds all their files.
    pub file: String,
    /// False for a receipt, and for text or a link that was typed into the site.
    pub is_file: bool,
    /// How it got its name, if that needs saying.
    pub note: Option<String>,
}

impl DownloadEntry {
    pub fn at(path: &Path) -> Self {
        let name = path.file_name().map(OsStr::to_string_lossy).unwrap_or_default().into();
        Self { name, path: path.into(), is_folder: path.is_dir() }
    }

    /// Its name, safe to print.
    pub fn shown(&self) -> String {
        harmless(self.name.as_bytes())
    }

    /// Whether `file`, the end of its name, can be the student's own name for it.
    pub fn can_be_called(&self, file: &str) -> bool {
        ![".", ".."].contains(&file) && (self.is_folder || !file.is_empty())
    }
}

impl<'a> Upload<'a> {
    pub fn new(entry: &'a DownloadEntry, mut student: Student, file: &str) -> Self {
        if entry.is_folder && file.is_empty() {
            student.label = entry.shown();
        }
        let (when, file) = (String::new(), file.into());
        Self { entry, student, order: None, when, is_late: false, file, is_file: true, note: None }
    }
}
