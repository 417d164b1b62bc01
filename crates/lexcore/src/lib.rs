//! What five reference lexers share. It knows no language.
//!
//! A parser needs only [`Token`], [`Place`] and [`LexError`], which each language's crate
//! re-exports beside its own `Lexer`.
//!
//! ```
//! use lexcore::Place;
//!
//! let place = Place { line: 3, column: 14 };
//! assert!(place < Place { line: 4, column: 1 });
//! assert_eq!(place.to_string(), "3:14");
//! ```

// Most of what is `pub` here is public only through the hidden `toolkit`.
#![allow(missing_docs)]

mod driver;
mod error;
mod input;
mod os;
mod output;
mod scan;
mod token;

pub use error::LexError;
pub use scan::place::Place;
pub use token::Token;

/// The parts that a language's crate is built from. They are no public interface, and may change
/// in any release.
#[doc(hidden)]
pub mod toolkit {
    pub use crate::driver::failure::Failure;
    pub use crate::driver::job::Job;
    pub use crate::driver::program::{About, Files, Flag, Program};
    pub use crate::driver::run::{Console, Runner, main, run};
    pub use crate::driver::stream::stream;
    pub use crate::error::is_curly_quote;
    pub use crate::input::source::{Origin, Settings, Source};
    pub use crate::os::{Input, WIDE_PIPE};
    pub use crate::output::Printer;
    pub use crate::output::buffer::Output;
    pub use crate::output::label::{Label, Labels};
    pub use crate::output::line::Line;
    pub use crate::output::stamp::{LineStamp, PlaceStamp};
    pub use crate::output::terminal::harmless;
    pub use crate::scan::byte_set::ByteSet;
    pub use crate::scan::character::characters;
    pub use crate::scan::cursor::{Cursor, rarely};
    pub use crate::scan::language::{Language, Tokens};
    pub use crate::scan::place::{Columns, Layout, LineEnds};
    pub use crate::scan::spellings::{Spellings, Vocabulary};
    pub use crate::token::TokenKind;
}
