//! The two files that a contest is run on.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use lexgrade_courses::Course;
use lexgrade_run::visible;
use tempfile::TempDir;

use super::corpus;
use crate::checkout;

const SEED: u64 = 1;
const MEGABYTE: usize = 1_000_000;
const SMALL_INPUT: usize = 1000;

/// Where the large input comes from.
#[derive(Clone, Copy)]
pub enum Supply<'a> {
    Generated,
    File(&'a Path),
    Corpus(&'a Path),
}

pub struct Inputs {
    pub folder: TempDir,
    pub large: String,
    pub small: String,
    /// The real programs that the large one is made of, if it comes from a corpus.
    pub programs: Vec<PathBuf>,
    /// Whether the large one is known to have no lexical error. Then no peer may be skipped.
    pub is_valid: bool,
}

impl Inputs {
    pub fn new(course: Course, supply: Supply, megabytes: u16) -> Result<Self> {
        fs::create_dir_all(checkout::target())?;
        let folder = tempfile::tempdir_in(checkout::target())?;
        // Three listings print the path on every line, so it is short, and the same on any machine.
        let [large, small] =
            ["large", "small"].map(|name| format!("{name}.{}", course.extension()));
        let large_path = folder.path().join(&large);
        let mut programs = Vec::new();
        match supply {
            Supply::File(file) => {
                fs::copy(file, &large_path)
                    .with_context(|| format!("cannot read {}", visible::path(file)))?;
            }
            Supply::Corpus(corpus) => {
                programs = corpus::programs(course, corpus)?;
                let len = usize::from(megabytes) * MEGABYTE;
                fs::write(&large_path, corpus::repeated(&programs, len)?)?;
            }
            Supply::Generated => generate(course, &large_path, megabytes)?,
        }
        // The system must not be writing the file to disk while the contest runs.
        File::options().append(true).open(&large_path)?.sync_all()?;
        let program = course.writer(SEED).write(SMALL_INPUT);
        let line_end =
            program[SMALL_INPUT - 1..].find('\n').map_or(program.len(), |at| SMALL_INPUT + at);
        fs::write(folder.path().join(&small), &program[..line_end])?;
        let is_valid = !matches!(supply, Supply::File(_));
        Ok(Self { folder, large, small, programs, is_valid })
    }
}

fn generate(course: Course, path: &Path, megabytes: u16) -> Result<()> {
    let (mut writer, mut file) = (course.writer(SEED), File::create(path)?);
    Ok((0..megabytes).try_for_each(|_| file.write_all(writer.write(MEGABYTE).as_bytes()))?)
}
