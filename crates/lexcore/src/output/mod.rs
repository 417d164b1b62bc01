//! From tokens to bytes: the parts that listings are made of, and JSON and `--check`.

pub mod buffer;
pub mod check;
mod excerpt;
pub mod failure;
pub mod json;
mod json_string;
pub mod label;
pub mod line;
pub mod printer;
mod report;
pub mod stamp;
