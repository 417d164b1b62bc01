//! Copies a submission, so that nothing done in the copy reaches the original.

use std::fs::{self, File};
use std::io;
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use anyhow::Context;
use lexgrade_run::file_kind::is_mac_metadata;
use lexgrade_run::{process, visible};
use tempfile::TempDir;
use walkdir::{DirEntry, WalkDir};

pub fn scratch_folder() -> anyhow::Result<TempDir> {
    let made = tempfile::Builder::new().prefix("lexgrade-").tempdir();
    made.context("cannot make a temporary folder")
}

/// Something that could not be copied.
pub struct LeftOut {
    pub line: String,
    /// Whether we may not read it, which is not the student's doing.
    pub is_unreadable: bool,
}

/// Copies all that it can of `original`, a file or folder in `class`, to `to`. `class` is canonical.
pub fn copy(class: &Path, original: &Path, to: &Path) -> io::Result<Vec<LeftOut>> {
    let from = &original.canonicalize()?;
    if from.is_file() {
        return copy_file(from, to).map(|()| Vec::new());
    }
    fs::read_dir(from)?;
    fs::create_dir_all(to)?;
    let to = &to.canonicalize()?;
    let copier = Copier { class, from, to };
    // The copy itself is inside the original when that is /tmp.
    let is_wanted = |entry: &DirEntry| entry.path() != to && !is_mac_metadata(entry.path());
    let mut left_out = Vec::new();
    for entry in WalkDir::new(from).sort_by_file_name().into_iter().filter_entry(is_wanted) {
        process::ensure_not_interrupted()?;
        let (path, copied) = match entry {
            Ok(entry) => (entry.path().to_owned(), copier.copy(&entry)),
            Err(error) => {
                let path = error.path().unwrap_or(from).to_owned();
                (path, Err(error.into_io_error().unwrap_or(io::ErrorKind::Other.into())))
            }
        };
        let Err(error) = copied else { continue };
        let is_unreadable = error.kind() == io::ErrorKind::PermissionDenied;
        // Any other error of the system's, such as a full disk, would spoil the whole copy.
        if error.raw_os_error().is_some() && !is_unreadable {
            return Err(error);
        }
        let name = visible::path(path.strip_prefix(from).unwrap_or(&path));
        let line = format!("{name} was left out of the copy: {error}");
        left_out.push(LeftOut { line, is_unreadable });
    }
    process::await_starts();
    Ok(left_out)
}

struct Copier<'a> {
    class: &'a Path,
    from: &'a Path,
    to: &'a Path,
}

impl Copier<'_> {
    fn copy(&self, entry: &DirEntry) -> io::Result<()> {
        let twin = self.twin_of(entry.path()).expect("the walk stays inside");
        match entry.file_type() {
            kind if kind.is_dir() => fs::create_dir_all(twin),
            kind if kind.is_file() => copy_file(entry.path(), &twin),
            kind if kind.is_symlink() => self.copy_link(entry.path(), &twin),
            _ => Err(io::Error::other("it is neither a file nor a folder")),
        }
    }

    fn twin_of(&self, path: &Path) -> Option<PathBuf> {
        Some(self.to.join(path.strip_prefix(self.from).ok()?))
    }

    /// No link in the copy may lead to anybody's original.
    fn copy_link(&self, link: &Path, twin: &Path) -> io::Result<()> {
        let target = resolved(&link.with_file_name(fs::read_link(link)?));
        let is_apart = |folder: &Path| !target.starts_with(folder) && !folder.starts_with(&target);
        let linked = match self.twin_of(&target) {
            Some(inside) => make_link(&inside, twin),
            None if is_apart(self.class) && is_apart(self.from) => make_link(&target, twin),
            None => Err(io::Error::other("it is a link to other submissions")),
        };
        linked.or_else(|error| if target.is_file() { copy_file(&target, twin) } else { Err(error) })
    }
}

/// The copy can be written, as a build may need to, and keeps its time, by which `make` goes.
fn copy_file(from: &Path, to: &Path) -> io::Result<()> {
    let mut original = File::open(from)?;
    let mut copy = File::create_new(to)?;
    io::copy(&mut original, &mut copy)?;
    let metadata = original.metadata()?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        let mode = metadata.permissions().mode() & 0o777 | 0o600;
        copy.set_permissions(fs::Permissions::from_mode(mode))?;
    }
    // With a time that is still to come, `make` would build again and again.
    copy.set_modified(metadata.modified()?.min(SystemTime::now()))
}

#[cfg(unix)]
pub fn make_link(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

#[cfg(windows)]
pub fn make_link(_target: &Path, _link: &Path) -> io::Result<()> {
    Err(io::Error::other("Windows lets few users make a link"))
}

/// The canonical form of an absolute path, whose end need not exist yet.
pub fn resolved(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(part),
        }
        plain = plain.canonicalize().unwrap_or(plain);
    }
    plain
}
