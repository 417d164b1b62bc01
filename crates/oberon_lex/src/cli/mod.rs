//! The program: its flags, and the course's listing.

mod chosen_listing;
pub mod command;
mod error_lines;
mod include;
mod listing;
mod obstacle;
mod tester;
