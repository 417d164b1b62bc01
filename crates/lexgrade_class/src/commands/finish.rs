//! The end of every run, and the whole of `lexgrade marks`: the views are written, and the TA is
//! told what has changed and what needs them.

use std::io::{self, Write};
use std::path::Path;

use anyhow::{Result, ensure};
use lexgrade_run::{output, visible};

use super::options::MarksOptions;
use super::plan::find_results;
use crate::records::{GRADEBOOK, MARKS, PAGE};
use crate::results::ResultsFolder;
use crate::views::{Summary, changes, concerns, rows};

/// What a run has to say.
pub struct Said {
    pub text: String,
    pub warnings: Vec<String>,
    /// An error if something could not be recorded or written. It is told last.
    pub outcome: Result<()>,
}

pub fn take_in_marks(options: &MarksOptions) -> Result<()> {
    refresh(options)?.print()
}

pub fn refresh(MarksOptions { out, gradebook }: &MarksOptions) -> Result<Said> {
    let found = find_results(out)?;
    ensure!(!found.records.is_empty(), "{} holds no results of lexgrade class", visible::path(out));
    let gradebook = gradebook.read(&found.names())?;
    let mut results = found.open()?;
    let records_before = results.records().len();
    if let Some((gradebook, bytes)) = gradebook {
        results.use_gradebook(gradebook, bytes)?;
    }
    finish(&mut results, records_before, out, Ok(()))
}

/// The first `records_before` are from earlier runs. `marked` is how the marking ended.
pub fn finish(
    results: &mut ResultsFolder,
    records_before: usize,
    out: &Path,
    marked: Result<()>,
) -> Result<Said> {
    let written = results.write_views();
    let class = results.class()?;
    let mut text = Summary::of(&class).to_string();
    let changes = changes(&rows(&results.records()[..records_before]), &class, out);
    if !changes.is_empty() {
        text += &format!("\nChanged:\n  {}\n\n", changes.join("\n  "));
    }
    let outcome = marked.and(written);
    if outcome.is_ok() {
        let [page, marks, upload] =
            [PAGE, MARKS, GRADEBOOK].map(|file| visible::path(&out.join(file)));
        text += &format!("See {page}. The marks are in {marks}, where you can type your own.\n");
        if let Some(gradebook) = class.gradebook {
            let (name, heading) = (&gradebook.name, gradebook.heading());
            text += &format!("Upload {upload}. It is {name}, with the marks under '{heading}'.\n");
        }
    }
    let concerns = concerns(&class).iter().map(ToString::to_string).collect();
    Ok(Said {
        text,
        warnings: [concerns, class.left_out(), results.notices.clone()].concat(),
        outcome,
    })
}

impl Said {
    pub fn print(self) -> Result<()> {
        let printed = output::print(&self.text);
        for warning in &self.warnings {
            let _ = writeln!(io::stderr(), "lexgrade: {warning}");
        }
        self.outcome.and(printed)
    }
}
