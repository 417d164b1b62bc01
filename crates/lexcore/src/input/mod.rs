//! From a file or pipe to a window of decoded bytes.

mod decode;
pub mod source;
mod warnings;
pub mod window;
