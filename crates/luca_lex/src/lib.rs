//! A lexer for Luca, the language of Arizona's CSc 453.
//!
//! ```
//! use luca_lex::{Kind, Lexer};
//!
//! let tokens: Vec<_> = Lexer::new(r#"WRITE "tea";"#).collect();
//! assert_eq!(tokens[0].kind(), Kind::Write);
//! assert_eq!(tokens[1].text(), br#""tea""#);
//! assert_eq!(tokens[1].value().unwrap().as_ref(), b"tea");
//!
//! let hex = Lexer::honors("0x1F").next().unwrap();
//! assert_eq!(hex.value().unwrap().as_ref(), b"31");
//! ```

#[doc(hidden)]
pub mod automaton;
#[cfg(feature = "cli")]
mod cli;
#[cfg(test)]
mod drawing;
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
use lexer::Luca;

/// The tokens of a source, in order. The last is always [`Kind::Eof`].
#[derive(Clone, Debug)]
pub struct Lexer<'a>(Tokens<'a, Luca>);

impl<'a> Lexer<'a> {
    /// Scans `source` as it is, whatever its bytes. Errors are found in [`lexcore::Token::errors`].
    #[inline]
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Luca::Plain, source.as_ref()))
    }

    /// Like [`Lexer::new`], with nested comments, string escapes and `0x`, `0o` and `0b` integers.
    #[inline]
    pub fn honors(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Luca::Honors, source.as_ref()))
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
        literals::value(token.kind(), token.text())
    }

    fn decoded(token: Token<'_>) -> Option<Cow<'_, [u8]>> {
        literals::decoded(token)
    }

    #[inline(always)]
    fn is_error(token: Token) -> bool {
        use Kind::*;
        matches!(
            token.kind(),
            ErrorUnterminatedString
                | ErrorRealLit
                | ErrorIllegalCharacter
                | ErrorUnterminatedComment
                | ErrorUnterminatedChar
                | ErrorEmptyChar
        )
    }

    fn errors(token: Token) -> Vec<LexError> {
        errors::of(token)
    }
}
