//! From a command line to an exit status.

pub mod about;
mod args;
mod help;
mod job;
mod pieces;
pub mod program;
mod progress;
pub mod run;
mod scanner;
pub mod stream;
