//! Files and standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::time::Duration;

use super::file_id::FileId;
use super::standard_stream;

/// A source of bytes that may be able to tell whether a read would have to wait.
pub trait Input: Read + Send {
    /// Whether a read can go ahead, now or within `patience`. `None` if the system cannot tell.
    fn is_ready(&mut self, patience: Duration) -> Option<bool>;

    /// The size of a regular file. Anything else has none.
    fn file_size(&self) -> Option<u64> {
        None
    }

    /// Which regular file this is, if it is one.
    fn file_id(&self) -> Option<FileId> {
        None
    }
}

impl Input for &[u8] {
    fn is_ready(&mut self, _: Duration) -> Option<bool> {
        Some(true)
    }
}

impl<I: Input + ?Sized> Input for &mut I {
    fn is_ready(&mut self, patience: Duration) -> Option<bool> {
        (**self).is_ready(patience)
    }

    fn file_size(&self) -> Option<u64> {
        (**self).file_size()
    }

    fn file_id(&self) -> Option<FileId> {
        (**self).file_id()
    }
}

impl Input for File {
    fn is_ready(&mut self, patience: Duration) -> Option<bool> {
        poll(self, patience).or_else(|| guess_readiness(self.is_terminal(), self.file_size()))
    }

    fn file_size(&self) -> Option<u64> {
        self.metadata()
            .ok()
            .filter(|about| about.is_file() && is_on_disk(self))
            .map(|about| about.len())
    }

    fn file_id(&self) -> Option<FileId> {
        FileId::of(self)
    }
}

impl Input for io::Stdin {
    fn is_ready(&mut self, _: Duration) -> Option<bool> {
        guess_readiness(self.is_terminal(), None)
    }
}

/// For a system without `poll`: a regular file is always ready, and a terminal never is.
fn guess_readiness(is_terminal: bool, file_size: Option<u64>) -> Option<bool> {
    if is_terminal { Some(false) } else { file_size.map(|_| true) }
}

#[cfg(unix)]
fn poll(file: &File, patience: Duration) -> Option<bool> {
    use rustix::event::{PollFd, PollFlags, Timespec};
    let timeout = Timespec::try_from(patience).unwrap_or_default();
    let mut polled = [PollFd::new(file, PollFlags::IN)];
    let count = rustix::event::poll(&mut polled, Some(&timeout)).ok()?;
    // macOS cannot poll a terminal, and says so with NVAL.
    (!polled[0].revents().contains(PollFlags::NVAL)).then_some(count == 1)
}

#[cfg(not(unix))]
fn poll(_: &File, _: Duration) -> Option<bool> {
    None
}

/// To the standard library, a Windows pipe or device is a regular file too.
#[cfg(windows)]
fn is_on_disk(file: &File) -> bool {
    winapi_util::file::typ(file).is_ok_and(|kind| kind.is_disk())
}

#[cfg(not(windows))]
fn is_on_disk(_: &File) -> bool {
    true
}

/// Standard input, read as a plain file: `io::Stdin` would report an input that is not open for
/// reading as empty. A Windows console still needs `io::Stdin`, which turns its keys into UTF-8.
pub fn stdin() -> Box<dyn Input> {
    match standard_stream::as_file(io::stdin()) {
        Some(file) if !(cfg!(windows) && file.is_terminal()) => Box::new(file),
        _ => Box::new(io::stdin()),
    }
}

pub fn open(path: &Path) -> io::Result<File> {
    File::open(path).map_err(|error| blame_folder(error, path))
}

/// Windows refuses to open a folder, and says only that access is denied.
fn blame_folder(error: io::Error, path: &Path) -> io::Error {
    if path.is_dir() { io::ErrorKind::IsADirectory.into() } else { error }
}

/// Why an input cannot be read, in words.
pub fn cause_of(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::IsADirectory => "Is a directory (a folder), not a file".into(),
        _ => error.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_poll_a_terminal_is_answered_and_a_file_is_read_on() {
        assert_eq!(guess_readiness(true, None), Some(false));
        assert_eq!(guess_readiness(false, Some(0)), Some(true));
        assert_eq!(guess_readiness(false, None), None);
    }

    #[test]
    fn a_folder_is_called_a_folder_whatever_the_system_said() {
        let here = Path::new(env!("CARGO_MANIFEST_DIR"));
        let cause =
            |path: &Path| cause_of(&blame_folder(io::ErrorKind::PermissionDenied.into(), path));
        assert!(cause(here).contains("a folder"));
        assert_eq!(cause(&here.join("Cargo.toml")), "permission denied");
    }
}
