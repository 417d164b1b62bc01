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

#[cfg(feature = "cli")]
mod cli;
mod errors;
mod kind;
mod lexer;
mod literals;

use std::borrow::Cow;
use std::iter::FusedIterator;

use lexcore::toolkit::{TokenKind, Tokens};
pub use lexcore::{LexError, Place};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::command::Command;
#[doc(hidden)]
pub use kind::VOCABULARY;
pub use kind::{Kind, Token};
use lexer::Datalog;

/// The tokens of a source, in order. The last is always [`Kind::Eof`].
#[derive(Clone, Debug)]
pub struct Lexer<'a>(Tokens<'a, Datalog>);

impl<'a> Lexer<'a> {
    /// Scans `source` as it is, whatever its bytes. Errors are found in [`lexcore::Token::errors`].
    #[inline]
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Datalog, source.as_ref()))
    }

    /// The place just after the last token that was taken. Once the tokens have run out, it is the
    /// end of the source.
    pub fn place(&self) -> Place {
        self.0.place()
    }

    /// The source from [`place`](Self::place) on, which has not been scanned yet.
    pub fn remainder(&self) -> &'a [u8] {
        self.0.remainder()
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    #[inline]
    fn next(&mut self) -> Option<Token<'a>> {
        self.0.next()
    }
}

impl FusedIterator for Lexer<'_> {}

#[doc(hidden)]
impl TokenKind for Kind {
    fn decoded(token: Token<'_>) -> Option<Cow<'_, [u8]>> {
        literals::decoded(token)
    }

    #[inline(always)]
    fn is_error(token: Token) -> bool {
        token.kind() == Kind::Undefined
    }

    fn errors(token: Token) -> Vec<LexError> {
        errors::of(token)
    }
}
