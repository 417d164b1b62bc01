//! Standard output and standard error.

use std::io::{self, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice, StripStream};

use super::file_id::FileId;
use super::retry::write_all;
use super::standard_stream;
use super::utf8_only::Utf8Only;

/// The largest pipe that Linux gives any user by default.
pub const WIDE_PIPE: usize = 1 << 20;

/// Standard output. A Windows console takes only UTF-8, and all else gets the exact bytes.
pub fn stdout() -> Box<dyn Write + Send> {
    if cfg!(windows) && io::stdout().is_terminal() {
        return Box::new(Utf8Only::new(io::stdout()));
    }
    #[cfg(unix)]
    return Box::new(Unbuffered { written: 0 });
    #[cfg(not(unix))]
    Box::new(io::stdout())
}

/// The regular file that standard output goes to, if it goes to one.
pub fn stdout_file() -> Option<FileId> {
    FileId::of(&standard_stream::as_file(io::stdout())?)
}

/// Standard output without the standard library's line buffer, which would split every write.
#[cfg(unix)]
struct Unbuffered {
    written: u64,
}

#[cfg(unix)]
impl Write for Unbuffered {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const LARGE_OUTPUT: u64 = 4 << 20;
        let len = rustix::io::write(io::stdout(), bytes)?;
        let before = self.written;
        self.written += len as u64;
        if (before..self.written).contains(&LARGE_OUTPUT) {
            widen_pipe();
        }
        Ok(len)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A pipe is as small as our buffer, so each write would wait for the reader. A larger pipe lets
/// both run at once. Linux limits the total size of a user's pipes, so this is done only for a large
/// output. If it fails, or the output is no pipe, the run just goes on.
#[cfg(unix)]
fn widen_pipe() {
    #[cfg(target_os = "linux")]
    if rustix::pipe::fcntl_getpipe_size(io::stdout()).is_ok_and(|size| size < WIDE_PIPE) {
        let _ = rustix::pipe::fcntl_setpipe_size(io::stdout(), WIDE_PIPE);
    }
}

/// Standard error, which drops colour where it is not wanted.
pub fn stderr() -> Box<dyn Write + Send> {
    match AutoStream::choice(&io::stderr()) {
        ColorChoice::Never => Box::new(without_colour(io::stderr())),
        _ => Box::new(anstream::stderr()),
    }
}

/// Dropping colour turns one write into many. Retrying the whole of it would print some parts
/// twice, so each small write is retried by itself.
fn without_colour(writer: impl Write + Send + 'static) -> impl Write {
    struct Persistent<W>(W);

    impl<W: Write> Write for Persistent<W> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            write_all(&mut self.0, bytes).map(|()| bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    StripStream::new(Box::new(Persistent(writer)) as Box<dyn Write + Send>)
}

/// Whether a write failed because its reader has gone.
pub fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe || cfg!(windows) && is_closed_on_windows(error)
}

/// Windows has three errors for it, and the standard library knows only two.
fn is_closed_on_windows(error: &io::Error) -> bool {
    const BROKEN_PIPE: i32 = 109;
    const NO_DATA: i32 = 232;
    const PIPE_NOT_CONNECTED: i32 = 233;
    matches!(error.raw_os_error(), Some(BROKEN_PIPE | NO_DATA | PIPE_NOT_CONNECTED))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_closed_pipe_is_told_from_a_full_disk() {
        const DISK_FULL: i32 = 112;
        let is_closed = |code| is_closed_on_windows(&io::Error::from_raw_os_error(code));
        assert_eq!([109, 232, 233, DISK_FULL].map(is_closed), [true, true, true, false]);
        assert!(is_closed_pipe(&io::ErrorKind::BrokenPipe.into()));
        assert!(!is_closed_pipe(&io::ErrorKind::StorageFull.into()));
    }
}
