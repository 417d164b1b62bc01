//! Marks a class: from a course site's download to the gradebook that goes back to it.
//!
//! ```text
//!   download -> submissions -> a marking of each -> records -> views -> the folder of results
//!                                                      ^                        |
//!                                                      +---- the TA's edits ----+
//! ```
//!
//! It is built on three principles.
//!
//! 1. Know whose work it is, or ask. A student is the site's id, and a name is only a label.
//! 2. Add, and never overwrite. Every table and page is made from the records.
//! 3. A zero is the TA's decision. A lexer that never ran has no mark until they type one.
//!
//! It knows nothing of probes, or of how listings are compared.
//!
//! This crate is a part of `lexgrade`. It is no public interface, and may change in any release.

#![doc(hidden)]

mod commands;
mod digest;
mod records;
mod results;
mod spreadsheet;
mod student;
mod submissions;
mod views;

pub use commands::{ClassOptions, MarksOptions, mark_class, take_in_marks};
pub use submissions::builds::{HandIn, Marked, Outcome, Pace, Setup, SubmissionGrader};
