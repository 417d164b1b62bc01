//! How inputs are read.

use crate::os::file_id::FileId;

/// Tests make the sizes small, so that a small input is cut in many places.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// `--raw`: keep a BOM, do not decode UTF-16, and give no warnings.
    pub raw: bool,
    /// The most bytes that one read adds to the window.
    pub read_size: usize,
    /// The most bytes in one token or comment.
    pub token_limit: usize,
    /// The most bytes that one thread takes from a large file at a time.
    pub piece_size: usize,
    /// How many cores to use on a large file, if not all that the system gives.
    pub cores: Option<usize>,
    /// The file that the listing goes to. It is refused as an input, because the listing would be
    /// read back and listed again, without end.
    pub output_file: Option<FileId>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            raw: false,
            read_size: 64 << 10,
            token_limit: 256 << 20,
            piece_size: 128 << 10,
            cores: None,
            output_file: None,
        }
    }
}
