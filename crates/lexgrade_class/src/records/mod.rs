//! All that has happened in a folder of results. A record is added, and never changed or deleted.

mod enrol;
mod names;
mod record;
mod store;

pub use enrol::{GivenId, Seat, enrol};
pub use names::*;
pub use record::{
    Assessment, Attempt, Change, ClassRun, FileMap, Mark, Marking, MarkingStatus, Record, Stored,
    Work, markings,
};
pub use store::Store;
