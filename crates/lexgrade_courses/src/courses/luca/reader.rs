//! Reads `<block>`, `<TOKEN kind="K" line="N" value="V"/>` and `</block>`.

use std::borrow::Cow;

use bstr::ByteSlice;
use memchr::memchr_iter;

use super::rules::{ESCAPED_VALUE, RADIX_VALUE};
use crate::spec::entry::{Entry, Reader, Role, number, split_once};
use crate::spec::rule::RuleId;

pub const READER: Reader = Reader { continues, read };

/// A value with its escapes undone may hold a newline.
fn continues(entry: &[u8], line: &[u8]) -> bool {
    let is_tag = |text: &[u8]| text.trim_ascii_start().starts_with(b"<");
    is_tag(entry) && !entry[entry.len().saturating_sub(4)..].contains(&b'>') && !is_tag(line)
}

fn read(entry: &[u8], _: usize) -> Option<Entry<'_>> {
    let tag = entry.trim_ascii().strip_prefix(b"<")?.strip_suffix(b">")?.trim_ascii();
    if let b"block" | b"/block" = tag {
        return Some(Entry { role: Role::Frame, label: tag, ..Entry::default() });
    }
    let label = split_once(attribute(tag, "kind")?, b'"')?.0;
    let line = attribute(tag, "line").and_then(number).map(|(line, _)| line);
    let known = luca_lex::VOCABULARY.iter().find(|(_, name, _)| name.as_bytes() == label);
    let (text, reworded) = match attribute(tag, "value") {
        Some(rest) if label == b"INTLIT" => in_decimal(split_once(rest, b'"')?.0),
        Some(rest) => unescaped(value_in(rest)?),
        None => (known.map_or("", |(.., spelling)| spelling).as_bytes().into(), None),
    };
    let role = match label {
        b"EOF" => Role::Frame,
        _ if label.starts_with(b"ERROR") => Role::Error,
        _ => Role::Token,
    };
    let is_foreign = known.is_none();
    Some(Entry { role, label, text, line, is_foreign, reworded, ..Entry::default() })
}

/// All that follows the opening quote of an attribute.
fn attribute<'a>(tag: &'a [u8], name: &str) -> Option<&'a [u8]> {
    memchr_iter(b'=', tag).find_map(|at| {
        let rest = tag[at + 1..].trim_ascii_start().strip_prefix(b"\"");
        rest.filter(|_| tag[..at].trim_ascii_end().ends_with(name.as_bytes()))
    })
}

/// A value may hold a bare quote, so it runs to the last, unless the line comes after it.
fn value_in(rest: &[u8]) -> Option<&[u8]> {
    Some(&rest[..rest.rfind("\" line=\"").or_else(|| rest.rfind("\""))?])
}

fn in_decimal(value: &[u8]) -> (Cow<'_, [u8]>, Option<RuleId>) {
    let spelled = luca_lex::Lexer::honors(value).next().filter(|token| token.text() == value);
    match spelled.and_then(|token| token.value()) {
        Some(decimal) => (decimal, Some(RADIX_VALUE.id)),
        None => (value.into(), None),
    }
}

fn unescaped(value: &[u8]) -> (Cow<'_, [u8]>, Option<RuleId>) {
    if value.find_byteset("&<\"").is_none() {
        return (value.into(), None);
    }
    let (mut text, mut is_ours, mut rest) = (Vec::new(), true, value);
    while let [first, after @ ..] = rest {
        let (byte, after) = entity(rest).unwrap_or((*first, after));
        let is_escaped = after.len() + 1 < rest.len();
        is_ours &= !byte.is_ascii() || is_escaped == b"&<\"".contains(&byte);
        text.push(byte);
        rest = after;
    }
    (text.into(), (!is_ours).then_some(ESCAPED_VALUE.id))
}

/// The byte that an entity at the start of `text` stands for, and what follows it.
fn entity(text: &[u8]) -> Option<(u8, &[u8])> {
    let text = text.strip_prefix(b"&")?;
    let end = text.iter().take(8).position(|&byte| byte == b';')?;
    let byte = match text[..end].to_str().ok()? {
        "amp" => b'&',
        "lt" => b'<',
        "gt" => b'>',
        "quot" => b'"',
        "apos" => b'\'',
        name => match name.strip_prefix("#x") {
            Some(hex) => u8::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        },
    };
    Some((byte, &text[end + 1..]))
}
