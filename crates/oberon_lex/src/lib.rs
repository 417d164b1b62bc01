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

mod error_lines;
mod errors;
mod include;
mod lexeme;
mod lexer;
mod listing;
mod program;
mod tester;
mod token;

use lexcore::toolkit::Tokens;
pub use lexcore::{LexError, Place};

use lexer::Oberon;
pub use token::Kind;
#[doc(hidden)]
pub use {program::Command, token::VOCABULARY};

/// A piece of the source with its [`Kind`] and [`Place`].
pub type Token<'a> = lexcore::Token<'a, Kind>;

/// The tokens of a source, in order. The last is always [`Kind::Eof`].
#[derive(Clone)]
pub struct Lexer<'a>(Tokens<'a, Oberon>);

impl<'a> Lexer<'a> {
    /// Scans `source` as it is, whatever its bytes. Errors are found in [`lexcore::Token::errors`].
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Oberon, source.as_ref()))
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.0.next()
    }
}
