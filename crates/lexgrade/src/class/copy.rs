//! Copies a submission, so that nothing done in the copy reaches the original.

use std::fs::{self, File};
use std::io;
use std::path::{Component, Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::{process, visible};

/// Copies all that it can of `original`, a folder in `class`, and gives a line for each thing that
/// it left out. `class` is canonical.
pub fn copy(class: &Path, original: &Path, to: &Path) -> io::Result<Vec<String>> {
    let (from, to) = (&original.canonicalize()?, &to.canonicalize()?);
    fs::read_dir(from)?;
    let copier = Copier { class, from, to };
    let mut left_out = Vec::new();
    for entry in WalkDir::new(from).sort_by_file_name() {
        process::ensure_not_interrupted()?;
        let (path, copied) = match entry {
            Ok(entry) => (entry.path().to_owned(), copier.copy(&entry)),
            Err(error) => {
                let path = error.path().unwrap_or(from).to_owned();
                (path, Err(error.into_io_error().unwrap_or(io::ErrorKind::Other.into())))
            }
        };
        match copied {
            Ok(()) => {}
            // That is no fault of the student's.
            Err(error) if is_out_of_room(&error) => return Err(error),
            Err(error) => {
                let name = visible::path(path.strip_prefix(from).unwrap_or(&path));
                left_out.push(format!("{name} was left out of the copy: {error}"));
            }
        }
    }
    process::await_starts();
    Ok(left_out)
}

fn is_out_of_room(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded)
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
    copy.set_modified(metadata.modified()?)
}

#[cfg(unix)]
fn make_link(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

#[cfg(windows)]
fn make_link(_target: &Path, _link: &Path) -> io::Result<()> {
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
