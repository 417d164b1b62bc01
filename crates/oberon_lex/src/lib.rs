//! A lexer for the Oberon of UCSD's CSE 131.
//!
//! ```
//! use oberon_lex::{Kind, Lexer};
//!
//! let mask = Lexer::new("mask := 00FF").nth(2).unwrap();
//! assert_eq!((mask.kind(), mask.text()), (Kind::IntLiteral, &b"00FF"[..]));
//! assert_eq!(mask.value().unwrap().as_ref(), b"FFH");
//! assert_eq!(mask.errors()[0].to_string(), "illegal hex integer literal");
//! ```

#[cfg(feature = "cli")]
mod cli;
mod errors;
mod kind;
mod lexeme;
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
use lexeme::{Lexeme, is_its_own_lexeme};
use lexer::Oberon;

/// The tokens of a source, in order. The last is always [`Kind::Eof`].
#[derive(Clone, Debug)]
pub struct Lexer<'a>(Tokens<'a, Oberon>);

impl<'a> Lexer<'a> {
    /// Scans `source` as it is, whatever its bytes. Errors are found in [`lexcore::Token::errors`].
    #[inline]
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Oberon, source.as_ref()))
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
        (!is_its_own_lexeme(token)).then(|| Lexeme::of(token.kind(), token.text()).joined())
    }

    fn decoded(token: Token<'_>) -> Option<Cow<'_, [u8]>> {
        literals::decoded(token)
    }

    #[inline(always)]
    fn is_error(token: Token) -> bool {
        !is_its_own_lexeme(token)
            && Lexeme::of(token.kind(), token.text()).faults().next().is_some()
    }

    fn errors(token: Token) -> Vec<LexError> {
        errors::of(token)
    }
}
