//! From a file or pipe to a window of decoded bytes.

pub mod decode;
pub mod reader;
pub mod settings;
pub mod source;
mod utf16;
pub mod warnings;
pub mod window;
