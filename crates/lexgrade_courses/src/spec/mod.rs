//! The terms in which a course is described: its rules, its listing and its probes. Nothing here
//! knows any one course.

pub mod common;
pub(crate) mod course_spec;
pub(crate) mod entry;
pub(crate) mod excuse;
pub(crate) mod lexeme;
pub(crate) mod rule;
pub(crate) mod rulebook;

pub use course_spec::CourseSpec;
pub use entry::{Entry, Reader, Role, is_same};
pub use lexeme::{AnyToken, Lexeme};
pub use rule::{Leeway, OUR_RULING, Rule, RuleId, Topic};
pub use rulebook::Rulebook;
