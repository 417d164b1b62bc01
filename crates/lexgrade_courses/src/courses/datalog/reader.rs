//! Reads `(TYPE,"value",line)` and `Total Tokens = N`.

use bstr::ByteSlice;

use super::rules::CARRIAGE_RETURN;
use crate::spec::entry::{Entry, Reader, Role, number, split_once, unquoted};

pub const READER: Reader = Reader { continues, read };

/// A value of several lines goes on until it is closed, or plainly never will be.
fn continues(entry: &[u8], line: &[u8]) -> bool {
    let opens = |line| opening(line).is_some_and(|(label, _)| is_known(label));
    let is_total = line.starts_with(b"Total Tokens") && closing(line).is_none();
    entry.starts_with(b"(") && closing(entry).is_none() && !opens(line) && !is_total
}

fn read(entry: &[u8], count: usize) -> Option<Entry<'_>> {
    if let Some(total) = total(entry) {
        // Against the lexer's own count, so that a wrong token is not a wrong total as well.
        let text = total.wrapping_sub(count as i64).to_string().into_bytes().into();
        return Some(Entry { role: Role::Frame, label: b"Total", text, ..Entry::default() });
    }
    let (label, rest) = opening(entry)?;
    let (value, line) = closing(rest)?;
    let mut text = unquoted(value.trim_with(|c| c == ' '), b'"');
    let mut reworded = None;
    if let (b"COMMENT", Some(bare)) = (label, text.strip_suffix(b"\r")) {
        (text, reworded) = (bare, Some(CARRIAGE_RETURN.id));
    }
    let role = match label {
        b"EOF" => Role::Frame,
        b"UNDEFINED" => Role::Error,
        _ => Role::Token,
    };
    let (text, line, is_foreign) = (text.into(), Some(line), !is_known(label));
    Some(Entry { role, label, text, line, is_foreign, reworded, ..Entry::default() })
}

fn is_known(label: &[u8]) -> bool {
    datalog_scan::VOCABULARY.iter().any(|(_, name, _)| name.as_bytes() == label)
}

/// The type, and what follows its comma.
fn opening(entry: &[u8]) -> Option<(&[u8], &[u8])> {
    let (label, rest) = split_once(entry.trim_ascii_start().strip_prefix(b"(")?, b',')?;
    Some((label.trim_ascii(), rest))
}

/// What precedes the last comma, and the line.
fn closing(entry: &[u8]) -> Option<(&[u8], i64)> {
    const LONGEST: usize = 32;
    let tail = entry.len().saturating_sub(LONGEST);
    let comma = tail + entry[tail..].rfind_byte(b',')?;
    let (line, rest) = number(&entry[comma + 1..])?;
    (rest.trim_ascii() == b")").then_some((&entry[..comma], line))
}

fn total(line: &[u8]) -> Option<i64> {
    let line = line.trim_ascii_start();
    let rest = line.get(..5).filter(|word| word.eq_ignore_ascii_case(b"total")).and(Some(line))?;
    Some(number(&rest[rest.find_byteset("0123456789")?..])?.0)
}
