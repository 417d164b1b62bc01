//! The command line of `lexgrade`, with a file for each command. It is a library only for this
//! repository's tests and chores: it is no public interface, and may change in any release.

#![doc(hidden)]

pub mod cli;
pub mod conform;
pub mod generate;
mod grade;
mod rules;
