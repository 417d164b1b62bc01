//! Finds the encoding of a CSV file, so that it can be read, and written again in the same one.

use std::cmp::Reverse;

use anyhow::{Context, Result, ensure};
use encoding_rs::*;

/// What Excel may mean by "CSV". The commonest comes first.
const CODE_PAGES: [&Encoding; 14] = [
    WINDOWS_1252,
    WINDOWS_1250,
    WINDOWS_1251,
    WINDOWS_1253,
    WINDOWS_1254,
    WINDOWS_1255,
    WINDOWS_1256,
    WINDOWS_1257,
    WINDOWS_874,
    MACINTOSH,
    GBK,
    BIG5,
    SHIFT_JIS,
    EUC_KR,
];

/// Any BOM stays in the text. A file does not say which code page it is in, so we take the one in
/// which most of the `names` that we expect can be found.
pub fn decode(bytes: &[u8], names: &[&str]) -> Result<(String, &'static Encoding)> {
    let is_workbook = bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0");
    ensure!(!is_workbook, "it is a workbook or a zip. Save it as CSV");
    let read_as = |encoding: &'static Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        Some((text.into_owned(), encoding))
    };
    let marked = match bytes {
        [0, _, ..] => Some(UTF_16BE),
        [_, 0, ..] => Some(UTF_16LE),
        _ => Encoding::for_bom(bytes).map(|(encoding, _)| encoding),
    };
    let names_in =
        |text: &str| names.iter().filter(|it| !it.is_ascii() && text.contains(*it)).count();
    let in_code_page = || {
        CODE_PAGES.into_iter().filter_map(read_as).min_by_key(|(text, _)| Reverse(names_in(text)))
    };
    match marked {
        Some(encoding) => read_as(encoding),
        None => read_as(UTF_8).or_else(in_code_page),
    }
    .context("it is not text, or is damaged")
}

pub fn encode(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    // `encoding_rs` reads UTF-16, but does not write it.
    if encoding == UTF_16LE {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if encoding == UTF_16BE {
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        encoding.encode(text).0.into_owned()
    }
}
