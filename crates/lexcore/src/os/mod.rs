//! The little that depends on the operating system.

pub mod input;
pub mod output;
pub mod retry;
pub mod stopwatch;
mod utf8_only;
