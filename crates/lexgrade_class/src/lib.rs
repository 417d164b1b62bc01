//! Marks a whole class: from a course site's download to the marks. It knows nothing of probes, or
//! of how listings are compared.
//!
//! This crate is a part of `lexgrade`. It is no public interface, and may change in any release.

#![doc(hidden)]

pub mod class;
pub mod hand_in;
