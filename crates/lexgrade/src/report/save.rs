//! `--save`: each failing input with its listing, as a folder of tests.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::result::Report;
use crate::test_files::test_files;
use crate::visible;

impl Report {
    /// A file from an earlier run is replaced. Nothing else in `folder` is touched.
    pub fn save(&self, folder: &Path) -> Result<()> {
        let material = self.heading.material;
        let notes = if self.heading.shows_notes { &self.rulings[..] } else { &[] };
        let mut files = Vec::new();
        for entries in
            self.faults.chunk_by(|a, b| a.id == b.id).chain(notes.chunk_by(|a, b| a.id == b.id))
        {
            let inputs = entries
                .iter()
                .flat_map(|entry| [&entry.evidence].into_iter().chain(&entry.likewise));
            for (number, evidence) in (1..).zip(inputs) {
                let stem = format!("{}-{number}", entries[0].id.replace('.', "-"));
                files.extend(test_files(material, &stem, &evidence.bytes)?);
            }
        }
        fs::create_dir_all(folder)
            .and_then(|()| {
                files.iter().try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))
            })
            .with_context(|| format!("cannot write in {}", visible::path(folder)))
    }
}
