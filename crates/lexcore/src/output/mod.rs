//! From tokens to bytes: the parts that listings are made of, and the two shared formats.

pub mod buffer;
pub mod check;
mod excerpt;
pub mod failure;
pub mod json;
mod json_string;
pub mod label;
pub mod line;
pub mod printer;
pub mod stamp;
