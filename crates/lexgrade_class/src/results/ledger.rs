//! Writes the views, and remembers what it wrote. So it never destroys a file that it did not
//! write, or one that the TA has changed since.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use lexgrade_run::{output, visible};
use serde::{Deserialize, Serialize};

use crate::digest;
use crate::records::{FileMap, OURS};
use crate::views::marks::MarksTable;

#[derive(Default, Serialize, Deserialize)]
pub struct Ledger {
    #[serde(skip)]
    root: PathBuf,
    /// The digests that each file may have if nobody has changed it. While a file is being
    /// replaced there are two, so that a run can be killed at any moment.
    files: BTreeMap<String, Vec<String>>,
    /// The last few versions of `marks.csv`, oldest first. An edited copy is compared with them.
    pub tables: Vec<MarksTable>,
}

impl Ledger {
    pub fn open(root: &Path) -> Result<Self> {
        let path = Self::path(root);
        let ledger = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Self::default()),
            read => read.and_then(|json| Ok(serde_json::from_slice(&json)?)),
        };
        let ledger = ledger.with_context(|| format!("cannot read {}", visible::path(&path)))?;
        Ok(Self { root: root.into(), ..ledger })
    }

    fn path(root: &Path) -> PathBuf {
        root.join(OURS).join("ledger.json")
    }

    pub fn save(&self) -> Result<()> {
        write(&Self::path(&self.root), &serde_json::to_vec(self)?)
    }

    /// Makes `file` ours. It may be replaced while it holds these bytes.
    pub fn adopt(&mut self, file: &str, bytes: Option<&[u8]>) {
        let digests = self.files.entry(file.into()).or_default();
        digests.extend(bytes.map(digest::of_bytes).filter(|digest| !digests.contains(digest)));
    }

    pub fn remember(&mut self, table: MarksTable) {
        const MOST_VERSIONS: usize = 8;
        self.tables.retain(|other| other.lines != table.lines);
        self.tables.push(table);
        self.tables.drain(..self.tables.len().saturating_sub(MOST_VERSIONS));
    }

    /// What `file` holds, if it is not as we left it.
    pub fn edited(&self, file: &str) -> Result<Option<Vec<u8>>> {
        let path = self.root.join(file);
        let bytes = path.is_file().then(|| fs::read(&path)).transpose();
        let bytes = bytes.with_context(|| format!("cannot read {}", visible::path(&path)))?;
        let is_ours = |bytes: &[u8]| {
            self.files.get(file).is_some_and(|it| it.contains(&digest::of_bytes(bytes)))
        };
        Ok(bytes.filter(|bytes| !is_ours(bytes)))
    }

    /// Fails if `file` is there and was never ours, or if the way to it is not through folders.
    pub fn ensure_free(&self, file: &str) -> Result<()> {
        self.ensure_way_to(file)?;
        let is_foreign =
            self.root.join(file).symlink_metadata().is_ok() && !self.files.contains_key(file);
        ensure!(!is_foreign, in_the_way(&self.root.join(file)));
        Ok(())
    }

    fn ensure_way_to(&self, file: &str) -> Result<()> {
        let is_below_root =
            Path::new(file).components().all(|it| matches!(it, Component::Normal(_)));
        ensure!(is_below_root, "{} is outside the results", visible::path(file.as_ref()));
        for folder in Path::new(file).ancestors().skip(1).filter(|it| *it != Path::new("")) {
            let path = self.root.join(folder);
            ensure!(path.symlink_metadata().ok().is_none_or(|it| it.is_dir()), in_the_way(&path));
        }
        Ok(())
    }

    /// Writes all that it can, and gives the first error. A line for each file that had to make
    /// room is added to `notices`.
    pub fn write_all(&mut self, files: &FileMap, notices: &mut Vec<String>) -> Result<()> {
        let mut due = Vec::new();
        for (file, bytes) in files {
            // The TA may write in a student's report. It is left alone until there is a new one.
            let is_unchanged =
                self.files.get(file).is_some_and(|it| *it == [digest::of_bytes(bytes)]);
            if !(is_unchanged && file.contains('/') && self.root.join(file).exists()) {
                self.adopt(file, Some(bytes));
                due.push((file, bytes));
            }
        }
        self.save()?;
        // If the disk fills up, the tables matter most.
        due.sort_by_key(|(file, _)| file.contains('/'));
        let written: Vec<_> =
            due.into_iter().map(|(file, bytes)| self.put(file, bytes, notices)).collect();
        written.into_iter().chain([self.save()]).collect()
    }

    /// Whether the last attempt to write `file` succeeded.
    pub fn holds(&self, file: &str, bytes: &[u8]) -> bool {
        self.files.get(file).is_some_and(|digests| *digests == [digest::of_bytes(bytes)])
    }

    fn put(&mut self, file: &str, bytes: &[u8], notices: &mut Vec<String>) -> Result<()> {
        self.ensure_way_to(file)?;
        if self.edited(file)?.is_some() {
            notices.push(self.move_aside(file)?);
        }
        let path = self.root.join(file);
        if !fs::read(&path).is_ok_and(|old| old == bytes) {
            write(&path, bytes)?;
        }
        self.files.insert(file.into(), vec![digest::of_bytes(bytes)]);
        Ok(())
    }

    /// `scores.csv` becomes `scores-edited-1.csv`. Gives a line that says so.
    fn move_aside(&self, file: &str) -> Result<String> {
        let (stem, extension) = file.rsplit_once('.').unwrap_or((file, ""));
        let mut names = (1..).map(|number| format!("{stem}-edited-{number}.{extension}"));
        let name =
            names.find(|name| !self.root.join(name).exists()).expect("the numbers have no end");
        let [from, to] = [file, &name].map(|file| self.root.join(file));
        fs::rename(&from, to).with_context(|| format!("cannot write {}", visible::path(&from)))?;
        let [file, name] = [file, &name].map(|file| visible::path(file.as_ref()));
        Ok(format!(
            "{file} had changes that were not taken in, and is kept as {name}. \
             Only marks and comments are taken in, and only from marks.csv"
        ))
    }

    /// Removes each file of ours that is not among `files`. One that was edited is the TA's now.
    pub fn remove_all_but(&mut self, files: &FileMap) -> Result<()> {
        let stale: Vec<_> =
            self.files.keys().filter(|file| !files.contains_key(*file)).cloned().collect();
        for file in &stale {
            let path = self.root.join(file);
            if self.ensure_way_to(file).is_ok() && path.is_file() && self.edited(file)?.is_none() {
                fs::remove_file(&path)
                    .with_context(|| format!("cannot remove {}", visible::path(&path)))?;
                // This fails at the first folder that still holds anything.
                let _ = path.ancestors().skip(1).try_for_each(fs::remove_dir);
            }
            self.files.remove(file);
        }
        if stale.is_empty() { Ok(()) } else { self.save() }
    }
}

fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    output::write_whole(path, bytes)
        .with_context(|| format!("cannot write {}", visible::path(path)))
}

fn in_the_way(path: &Path) -> String {
    format!(
        "{} is in the way, and lexgrade did not write it; move it, or choose another --out",
        visible::path(path)
    )
}
