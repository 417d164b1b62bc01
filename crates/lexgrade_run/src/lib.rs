//! Runs a program that may hang, crash or print without end. It knows no course.
//!
//! This crate is a part of `lexgrade`. It is no public interface, and may change in any release.

#![doc(hidden)]

#[cfg(feature = "process")]
pub mod advice;
#[cfg(feature = "process")]
pub mod file_kind;
#[cfg(feature = "process")]
pub mod lexer;
#[cfg(feature = "process")]
pub mod output;
#[cfg(feature = "process")]
pub mod process;
mod run;
#[cfg(feature = "process")]
pub mod run_lock;
pub mod visible;

pub use run::{Ending, Run};
