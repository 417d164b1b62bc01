//! Two listings in, differences out. Nothing here runs a lexer. Start with `judge.rs`.

pub mod difference;
pub mod ending;
pub mod entries;
pub mod habits;
pub mod judge;
