//! A short fingerprint of some bytes, to tell whether they have changed. It is stored, so the
//! method must stay the same.

use std::fs::File;
use std::hash::Hasher;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use fnv::FnvHasher;
use lexgrade_run::file_kind::is_clutter;
use walkdir::WalkDir;

pub fn of_bytes(bytes: &[u8]) -> String {
    let mut hasher = FnvHasher::default();
    hasher.write(bytes);
    format!("{:016x}", hasher.finish())
}

/// Of the names and contents of some files or folders, each given with the name that it goes by.
/// Where they lie, their dates, and clutter such as `.DS_Store` make no difference.
pub fn of_files<'a>(parts: impl IntoIterator<Item = (&'a Path, &'a Path)>) -> io::Result<String> {
    let mut lines = Vec::new();
    for (root, name) in parts {
        let walk = WalkDir::new(root).into_iter();
        for entry in walk.filter_entry(|it| it.depth() == 0 || !is_clutter(it.path())) {
            let path = entry?.into_path();
            if path.is_file() {
                let names = name.iter().chain(path.strip_prefix(root).unwrap_or(&path));
                let names: Vec<_> = names.map(|name| name.to_string_lossy()).collect();
                lines.push(format!("{} {}\n", names.join("/"), of_file(&path)?));
            }
        }
    }
    lines.sort();
    Ok(of_bytes(lines.concat().as_bytes()))
}

pub fn of_file(path: &Path) -> io::Result<String> {
    let (mut file, mut hasher) = (BufReader::new(File::open(path)?), FnvHasher::default());
    while let block @ [_, ..] = file.fill_buf()? {
        hasher.write(block);
        let length = block.len();
        file.consume(length);
    }
    Ok(format!("{:016x}", hasher.finish()))
}
