//! `lexgrade class` and `lexgrade marks`.

mod assessment;
mod class;
mod dry_run;
mod finish;
mod options;
mod plan;
#[cfg(test)]
mod tests;
mod workers;

pub use class::mark_class;
pub use finish::take_in_marks;
pub use options::{ClassOptions, MarksOptions};
