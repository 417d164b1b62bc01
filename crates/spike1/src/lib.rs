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

mod errors;
mod lexer;
mod listing;
mod program;
mod token;

use lexcore::toolkit::Tokens;
pub use lexcore::{LexError, Place};

use lexer::Spike1;
pub use token::Kind;
#[doc(hidden)]
pub use {program::Command, token::VOCABULARY};

/// A piece of the source with its [`Kind`] and [`Place`].
pub type Token<'a> = lexcore::Token<'a, Kind>;

/// The tokens of a source, in order. The last is always [`Kind::Eof`].
#[derive(Clone)]
pub struct Lexer<'a>(Tokens<'a, Spike1>);

impl<'a> Lexer<'a> {
    /// Scans `source` as it is, whatever its bytes. Errors are found in [`lexcore::Token::errors`].
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Spike1, source.as_ref()))
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.0.next()
    }
}
