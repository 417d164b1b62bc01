//! From a command line to an exit status.

mod args;
pub mod failure;
mod help;
pub mod job;
pub mod program;
pub mod run;
pub mod stream;
