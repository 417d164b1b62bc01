//! A lexer for Floyd, the language of BJU's CpS 450.
//!
//! ```
//! use floyd_lex::{Kind, Lexer};
//!
//! let kinds: Vec<_> = Lexer::new("n := -40 ~ cold\n").map(|token| token.kind()).collect();
//! assert_eq!(kinds, [Kind::Identifier, Kind::Assign, Kind::IntLit, Kind::Newline]);
//! ```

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
use lexer::Floyd;

/// The tokens of a source, in order. Floyd has no token for the end of input: they just end.
#[derive(Clone, Debug)]
pub struct Lexer<'a>(Tokens<'a, Floyd>);

impl<'a> Lexer<'a> {
    /// Scans `source` as it is, whatever its bytes. Errors are found in [`lexcore::Token::errors`].
    #[inline]
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Floyd, source.as_ref()))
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
        token.kind().is_error()
    }

    fn errors(token: Token) -> Vec<LexError> {
        errors::of(token)
    }
}
