//! The program: its flags, and the course's listing.

pub mod command;
mod listing;
