//! From what a student handed in to a graded lexer, for `class` and for `grade --build`.
//!
//! ```text
//!   layout --> attempt: copy, set aside what is compiled, build, grade --> outcome
//!     ^                                   |
//!     +-- unpack, or enter a folder <-----+ if it does not build or run
//! ```

pub mod archive;
mod attempt;
mod build;
mod compiled;
mod copy;
mod layout;
mod marker;
mod outcome;
mod setup;

pub use attempt::Pace;
pub use copy::{resolved, scratch_folder};
pub use layout::{HandIn, SeveralPieces, name_of, visible_entries};
pub use marker::Marker;
pub use outcome::{Marked, Outcome};
pub use setup::Setup;
