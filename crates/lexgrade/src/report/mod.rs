//! The report, for a person and for a marking script. `docs/grader/grading.md` gives the JSON's shape.

pub mod finding;
mod gradescope;
mod mark;
mod result;
mod save;
mod standing;
mod text;

pub use gradescope::Gradescope;
pub use mark::{ProgramResult, RuleResult, Share, Status};
pub use result::{Entry, Evidence, Heading, Report};
pub use standing::{Standing, table_of_rules};
