//! The trait that every form of output implements.

use super::buffer::Output;
use crate::input::source::Origin;
use crate::scan::error::LexError;
use crate::scan::token::{Token, TokenKind};

/// A form of output: a course's listing, JSON, or `--check`'s reports.
pub trait Printer<K>: Send {
    /// The tokens that follow come from `origin`.
    fn begin(&mut self, _origin: &Origin, _out: &mut Output) {}

    fn token(&mut self, token: Token<K>, out: &mut Output);

    /// The input has been scanned to its end.
    fn end(&mut self, _out: &mut Output) {}

    /// A directive has taken `token` as its operand, as Oberon's `INCLUDE` takes a file name. Only
    /// the errors are printed.
    fn operand(&mut self, _token: Token<K>, _refusal: Option<&Refusal>, _out: &mut Output) {}

    /// `origin` could not be opened. The run loop says so on standard error in any case.
    fn unreadable(&mut self, _origin: &Origin, _out: &mut Output) {}

    /// What the printer counts from token to token, if anything. Copies of a printer may each be
    /// given a part of a large file, and their counts are added to this one's.
    fn running_total(&mut self) -> Option<&mut u64> {
        None
    }

    /// Whether enough of the input after `token` has been read to print it.
    #[inline(always)]
    fn is_ready_for(&self, _token: Token<K>) -> bool {
        true
    }
}

/// Why a directive could not be followed.
pub struct Refusal {
    /// The course's message, byte for byte.
    pub words: Vec<u8>,
    /// The error for `--check` and JSON, which points at the operand.
    pub error: LexError,
}

/// The errors of an operand: its own, then the directive's.
pub fn operand_errors<K: TokenKind>(token: Token<K>, refusal: Option<&Refusal>) -> Vec<LexError> {
    token.errors().into_iter().chain(refusal.map(|refusal| refusal.error.clone())).collect()
}
