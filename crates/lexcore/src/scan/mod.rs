//! From a slice of bytes to tokens: all that a parser needs. Nothing here does I/O or fails.

pub mod byte_set;
pub mod character;
pub mod cursor;
pub mod error;
pub mod harmless;
pub mod keywords;
pub mod kinds;
pub mod language;
pub mod literal;
mod operators;
pub mod place;
pub mod spellings;
pub mod token;
