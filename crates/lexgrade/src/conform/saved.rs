//! Listings and options as editors and shells save them.

use std::borrow::Cow;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use bstr::ByteSlice;
use encoding_rs::{Encoding, UTF_8};

use crate::visible;

pub fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", visible::path(path)))
}

/// Drops a byte-order mark, and turns UTF-16 into UTF-8. All else passes through.
pub fn decode(bytes: &[u8]) -> Cow<'_, [u8]> {
    match Encoding::for_bom(bytes) {
        None => bytes.into(),
        Some((encoding, mark)) if encoding == UTF_8 => bytes[mark..].into(),
        Some((encoding, _)) => encoding.decode(bytes).0.into_owned().into_bytes().into(),
    }
}

/// The listing as it was printed, before saving changed its encoding and its line ends.
///
/// A CR at the end of a line may belong to a value, and some tools add no second one. So it stays
/// where `ours`, our own listing of the same input, has the very same line.
pub fn as_printed(saved: &[u8], ours: &[u8]) -> Vec<u8> {
    if saved == ours {
        return saved.into();
    }
    let saved = decode(saved);
    // Unlike the others, the last line end cannot be inside a value.
    let is_crlf = saved.rfind_byte(b'\n').is_some_and(|last| saved[..last].ends_with(b"\r"));
    let mut our_lines = ours.lines_with_terminator();
    let mut printed = Vec::with_capacity(saved.len());
    for line in saved.lines_with_terminator() {
        let is_ours = our_lines.next() == Some(line);
        match line.strip_suffix(b"\r\n") {
            Some(text) if is_crlf && !is_ours => printed.extend(text.iter().chain(b"\n")),
            _ => printed.extend(line),
        }
    }
    printed
}
