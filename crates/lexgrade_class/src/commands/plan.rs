//! All that is settled before anything is built or written: whose work each submission is, and
//! where its marking will go. Whatever is ambiguous stops the run here.

use std::path::Path;

use anyhow::{Context, Result};
use lexgrade_run::visible;

use super::options::ClassOptions;
use crate::records::{Seat, enrol, markings};
use crate::results::FoundResults;
use crate::submissions::{Download, Roster, Surroundings, resolved};
use crate::views::Gradebook;

pub struct Plan {
    pub download: Download,
    pub roster: Roster,
    /// One for each submission.
    pub seats: Vec<Seat>,
    pub out: FoundResults,
    /// With its bytes.
    pub gradebook: Option<(Gradebook, Vec<u8>)>,
}

impl Plan {
    pub fn of(options: &ClassOptions) -> Result<Self> {
        let download = Download::open(&options.dir, options.site)?;
        let out = find_results(&options.out)?;
        let tests = options.grading.tests.as_ref().and_then(|tests| tests.canonicalize().ok());
        let surroundings = Surroundings {
            site: options.site,
            out: &out.root,
            tests: tests.as_deref(),
            earlier: &Vec::from_iter(markings(&out.records)),
            commands: &options.commands(),
        };
        let roster = Roster::of(&download, &surroundings)?;

        let students: Vec<_> = roster.submissions.iter().map(|it| &it.student).collect();
        let holds_download = |folder: &str| download.folder.starts_with(out.root.join(folder));
        let seats = enrol(&students, &out.records, &options.id, holds_download)?;

        let names = students.iter().map(|student| student.name.as_str()).chain(out.names());
        let gradebook = options.gradebook.read(&Vec::from_iter(names))?;
        Ok(Self { download, roster, seats, out, gradebook })
    }
}

pub fn find_results(out: &Path) -> Result<FoundResults> {
    let root = std::path::absolute(out);
    FoundResults::in_folder(&resolved(
        &root.with_context(|| format!("cannot write in {}", visible::path(out)))?,
    ))
}
