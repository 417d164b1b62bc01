//! The little that depends on the operating system.

pub mod input;
pub mod output;
pub mod retry;
mod utf8_only;
