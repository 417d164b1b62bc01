//! Grades one lexer: finds the rules that it breaks, and gives it a mark. Start with `grader.rs`.
//!
//! This crate is a part of `lexgrade`. It is no public interface, and may change in any release.

#![doc(hidden)]

pub mod course_tests;
mod grader;
pub mod options;
pub mod probes;
pub mod report;
mod scratch;
mod search;

pub use grader::Grader;
