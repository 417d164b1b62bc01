//! From what a student handed in to a graded lexer, for `class` and for `grade --build`.
//!
//! ```text
//!   layout --> trial: copy, set aside what is compiled, build, grade --> outcome
//!     ^                                   |
//!     +-- unpack, or enter a folder <-----+ if it does not build or run
//! ```

mod build;
mod compiled;
mod layout;
mod outcome;
mod setup;
mod submission_grader;
mod trial;

pub use layout::{HandIn, is_one_piece_of_work, name_of, visible_entries};
pub use outcome::{Marked, Outcome};
pub use setup::Setup;
pub use submission_grader::SubmissionGrader;
pub use trial::Pace;
