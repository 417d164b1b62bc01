//! What a program printed, and how it ended.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub ending: Ending,
}

impl Run {
    /// A run that printed `stdout`, and ended quietly with status 0.
    pub fn printed(stdout: Vec<u8>) -> Self {
        Self { stdout, stderr: Vec::new(), ending: Ending::Exited(0) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exited(i32),
    /// On Windows `signal` is the exception's NTSTATUS, which is negative.
    Crashed {
        signal: i32,
    },
    Hung,
    Flooded,
    OutOfMemory,
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exited(status) => write!(f, "exited with status {status}"),
            Self::Crashed { signal: code @ ..0 } => write!(f, "crashed with exception {code:#X}"),
            Self::Crashed { signal } => write!(f, "crashed with signal {signal}"),
            Self::Hung => write!(f, "hung, and was stopped at the time limit"),
            Self::Flooded => write!(f, "printed without end, and was stopped"),
            Self::OutOfMemory => {
                write!(f, "took more memory than --memory allows, and was stopped")
            }
        }
    }
}

impl Ending {
    /// Whether we ended it at a limit. An endless loop may meet any of the three first.
    pub fn was_stopped(self) -> bool {
        matches!(self, Self::Hung | Self::Flooded | Self::OutOfMemory)
    }
}
