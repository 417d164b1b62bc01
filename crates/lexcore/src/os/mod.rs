//! The code that depends on the operating system.

pub mod file_id;
pub mod input;
pub mod output;
pub mod retry;
mod standard_stream;
pub mod stopwatch;
mod utf8_only;
