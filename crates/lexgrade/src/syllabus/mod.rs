//! The terms in which a course is described: its rules, its listing and its probes. Nothing here
//! knows any one course.

pub mod common;
pub mod entry;
pub mod material;
pub mod piece;
pub mod rule;
pub mod rulebook;
