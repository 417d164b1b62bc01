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

mod classes;
mod errors;
mod lexer;
mod listing;
mod program;
mod states;
mod token;
mod transitions;
mod value;

use lexcore::toolkit::Tokens;
pub use lexcore::{LexError, Place};

use lexer::Luca;
pub use token::Kind;
#[doc(hidden)]
pub use {program::Command, token::VOCABULARY};

/// A piece of the source with its [`Kind`] and [`Place`].
pub type Token<'a> = lexcore::Token<'a, Kind>;

/// The tokens of a source, in order. The last is always [`Kind::Eof`].
#[derive(Clone)]
pub struct Lexer<'a>(Tokens<'a, Luca>);

impl<'a> Lexer<'a> {
    /// Scans `source` as it is, whatever its bytes. Errors are found in [`lexcore::Token::errors`].
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Luca::Plain, source.as_ref()))
    }

    /// Like [`Lexer::new`], with nested comments, string escapes and `0x`, `0o` and `0b` integers.
    pub fn honors(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Luca::Honors, source.as_ref()))
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.0.next()
    }
}
