//! The records on disk. Each is a folder, which is filled under another name and then renamed. So
//! after a signal or a full disk, a record is either whole or absent.
//!
//! ```text
//!   OUT/.lexgrade/format                   3
//!   OUT/.lexgrade/records/17/record.json
//!   OUT/.lexgrade/records/17/report.txt    and the record's other files
//! ```

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use lexgrade_run::{output, visible};
use walkdir::WalkDir;

use super::names::{OURS, record_folder};
use super::record::{FileMap, Record, Stored};

/// Formats 1 and 2 had no records, and did not say which they were.
const FORMAT: &str = "3";
const RECORD: &str = "record.json";

/// While it exists, no other process can add a record.
pub struct Store {
    root: PathBuf,
    pub records: Vec<Stored>,
    _lock: File,
}

impl Store {
    /// The records in `root`, oldest first. `None` if it has no folder for them yet.
    pub fn read(root: &Path) -> Result<Option<Vec<Stored>>> {
        if !root.join(OURS).join("records").exists() {
            return Ok(None);
        }
        let file = root.join(OURS).join("format");
        let format = fs::read_to_string(&file).with_context(|| cannot("read", &file))?;
        ensure!(
            format.trim() == FORMAT,
            "{} was written by a later release of lexgrade, in a format that this one cannot read",
            visible::path(root)
        );
        let read = |number| {
            let file = root.join(record_folder(number)).join(RECORD);
            let record = fs::read(&file).and_then(|json| Ok(serde_json::from_slice(&json)?));
            Ok(Stored { number, record: record.with_context(|| cannot("read", &file))? })
        };
        numbers(root)?.into_iter().map(read).collect::<Result<_>>().map(Some)
    }

    /// Takes the lock. `records` are what [`Self::read`] gave, and must still be all that there are.
    pub fn lock(root: &Path, records: Vec<Stored>) -> Result<Self> {
        let ours = root.join(OURS);
        let lock = fs::create_dir_all(&ours).and_then(|()| File::create(ours.join("lock")));
        let lock = lock.with_context(|| cannot("write in", root))?;
        // A disk that has no locks still refuses a second record with the same number.
        let is_busy = matches!(lock.try_lock(), Err(TryLockError::WouldBlock));
        if is_busy || ours.join("records").exists() && numbers(root)?.len() != records.len() {
            bail!(
                "another lexgrade is at work in {}; try again when it has ended",
                visible::path(root)
            );
        }
        Ok(Self { root: root.into(), records, _lock: lock })
    }

    /// Makes the folder of records in one step, with the `first` of them in it.
    pub fn begin(&mut self, first: Vec<(Record, FileMap)>) -> Result<()> {
        let ours = self.root.join(OURS);
        let fill = |draft: &Path| {
            output::write_whole(&ours.join("format"), format!("{FORMAT}\n").as_bytes())?;
            let mut numbered = (1usize..).zip(&first);
            numbered
                .try_for_each(|(number, it)| write(&draft.join(number.to_string()), &it.0, &it.1))
        };
        self.make_whole(&ours.join("records"), fill)?;
        self.records =
            (1..).zip(first).map(|(number, (record, _))| Stored { number, record }).collect();
        Ok(())
    }

    pub fn add(&mut self, record: Record, files: &FileMap) -> Result<()> {
        let number = self.last_number() + 1;
        self.make_whole(&self.root.join(record_folder(number)), |draft| {
            write(draft, &record, files)
        })?;
        self.records.push(Stored { number, record });
        Ok(())
    }

    pub fn last_number(&self) -> usize {
        self.records.last().map_or(0, |last| last.number)
    }

    pub fn files(&self, number: usize) -> Result<FileMap> {
        let (folder, mut files) = (self.root.join(record_folder(number)), FileMap::new());
        for entry in WalkDir::new(&folder) {
            let path = entry.with_context(|| cannot("read", &folder))?.into_path();
            let parts: Vec<_> =
                path.strip_prefix(&folder)?.iter().map(|it| it.to_string_lossy()).collect();
            if path.is_file() && parts != [RECORD] {
                files.insert(
                    parts.join("/"),
                    fs::read(&path).with_context(|| cannot("read", &path))?,
                );
            }
        }
        Ok(files)
    }

    fn make_whole(&self, folder: &Path, fill: impl Fn(&Path) -> io::Result<()>) -> Result<()> {
        let draft = self.root.join(OURS).join("draft");
        // A run that was killed may have left one.
        let _ = fs::remove_dir_all(&draft);
        let made = fs::create_dir(&draft).and_then(|()| fill(&draft));
        let made = made.and_then(|()| fs::rename(&draft, folder));
        let _ = fs::remove_dir_all(&draft);
        made.with_context(|| cannot("write in", &self.root))
    }
}

fn write(folder: &Path, record: &Record, files: &FileMap) -> io::Result<()> {
    let json = (RECORD.to_owned(), serde_json::to_vec_pretty(record)?);
    for (name, bytes) in files.iter().chain([(&json.0, &json.1)]) {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, bytes)?;
    }
    Ok(())
}

fn numbers(root: &Path) -> Result<Vec<usize>> {
    let (folder, mut numbers) = (root.join(OURS).join("records"), Vec::new());
    for entry in fs::read_dir(&folder).with_context(|| cannot("read", &folder))? {
        numbers.extend(entry?.file_name().to_str().and_then(|name| name.parse::<usize>().ok()));
    }
    numbers.sort_unstable();
    Ok(numbers)
}

fn cannot(verb: &str, path: &Path) -> String {
    format!("cannot {verb} {}", visible::path(path))
}
