//! Unpacks a zip or a tar, within limits and without trusting it.

mod formats;
mod gunzip;
mod target;
#[cfg(all(test, unix))]
mod tests;

use std::ffi::OsStr;
use std::fs::File;
use std::path::Path;

use anyhow::{Result, bail};
use gunzip::Gunzip;
use lexgrade_run::file_kind::{HEAD_BYTES, has_extension, head, read_head};
pub use target::Allowance;
use target::Target;

const EXTENSIONS: &str = "zip tar tgz gz rar 7z bz2 tbz tbz2 xz txz zst";

enum Format {
    Zip,
    Tar,
    GzippedTar,
    Other(&'static str),
}

impl Format {
    /// The name is no guide: students rename files, and Canvas makes `lab.tar-1.gz`.
    fn of(path: &Path) -> Option<Self> {
        Some(match &head(path)[..] {
            // A first entry, the end of an empty zip, or the start of one that was to be split.
            [b'P', b'K', 3, 4, ..]
            | [b'P', b'K', 5, 6, ..]
            | [b'P', b'K', 7, 8, ..]
            | [b'P', b'K', b'0', b'0', ..] => Self::Zip,
            [0x1F, 0x8B, ..] if is_gzip_without_tar(path) => Self::Other("plain gzip"),
            [0x1F, 0x8B, ..] => Self::GzippedTar,
            head if head.get(257..262) == Some(b"ustar") => Self::Tar,
            [b'R', b'a', b'r', b'!', ..] => Self::Other("RAR"),
            [b'7', b'z', 0xBC, 0xAF, ..] => Self::Other("7z"),
            [b'B', b'Z', b'h', ..] => Self::Other("bzip2"),
            [0xFD, b'7', b'z', b'X', b'Z', ..] => Self::Other("xz"),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => Self::Other("Zstandard"),
            // The oldest tars have no magic.
            [_, ..] if has_extension(path, "tar") => Self::Tar,
            _ => return None,
        })
    }
}

/// As `gzip lexer.c` makes. A tar begins with a header that has a checksum, or with zeros if it is
/// empty. A gzip file that cannot be read does not count: unpacking it says how it is broken.
fn is_gzip_without_tar(path: &Path) -> bool {
    let Ok(head) = File::open(path).map(Gunzip::new).and_then(read_head) else { return false };
    let has_header =
        head.len() == HEAD_BYTES && tar::Header::from_byte_slice(&head).cksum().is_ok();
    !has_header && head.iter().any(|&byte| byte != 0)
}

/// A `.jar` or a `.docx` is a zip too, but is not meant to be unpacked.
pub fn is_archive(path: &Path) -> bool {
    let is_unnamed_one = || path.extension().is_none() && Format::of(path).is_some();
    path.is_file() && (has_extension(path, EXTENSIONS) || is_unnamed_one())
}

/// `ann` for `ann.zip`, and for `ann.tar.gz`.
pub fn stem_of(archive: &Path) -> &OsStr {
    let stem = Path::new(archive.file_stem().unwrap_or_default());
    if has_extension(stem, "tar") { stem.file_stem().unwrap_or_default() } else { stem.as_os_str() }
}

/// The paths of the entries of a zip or a jar. Any other file has none.
pub fn names_in_zip(path: &Path) -> Vec<String> {
    let file =
        matches!(Format::of(path), Some(Format::Zip)).then(|| File::open(path).ok()).flatten();
    file.and_then(formats::names_in_zip).unwrap_or_default()
}

/// Unpacks `archive` into the empty folder `to`, and gives a line for each entry that it left out.
/// An error reads on from "cannot unpack NAME: ".
pub fn unpack(archive: &Path, to: &Path, allowance: &mut Allowance) -> Result<Vec<String>> {
    let file = File::open(archive)?;
    let mut target = Target::new(to, allowance);
    match Format::of(archive) {
        Some(Format::Zip) => formats::zip(file, &mut target)?,
        Some(Format::Tar) => formats::tar(file, &mut target)?,
        Some(Format::GzippedTar) => formats::tar(Gunzip::new(file), &mut target)?,
        Some(Format::Other(kind)) => {
            bail!("it is in {kind} format, and only zip, tar and tar.gz are read")
        }
        None => bail!("it is broken, or is no zip, tar or tar.gz"),
    }
    target.finish()
}
