//! The inside of the `lexgrade` program. It is a library only for this repository's tests and
//! chores: it is no public interface, and may change in any release.

#![doc(hidden)]

pub mod class;
pub mod cli;
mod compare;
pub mod conform;
pub mod courses;
pub mod edition;
mod file_kind;
pub mod generate;
pub mod grade;
mod grade_one;
pub mod grammar;
mod hand_in;
pub mod plan;
pub mod probes;
pub mod process;
pub mod report;
mod scratch;
mod slips;
pub mod subject;
pub mod syllabus;
mod test_files;
mod test_name;
pub mod visible;
mod whole_file;
