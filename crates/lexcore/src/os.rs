//! The little that depends on the operating system.

use std::fs::File;
use std::io::{self, Read, Write};
use std::time::Duration;

/// The largest pipe that Linux gives any user by default.
pub const WIDE_PIPE: usize = 1 << 20;

/// A source of bytes that can tell whether a read would have to wait.
pub trait Input: Read {
    /// Whether a read can go ahead, now or within `patience`.
    fn is_ready(&mut self, patience: Duration) -> bool;
}

impl Input for &[u8] {
    fn is_ready(&mut self, _: Duration) -> bool {
        true
    }
}

impl<I: Input + ?Sized> Input for &mut I {
    fn is_ready(&mut self, patience: Duration) -> bool {
        (**self).is_ready(patience)
    }
}

impl Input for File {
    fn is_ready(&mut self, patience: Duration) -> bool {
        poll(self, patience)
    }
}

/// The standard library's own buffer stays empty, since every read asks for more than it holds.
impl Input for io::Stdin {
    fn is_ready(&mut self, patience: Duration) -> bool {
        poll(self, patience)
    }
}

#[cfg(unix)]
fn poll(input: &impl std::os::fd::AsFd, patience: Duration) -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec};
    let timeout = Timespec::try_from(patience).unwrap_or_default();
    rustix::event::poll(&mut [PollFd::new(input, PollFlags::IN)], Some(&timeout)) == Ok(1)
}

#[cfg(not(unix))]
fn poll<T>(_: &T, _: Duration) -> bool {
    true
}

/// Standard output without the standard library's line buffer, which would split every write.
#[cfg(unix)]
pub fn stdout() -> impl Write {
    struct Unbuffered(io::Stdout);

    impl Write for Unbuffered {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            #[cfg(target_os = "linux")]
            widen_pipe_for(bytes, &self.0);
            Ok(rustix::io::write(&self.0, bytes)?)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    Unbuffered(io::stdout())
}

/// A pipe holds one buffer of ours, so each write would wait for the reader to wake. A wider one
/// lets the two run side by side. If this is no pipe, or may not grow, nothing is lost.
#[cfg(target_os = "linux")]
fn widen_pipe_for(bytes: &[u8], pipe: &io::Stdout) {
    const LARGE_WRITE: usize = 32 << 10;
    static ONCE: std::sync::Once = std::sync::Once::new();
    if bytes.len() > LARGE_WRITE {
        ONCE.call_once(|| {
            if rustix::pipe::fcntl_getpipe_size(pipe).is_ok_and(|size| size < WIDE_PIPE) {
                let _ = rustix::pipe::fcntl_setpipe_size(pipe, WIDE_PIPE);
            }
        });
    }
}

#[cfg(not(unix))]
pub fn stdout() -> impl Write {
    io::stdout()
}

/// Repeats a read or write that a signal interrupted, or that met a descriptor which the parent
/// process left non-blocking.
pub fn retry<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match attempt() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                std::thread::sleep(Duration::from_millis(1));
            }
            result => return result,
        }
    }
}
