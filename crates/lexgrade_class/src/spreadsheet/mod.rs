//! CSV files as spreadsheets and course sites save them, and as we write them for those to read.

mod cells;
mod encoding;
mod sheet;

pub use cells::{csv, defused, is_same_text, number, undefused};
pub use sheet::Sheet;
