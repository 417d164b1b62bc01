//! The report, for a person and for a marking script. `docs/grader/grading.md` gives the JSON's shape.

mod example;
pub(crate) mod findings;
mod gradescope;
mod mark;
mod result;
mod rule_info;
mod text;

pub(crate) use example::FOLDER;
pub use example::{Example, Mismatch};
pub use gradescope::Gradescope;
pub use mark::{ProgramResult, RuleResult, Share, Status};
pub(crate) use result::has_room_for_example;
pub use result::{BrokenRule, Report};
pub use rule_info::{RuleInfo, table_of_rules};
