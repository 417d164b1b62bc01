//! An input in a temporary folder of its own, with the files that it names.

use std::path::{MAIN_SEPARATOR_STR, Path, PathBuf};
use std::sync::LazyLock;
use std::{fs, io};

use anyhow::{Context, Result};
use bstr::ByteSlice;
use lexgrade_courses::spec::CourseSpec;
use lexgrade_run::visible;
use tempfile::TempDir;

/// A path in a probe has to fit in a string of 80 characters.
const LONGEST_ROOT: usize = 45;

/// The user's temporary folder, unless a probe could not spell its path and another will serve.
static ROOT: LazyLock<PathBuf> = LazyLock::new(|| {
    let usual = std::env::temp_dir();
    let others = ["/tmp", "/var/tmp", "/dev/shm", r"C:\Users\Public"].map(PathBuf::from);
    let serves =
        |folder: &PathBuf| is_short_and_plain(folder) && tempfile::tempdir_in(folder).is_ok();
    [usual.clone()].into_iter().chain(others).find(serves).unwrap_or(usual)
});

/// The folder is removed when this is dropped.
pub struct Scratch {
    folder: TempDir,
    pub path: PathBuf,
}

impl Scratch {
    pub fn new(spec: &CourseSpec, name: &str, input: &[u8]) -> Result<Self> {
        Self::write(spec, name, input)
            .with_context(|| format!("cannot write in {}", visible::path(&ROOT)))
    }

    /// What a listing has before the name of a file in the folder.
    pub fn prefix(&self) -> Vec<u8> {
        [bytes_of(self.folder.path()), MAIN_SEPARATOR_STR.as_bytes()].concat()
    }

    /// Writes a file in the folder, just as it is.
    pub fn add(&self, name: &str, text: &[u8]) -> Result<()> {
        write_for_all(&self.folder.path().join(name), text)
            .with_context(|| format!("cannot write in {}", visible::path(&ROOT)))
    }

    fn write(spec: &CourseSpec, name: &str, input: &[u8]) -> io::Result<Self> {
        let folder = tempfile::Builder::new().prefix("lex").tempdir_in(&*ROOT)?;
        open_to_all(folder.path())?;
        let companions = spec.seeds.companions;
        // By its full path, a file is found whatever folder the lexer takes it to be relative to.
        let with_paths = |text: &[u8]| {
            let with_path =
                |text: Vec<u8>, name| text.replace(name, bytes_of(&folder.path().join(name)));
            companions.iter().map(|(name, _)| name).fold(text.to_vec(), with_path)
        };
        let path = folder.path().join(name);
        write_for_all(&path, &with_paths(input))?;
        for (name, text) in companions.iter().filter(|_| spec.seeds.names_companion(input)) {
            write_for_all(&folder.path().join(name), &with_paths(text.as_bytes()))?;
        }
        Ok(Self { folder, path })
    }
}

fn write_for_all(path: &Path, text: &[u8]) -> io::Result<()> {
    fs::write(path, text)?;
    open_to_all(path)
}

/// The lexer may run as another user, who must be able to read its input whatever our umask is.
#[cfg(unix)]
fn open_to_all(path: &Path) -> io::Result<()> {
    use std::os::unix::fs::PermissionsExt;
    let mode = if path.is_dir() { 0o755 } else { 0o644 };
    fs::set_permissions(path, fs::Permissions::from_mode(mode))
}

#[cfg(not(unix))]
fn open_to_all(_path: &Path) -> io::Result<()> {
    Ok(())
}

/// Whether an input can name a file that lies beside it.
pub fn has_short_paths() -> bool {
    is_short_and_plain(&ROOT)
}

fn is_short_and_plain(path: &Path) -> bool {
    let is_plain = |byte: &u8| (b' '..=b'~').contains(byte) && !b"\"'".contains(byte);
    path.is_absolute()
        && bytes_of(path).len() <= LONGEST_ROOT
        && bytes_of(path).iter().all(is_plain)
}

fn bytes_of(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}
