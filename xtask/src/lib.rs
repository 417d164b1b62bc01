//! The tools around the five lexers. `cargo xtask --help` lists them.

pub mod bench;
pub mod checkout;
pub mod conform;
pub mod course;
pub mod dist;
pub mod generate;
pub mod grade;
pub mod grammar;
pub mod process;
pub mod syllabus;
pub mod visible;
