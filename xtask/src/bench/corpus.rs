//! Real programs, for a large input that is not generated.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lexgrade_courses::Course;
use lexgrade_run::{Ending, visible};

/// The course's programs under `folder` that have no lexical error, in order of their paths.
pub fn programs(course: Course, folder: &Path) -> Result<Vec<PathBuf>> {
    let mut programs = Vec::new();
    for entry in walkdir::WalkDir::new(std::path::absolute(folder)?).sort_by_file_name() {
        let path = entry?.into_path();
        if path.is_file()
            && Course::of_input(&path) == Some(course)
            && course.run(["--check"], &read(&path)?).ending == Ending::Exited(0)
        {
            programs.push(path);
        }
    }
    let (folder, extension) = (visible::path(folder), course.extension());
    ensure!(!programs.is_empty(), "{folder} holds no .{extension} file without lexical errors");
    Ok(programs)
}

/// The programs one after another, each ending in a newline, repeated to at least `len` bytes.
pub fn repeated(programs: &[PathBuf], len: usize) -> Result<Vec<u8>> {
    let mut once = Vec::new();
    for program in programs {
        once.extend(read(program)?);
        if !once.ends_with(b"\n") {
            once.push(b'\n');
        }
    }
    Ok(once.repeat(len.div_ceil(once.len())))
}

fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", visible::path(path)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_courses_programs_without_errors_are_repeated() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("more")).unwrap();
        let files = [("a.dl", "a # x"), ("bad.dl", "$"), ("b.luc", "b"), ("more/c.dl", "c\n")];
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        let found = programs(Course::Datalog, folder.path()).unwrap();
        assert_eq!(repeated(&found, 9).unwrap(), b"a # x\nc\na # x\nc\n");
        assert!(programs(Course::Oberon, folder.path()).is_err());
    }
}
