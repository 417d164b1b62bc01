//! The two files that a contest is run on.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use lexgrade::courses::Course;
use lexgrade::visible;
use tempfile::TempDir;

use crate::checkout;

const SEED: u64 = 1;
const MEGABYTE: usize = 1_000_000;
const SMALL_INPUT: usize = 1000;

pub struct Inputs {
    pub folder: TempDir,
    pub large: String,
    pub small: String,
    /// Whether the large one is ours, and so one that every peer must get right.
    pub is_generated: bool,
}

impl Inputs {
    /// The large one is a copy of `file`, or else generated.
    pub fn new(course: Course, file: Option<&Path>, megabytes: u16) -> Result<Self> {
        fs::create_dir_all(checkout::target())?;
        let folder = tempfile::tempdir_in(checkout::target())?;
        // Three listings print the path on every line, so it is short, and the same on any machine.
        let [large, small] =
            ["large", "small"].map(|name| format!("{name}.{}", course.extension()));
        let large_path = folder.path().join(&large);
        match file {
            Some(file) => {
                fs::copy(file, &large_path)
                    .with_context(|| format!("cannot read {}", visible::path(file)))?;
            }
            None => generate(course, &large_path, megabytes)?,
        }
        let program = course.writer(SEED).write(SMALL_INPUT);
        let line_end =
            program[SMALL_INPUT - 1..].find('\n').map_or(program.len(), |at| SMALL_INPUT + at);
        fs::write(folder.path().join(&small), &program[..line_end])?;
        Ok(Self { folder, large, small, is_generated: file.is_none() })
    }
}

fn generate(course: Course, path: &Path, megabytes: u16) -> Result<()> {
    let (mut writer, mut file) = (course.writer(SEED), File::create(path)?);
    (0..megabytes).try_for_each(|_| file.write_all(writer.write(MEGABYTE).as_bytes()))?;
    // Writing back during the contest would disturb it.
    Ok(file.sync_all()?)
}
