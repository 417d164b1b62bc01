//! The harness that each language's tests are written with. It runs the real program, and knows no
//! language.

mod program;
mod testdata;
mod transcript;
pub mod vocabulary;

pub use program::{Program, Run, folder_with, text};
pub use testdata::{check_listings, check_snapshots};
