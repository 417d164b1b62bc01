//! From a command line to an exit status.

pub mod about;
mod args;
mod help;
pub mod job;
pub mod program;
pub mod run;
pub mod stream;
