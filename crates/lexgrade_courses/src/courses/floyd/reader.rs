//! Reads `PATH:LINE,COLUMN:` and a token.

use bstr::ByteSlice;

use super::rules::{INTEGER_LABEL, SAMPLE_BLANKS};
use crate::spec::entry::{Entry, Reader, Role, is_among, located, split_once, unquoted};

pub const READER: Reader = Reader { continues, read };

const TOKENS: &[&str] = &["", "cr", "keyword", "identifier", "int lit", "string lit", "operator"];
const ERRORS: &[&str] = &["Unrecognized char", "Unterminated string", "Illegal string"];

/// A faulty lexer's string may run over a line end.
fn continues(entry: &[u8], line: &[u8]) -> bool {
    entry[..entry.len().min(200)].contains_str(":\"") && located(line).is_none()
}

fn read(line: &[u8], _: usize) -> Option<Entry<'_>> {
    let (place, token) = located(line)?;
    let reworded = has_sample_blanks(token).then_some(SAMPLE_BLANKS.id);
    let token = match token.trim_ascii_start() {
        // A format string with an empty label leaves a second colon, which is a slip of layout.
        [b':', rest @ ..] if matches!(rest, [b'a'..=b'z' | b'A'..=b'Z' | b'\'', ..]) => rest,
        token => token,
    };
    let (label, text) = match token {
        [b'a'..=b'z' | b'A'..=b'Z', ..] => split_once(token, b':').unwrap_or((token, b"")),
        _ => (&b""[..], token),
    };
    let label = label.trim_ascii_end();
    if is_among(label, ERRORS) {
        let text = text.strip_prefix(b" ").unwrap_or(text).into();
        return Some(Entry { role: Role::Error, label, text, ..place });
    }
    let text = unquoted(text.trim_ascii(), b'\'').trim_ascii();
    let is_foreign = !is_among(label, TOKENS);
    let entry = Entry { label, text: text.into(), reworded, ..place };
    if (is_foreign || label.is_empty()) && is_integer(text) {
        return Some(Entry { label: b"int lit", reworded: Some(INTEGER_LABEL.id), ..entry });
    }
    Some(Entry { is_foreign, ..entry })
}

/// The sample in some copies of the handout has `operator: '&'`, ` '('` and `') '`. A student who
/// follows it may well do the same for the other operators, and for brackets.
fn has_sample_blanks(token: &[u8]) -> bool {
    match token.strip_prefix(b"operator: '") {
        Some(rest) => rest.ends_with(b"'") && !rest.contains(&b' '),
        None => matches!(token, b" '('" | b"') '" | b" '['" | b"'] '"),
    }
}

fn is_integer(text: &[u8]) -> bool {
    let digits = text.strip_prefix(b"-").unwrap_or(text);
    !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
}
