//! From a slice of bytes to tokens. Nothing here does I/O, and nothing here fails.

pub mod byte_set;
pub mod character;
pub mod cursor;
pub mod language;
pub mod place;
pub mod spellings;
