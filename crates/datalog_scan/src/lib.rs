//! A lexer for the Datalog of BYU's CS 236.
//!
//! ```
//! use datalog_scan::{Kind, Lexer};
//!
//! let mut tokens = Lexer::new("Facts: # none yet\ncapital('Oslo').")
//!     .filter(|token| token.kind() != Kind::Comment);
//! let name = tokens.nth(2).unwrap();
//! assert_eq!((name.kind(), name.text(), name.place().line), (Kind::Id, &b"capital"[..], 2));
//! ```
//!
//! `examples/facts.rs` is a small parser built on it.

mod errors;
mod lexer;
mod listing;
mod program;
mod token;

use lexcore::toolkit::Tokens;
pub use lexcore::{LexError, Place};

use lexer::Datalog;
pub use token::Kind;
#[doc(hidden)]
pub use {program::Command, token::VOCABULARY};

/// A piece of the source with its [`Kind`] and [`Place`].
pub type Token<'a> = lexcore::Token<'a, Kind>;

/// The tokens of a source, in order. The last is always [`Kind::Eof`].
#[derive(Clone)]
pub struct Lexer<'a>(Tokens<'a, Datalog>);

impl<'a> Lexer<'a> {
    /// Scans `source` as it is, whatever its bytes. Errors are found in [`lexcore::Token::errors`].
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Datalog, source.as_ref()))
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.0.next()
    }
}
