//! Tells whether two open files are one file, whatever names they were opened by.

use std::fs::File;

/// The disk that a regular file is on, and the file's number there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileId(u64, u64);

impl FileId {
    /// A terminal, a pipe or a device has none.
    #[cfg(unix)]
    pub fn of(file: &File) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        let about = file.metadata().ok()?;
        about.is_file().then(|| Self(about.dev(), about.ino()))
    }

    #[cfg(windows)]
    pub fn of(file: &File) -> Option<Self> {
        let is_on_disk = winapi_util::file::typ(file).ok()?.is_disk();
        let about = winapi_util::file::information(file).ok()?;
        is_on_disk.then(|| Self(about.volume_serial_number(), about.file_index()))
    }

    #[cfg(not(any(unix, windows)))]
    pub fn of(_: &File) -> Option<Self> {
        None
    }
}
