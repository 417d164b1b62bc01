//! Why an `INCLUDE` cannot be followed, in the course's words and in a person's.

use std::io;

use lexcore::LexError;
use lexcore::toolkit::{Refusal, cause_of, harmless};

use crate::kind::Token;

/// It bounds the recursion, and the number of open files.
pub const DEEPEST: usize = 200;

pub enum Obstacle {
    NoString,
    Unreadable(io::Error),
    IsOutput,
    TooDeep,
    AlreadyOpened,
}

impl Obstacle {
    pub fn refusal(self, name: &[u8], operand: Token) -> Refusal {
        let (code, complaint) = match self {
            Self::NoString => ("illegal-include", "illegal include directive"),
            Self::Unreadable(_) | Self::IsOutput | Self::TooDeep => {
                ("bad-include-file", "bad include file")
            }
            Self::AlreadyOpened => ("repeated-include", "multiply included file"),
        };
        let (reason, hint) = match self {
            Self::NoString => (None, "INCLUDE is followed by the name of a file, in quotes"),
            Self::Unreadable(error) => (
                Some(cause_of(&error)),
                "a path is taken from the working folder, not from that of the including file",
            ),
            Self::IsOutput => {
                (Some("it is also the output".into()), "send the listing to another file")
            }
            Self::TooDeep => (
                Some(format!("includes nest at most {DEEPEST} deep")),
                "include it from a file nearer the top",
            ),
            Self::AlreadyOpened => {
                (None, "a file is scanned only once, under any name; the command line counts too")
            }
        };
        let words = [complaint.as_bytes(), b" \"", name, b"\""].concat();
        let message =
            harmless(&words) + &reason.map_or(String::new(), |reason| format!(": {reason}"));
        let error = LexError::new(code, message, 0..operand.text().len()).with_hint(hint);
        Refusal { words, error }
    }
}

impl From<io::Error> for Obstacle {
    fn from(error: io::Error) -> Self {
        Self::Unreadable(error)
    }
}
