//! What stops a scan. Lexical errors do not: they are part of the output.

use std::{fmt, io};

use crate::input::source::{OpenError, Origin};
use crate::os::input::cause_of;
use crate::os::output::is_closed_pipe;
use crate::scan::harmless::harmless;
use crate::scan::place::Place;

/// Each gives exit status 2, except a closed pipe. Its `Display` form is one line.
#[derive(Clone, Debug)]
pub enum Failure {
    Read { origin: Origin, cause: String },
    IsOutput { origin: Origin },
    Write { cause: String },
    ClosedPipe,
    TooLong { origin: Origin, place: Place, limit: usize },
}

impl Failure {
    pub(crate) fn open(origin: &Origin, error: OpenError) -> Self {
        match error {
            OpenError::Unreadable(error) => Self::read(origin, &error),
            OpenError::IsOutput => Self::IsOutput { origin: origin.clone() },
        }
    }

    pub(crate) fn read(origin: &Origin, error: &io::Error) -> Self {
        Self::Read { origin: origin.clone(), cause: cause_of(error) }
    }

    pub(crate) fn write(error: io::Error) -> Self {
        if is_closed_pipe(&error) {
            Self::ClosedPipe
        } else {
            Self::Write { cause: error.to_string() }
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MIB: usize = 1 << 20;
        match self {
            Self::Read { origin, cause } => {
                write!(f, "cannot read {}: {cause}", harmless(origin.name()))
            }
            Self::IsOutput { origin } => {
                let name = harmless(origin.name());
                write!(
                    f,
                    "cannot scan {name}: it is also the output; send the listing to another file"
                )
            }
            Self::Write { cause } => write!(f, "cannot write the output: {cause}"),
            Self::ClosedPipe => write!(f, "the output was closed"),
            Self::TooLong { origin, place, limit } => {
                let (name, mib) = (harmless(origin.name()), *limit as f64 / MIB as f64);
                write!(f, "{name}:{place}: token or comment longer than the limit of {mib} MiB")
            }
        }
    }
}
