//! A lexer for Floyd, the language of BJU's CpS 450.
//!
//! ```
//! use floyd_lex::{Kind, Lexer};
//!
//! let kinds: Vec<_> = Lexer::new("n := -40 ~ cold\n").map(|token| token.kind()).collect();
//! assert_eq!(kinds, [Kind::Identifier, Kind::Assign, Kind::IntLit, Kind::Newline]);
//! ```

mod errors;
mod lexer;
mod listing;
mod program;
mod token;

use lexcore::toolkit::Tokens;
pub use lexcore::{LexError, Place};

use lexer::Floyd;
pub use token::Kind;
#[doc(hidden)]
pub use {program::Command, token::VOCABULARY};

/// A piece of the source with its [`Kind`] and [`Place`].
pub type Token<'a> = lexcore::Token<'a, Kind>;

/// The tokens of a source, in order.
#[derive(Clone)]
pub struct Lexer<'a>(Tokens<'a, Floyd>);

impl<'a> Lexer<'a> {
    /// Scans `source` as it is, whatever its bytes. Errors are found in [`lexcore::Token::errors`].
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Tokens::new(Floyd, source.as_ref()))
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.0.next()
    }
}
