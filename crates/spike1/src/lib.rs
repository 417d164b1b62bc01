//! A lexer for the spike1 language of UNM's compiler course.
//!
//! ```
//! use spike1::{Kind, Lexer};
//!
//! let tokens: Vec<_> = Lexer::new("while (n >= 2.5)").collect();
//! assert_eq!(tokens[0].kind(), Kind::While);
//! assert_eq!(tokens[4].text(), b"2.5");
//! assert_eq!(tokens[4].place().column, 13);
//! assert_eq!(tokens[6].kind(), Kind::Eof);
//! ```

#[cfg(feature = "cli")]
mod cli;
mod errors;
mod kind;
mod lexer;

use std::borrow::Cow;
use std::iter::FusedIterator;

use lexcore::toolkit::{TokenKind, Tokens};
pub use lexcore::{LexError, Place};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::command::Command;
use kind::LONGEST_TOKEN;
#[doc(hidden)]
pub use kind::VOCABULARY;
pub use kind::{Kind, Token};
use lexer::Spike1;

/// The tokens of a source, in order. The last is always [`Kind::Eof`].
#[derive(Clone, Debug)]
pub struct Lexer<'a>(Tokens<'a, Spike1>);

impl<'a> Lexer<'a> {
    /// Scans `source` as it is, whatever its bytes. Errors are found in [`lexcore::Token::errors`].
    #[inline]
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Spike1, source.as_ref()))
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
    #[inline(always)]
    fn value(token: Token<'_>) -> Option<Cow<'_, [u8]>> {
        (token.kind() == Kind::TooLong).then(|| token.text()[..LONGEST_TOKEN].into())
    }

    #[inline(always)]
    fn is_error(token: Token) -> bool {
        matches!(token.kind(), Kind::IllChr | Kind::TooLong)
    }

    fn errors(token: Token) -> Vec<LexError> {
        errors::of(token)
    }
}
