//! Listings and options as editors and shells save them.

use std::borrow::Cow;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use bstr::ByteSlice;
use encoding_rs::{Encoding, UTF_8};
use lexgrade_courses::spec::Reader;
use lexgrade_run::visible;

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
/// where `ours`, our own listing of the same input, has the very same line. It also stays if only
/// lines inside a value have one, since no tool converts just those.
pub fn as_printed(saved: &[u8], ours: &[u8], reader: Reader) -> Vec<u8> {
    if saved == ours {
        return saved.into();
    }
    let saved = decode(saved);
    let mut our_lines = ours.lines_with_terminator();
    let with_our_line = |line| (line, our_lines.next() == Some(line));
    let lines: Vec<_> = saved.lines_with_terminator().map(with_our_line).collect();
    let has_added_cr = |&(line, is_ours): &(&[u8], bool)| line.ends_with(b"\r\n") && !is_ours;

    let is_inside = ends_inside_value(ours, reader).into_iter().chain(std::iter::repeat(false));
    if !lines.iter().zip(is_inside).any(|(line, is_inside)| has_added_cr(line) && !is_inside) {
        return saved.into();
    }
    let as_printed = |line: &(&[u8], bool)| match has_added_cr(line) {
        true => [&line.0[..line.0.len() - 2], b"\n"].concat(),
        false => line.0.into(),
    };
    lines.iter().flat_map(as_printed).collect()
}

/// For each line of a listing, whether its entry goes on in the next.
fn ends_inside_value(listing: &[u8], reader: Reader) -> Vec<bool> {
    let mut lines = Vec::new();
    for entry in reader.listing(listing, usize::MAX).entries {
        lines.extend(entry.stray.lines().map(|_| false));
        lines.extend(entry.raw.lines().skip(1).map(|_| true).chain([false]));
    }
    lines
}
