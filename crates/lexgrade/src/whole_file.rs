//! Writes a file so that a reader sees the old one or the new one, and never half of it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

/// Makes the folders above it, if need be.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut draft = tempfile::Builder::new().make_in(folder, |it| File::create_new(it))?;
    draft.write_all(bytes)?;
    Ok(draft.into_temp_path().persist(path)?)
}
