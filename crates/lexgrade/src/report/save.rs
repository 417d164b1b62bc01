//! `--save`: each example and one wrong program, with their listings, as a folder of tests.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::result::{Heading, Report};
use crate::test_files::test_files;
use crate::visible;

impl Report {
    /// A file from an earlier run is replaced. Nothing else in `folder` is touched.
    pub fn save(&self, folder: &Path) -> Result<()> {
        let Heading { material, edition, shows_notes, .. } = &self.heading;
        let mut files = Vec::new();
        for entry in self.faults.iter().chain(self.rulings.iter().filter(|_| *shows_notes)) {
            for (number, example) in (1..).zip([&entry.evidence].into_iter().chain(&entry.likewise))
            {
                let stem = format!("{}-{number}", entry.id.replace('.', "-"));
                files.extend(test_files(material, edition, &stem, &example.bytes)?);
            }
        }
        // The course's own tests may be secret, and whoever gave them has them already.
        let wrong = self.programs.iter().filter(|program| !program.right && !self.course_tests);
        if let Some(program) = wrong.min_by_key(|program| program.input.len()) {
            files.extend(test_files(material, edition, &program.name, &program.input)?);
        }
        fs::create_dir_all(folder)
            .and_then(|()| {
                files.iter().try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))
            })
            .with_context(|| format!("cannot write in {}", visible::path(folder)))
    }
}
