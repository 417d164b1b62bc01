//! From tokens to bytes: the parts that listings are made of, and the two shared formats.

pub mod buffer;
pub mod check;
mod excerpt;
pub mod json;
pub mod label;
pub mod line;
pub mod stamp;
pub mod terminal;

use crate::input::source::Origin;
use crate::token::TokenKind;
use crate::{LexError, Token};
use buffer::Output;

/// A form of output: a course's listing, JSON, or `--check`'s reports.
pub trait Printer<K> {
    /// The tokens that follow come from `origin`.
    fn begin(&mut self, _origin: &Origin, _out: &mut Output) {}

    fn token(&mut self, token: Token<K>, out: &mut Output);

    /// The input has been scanned to its end.
    fn end(&mut self, _out: &mut Output) {}

    /// A directive has taken `token` as its operand, so only the errors are printed: the token's
    /// own, then the directive's.
    fn operand(&mut self, _token: Token<K>, _error: Option<&[u8]>, _out: &mut Output) {}

    /// `origin` could not be opened. The run loop says so on standard error in any case.
    fn unreadable(&mut self, _origin: &Origin, _out: &mut Output) {}

    /// Whether enough of the input after `token` has been read to print it.
    #[inline(always)]
    fn is_ready_for(&self, _token: Token<K>) -> bool {
        true
    }
}

/// The errors of an operand, with the directive's in the form that all others have.
fn operand_errors<K: TokenKind>(token: Token<K>, error: Option<&[u8]>) -> Vec<LexError> {
    let error = error.map(|error| LexError::new(terminal::harmless(error), 0..token.text().len()));
    token.errors().into_iter().chain(error).collect()
}
