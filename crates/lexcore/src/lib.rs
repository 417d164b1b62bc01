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

#[cfg(feature = "cli")]
mod driver;
#[cfg(feature = "cli")]
mod input;
#[cfg(feature = "cli")]
mod os;
#[cfg(feature = "cli")]
mod output;
// The command alone uses a few of its parts.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
mod scan;

pub use scan::error::LexError;
pub use scan::place::Place;
pub use scan::token::Token;

/// The parts that a language's crate is built from. They are no public interface, and may change
/// in any release.
#[doc(hidden)]
pub mod toolkit {
    pub use crate::scan::byte_set::ByteSet;
    pub use crate::scan::character::characters;
    pub use crate::scan::cursor::{Cursor, rarely};
    pub use crate::scan::error::is_curly_quote;
    pub use crate::scan::harmless::harmless;
    pub use crate::scan::keywords::slots_for;
    pub use crate::scan::kinds::{Declared, Vocabulary, check_vocabulary};
    pub use crate::scan::language::{Language, Tokens};
    pub use crate::scan::literal::{number_in, push_numbered, unescaped, unquoted};
    pub use crate::scan::place::{Columns, Layout, LineEnds};
    pub use crate::scan::spellings::Spellings;
    pub use crate::scan::token::TokenKind;
    #[cfg(feature = "cli")]
    pub use crate::{
        driver::about::{About, Files, Flag},
        driver::program::{KindOf, Program},
        driver::run::{Console, Runner, main, run, run_on_standard_streams},
        driver::stream::{stream, stream_on_one_thread},
        input::decode::Decoded,
        input::settings::Settings,
        input::source::{OpenError, Origin, Source},
        os::input::{Input, cause_of},
        os::output::WIDE_PIPE,
        output::buffer::Output,
        output::failure::Failure,
        output::label::{Label, Labels},
        output::line::Line,
        output::printer::{Printer, Refusal, operand_errors},
        output::stamp::{LineStamp, PlaceStamp},
    };
}
