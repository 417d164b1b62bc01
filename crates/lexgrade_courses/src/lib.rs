//! What is known of the five courses, and the comparison of two listings. It does no I/O of its
//! own, and builds for wasm32.
//!
//! This crate is a part of `lexgrade`. It is no public interface, and may change in any release.

#![doc(hidden)]

pub mod compare;
mod courses;
pub mod edition;
pub mod grammar;
pub mod probe;
pub mod spec;

pub use courses::{AnyToken, Course};
