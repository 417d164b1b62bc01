//! The folder of results. A ledger in it lists each file that we wrote, and no other is replaced.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use lexgrade_run::{output, visible};

pub const LEDGER: &str = ".lexgrade-files.json";
pub const SCORES: &str = "scores.csv";
pub const PAGE: &str = "index.html";
pub const REPORT: &str = "report.txt";
pub const REPORT_JSON: &str = "report.json";
pub const BUILD_LOG: &str = "build.log";
pub const INPUTS: &str = "inputs";

/// Whether a submission's folder cannot have this name.
pub fn is_reserved(name: &str) -> bool {
    [SCORES, PAGE].iter().any(|ours| ours.eq_ignore_ascii_case(name))
}

pub struct Results {
    root: PathBuf,
    /// Relative to the root, with `/` between their parts.
    ours: BTreeSet<String>,
}

impl Results {
    pub fn open(root: PathBuf) -> Result<Self> {
        let ledger = root.join(LEDGER);
        let ours = match fs::read(&ledger) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(BTreeSet::new()),
            read => read.and_then(|bytes| Ok(serde_json::from_slice(&bytes)?)),
        };
        let mut ours: BTreeSet<String> =
            ours.with_context(|| format!("cannot read {}", visible::path(&ledger)))?;
        ours.retain(|file| {
            Path::new(file).components().all(|it| matches!(it, Component::Normal(_)))
        });

        let results = Self { root, ours };
        results.ensure_free(SCORES)?;
        results.ensure_free(PAGE)?;
        results.save_ledger()?;
        Ok(results)
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Each file that we have written, relative to the root.
    pub fn files(&self) -> impl Iterator<Item = &str> {
        self.ours.iter().map(String::as_str)
    }

    /// `None` if it is not ours, or has been moved away.
    pub fn read(&self, file: &str) -> Result<Option<Vec<u8>>> {
        let path = self.root.join(file);
        let read = (self.ours.contains(file) && path.is_file()).then(|| fs::read(&path));
        read.transpose().with_context(|| format!("cannot read {}", visible::path(&path)))
    }

    /// As on most Windows and Mac disks.
    pub fn ignores_case(&self) -> bool {
        self.root.join(LEDGER.to_uppercase()).exists()
    }

    /// Fails if writing `file` would replace one that is not ours, or go through a link.
    pub fn ensure_free(&self, file: &str) -> Result<()> {
        for part in Path::new(file).ancestors().filter(|part| *part != Path::new("")) {
            let path = self.root.join(part);
            let is_free = match path.symlink_metadata() {
                Ok(_) if part == Path::new(file) => self.ours.contains(file),
                Ok(found) => found.is_dir(),
                Err(_) => true,
            };
            ensure!(
                is_free,
                "{} is in the way, and lexgrade did not write it; move it, or choose another --out",
                visible::path(&path)
            );
        }
        Ok(())
    }

    pub fn write(&mut self, file: &str, bytes: &[u8]) -> Result<()> {
        self.claim([file.into()])?;
        self.put(file, bytes)
    }

    /// Makes `files` all that we have in `folder`.
    pub fn replace_folder(&mut self, folder: &str, files: &[(String, Vec<u8>)]) -> Result<()> {
        let prefix = format!("{folder}/");
        let new: Vec<_> = files.iter().map(|(name, _)| format!("{prefix}{name}")).collect();
        self.claim(new.iter().cloned())?;
        new.iter().zip(files).try_for_each(|(file, (_, bytes))| self.put(file, bytes))?;

        let stale =
            self.ours.iter().filter(|file| file.starts_with(&prefix) && !new.contains(file));
        for file in stale.cloned().collect::<Vec<_>>() {
            self.remove(&file)?;
        }
        self.save_ledger()
    }

    /// The ledger goes first, so that a run which is killed leaves no file unlisted.
    fn claim(&mut self, files: impl IntoIterator<Item = String>) -> Result<()> {
        for file in files {
            self.ensure_free(&file)?;
            self.ours.insert(file);
        }
        self.save_ledger()
    }

    pub fn remove(&mut self, file: &str) -> Result<()> {
        let path = self.root.join(file);
        if self.ensure_free(file).is_ok() && path.is_file() {
            fs::remove_file(&path)
                .with_context(|| format!("cannot remove {}", visible::path(&path)))?;
            // This fails at the first folder that still holds anything.
            let _ = path.ancestors().skip(1).try_for_each(fs::remove_dir);
        }
        self.ours.remove(file);
        Ok(())
    }

    fn save_ledger(&self) -> Result<()> {
        self.put(LEDGER, &serde_json::to_vec_pretty(&self.ours)?)
    }

    fn put(&self, file: &str, bytes: &[u8]) -> Result<()> {
        let path = self.root.join(file);
        output::write_whole(&path, bytes)
            .with_context(|| format!("cannot write {}", visible::path(&path)))
    }
}
