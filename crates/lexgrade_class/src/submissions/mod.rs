//! From a download to a graded lexer for each student in it.
//!
//! ```text
//!   download -> roster (sites, twins, uploads) -> a submission for each student -> builds
//! ```

mod archive;
pub mod builds;
mod copy;
mod download;
mod roster;
mod sites;
mod twins;
mod uploads;

pub use copy::resolved;
pub use download::Download;
pub use roster::{Roster, Surroundings};
pub use sites::read_folder_name;
pub use uploads::Submission;
