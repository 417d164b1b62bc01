//! Reads `lexeme: <LEXEME> KIND` and `Error, "PATH", line N: MESSAGE`.

use bstr::ByteSlice;

use super::rules::WORDING;
use crate::spec::entry::{Entry, Reader, Role, is_among, number, split_once, unquoted};

pub const READER: Reader = Reader { continues, read };

const KINDS: &[&str] =
    &["identifier", "integer literal", "real literal", "string literal", "character literal"];

/// Each message in the driver's words, and then in the handout's. One that begins another comes
/// after it.
const MESSAGES: &[(&str, &[&str])] = &[
    ("identifier too long", &[]),
    ("integer literal too long", &[]),
    (NO_H, &[]),
    ("character literal too long", &["illegal character literal"]),
    ("real literal (mantissa) too long", &["real literal mantissa too long"]),
    ("real literal (exponent) too long", &["real literal exponent too long"]),
    ("string literal too long", &["unterminated string literal", "unterminated literal"]),
    ("unknown character", &["illegal character"]),
    ("unterminated comment", &[]),
    ("illegal include directive", &[]),
    ("bad include file", &[]),
    ("multiply included file", &[]),
];
const NO_H: &str = "illegal hex integer literal";
const CUT_OFF: &str = " in string";

/// A message may stand on a line of its own, and a faulty lexer's lexeme may hold a newline.
fn continues(entry: &[u8], line: &[u8]) -> bool {
    let end = entry[entry.len().saturating_sub(40)..].trim_ascii_end();
    let is_open = entry.starts_with(b"Error") && end.ends_with(b":")
        || entry.starts_with(b"lexeme") && !end.contains(&b'>');
    is_open && !line.starts_with(b"Error") && !line.starts_with(b"lexeme")
}

fn read(entry: &[u8], _: usize) -> Option<Entry<'_>> {
    let entry = entry.trim_ascii_start();
    match entry.strip_prefix(b"lexeme") {
        Some(rest) => token(rest),
        None => error(entry.strip_prefix(b"Error")?),
    }
}

fn token(rest: &[u8]) -> Option<Entry<'_>> {
    let (lexeme, kind) = split_once(rest, b'<')?.1.rsplit_once_str(">")?;
    let (text, label) = (lexeme.trim_end_with(|c| c == ' ').into(), kind.trim_ascii());
    let is_named = |name: &[u8]| {
        oberon_lex::VOCABULARY.iter().any(|entry| entry.1.as_bytes().get(2..) == Some(name))
    };
    let is_known = match label.split_once_str(": ") {
        Some((b"keyword" | b"predef id" | b"punctuation", name)) => is_named(name),
        _ => is_among(label, KINDS),
    };
    Some(Entry { label, text, is_foreign: !is_known, ..Entry::default() })
}

fn error(rest: &[u8]) -> Option<Entry<'_>> {
    let (path, rest) = rest.split_once_str("line")?;
    let path = Some(unquoted(path.trim_with(|c| c == ',' || c == ' '), b'"'));
    let (line, rest) = number(rest)?;
    let message = rest.strip_prefix(b":").unwrap_or(rest).trim_ascii_start();
    let entry = Entry { role: Role::Error, path, line: Some(line), ..Entry::default() };
    let worded = |label: &'static str, text, is_drivers: bool| Entry {
        label: label.as_bytes(),
        text: std::borrow::Cow::Borrowed(text),
        reworded: (!is_drivers).then_some(WORDING.id),
        ..entry.clone()
    };
    match message.split_once_str(CUT_OFF) {
        Some((end @ (b"newline" | b"EOF"), rest @ (b"" | b" literal"))) => {
            return Some(worded(CUT_OFF, end, !rest.is_empty()));
        }
        Some((b"newline/EOF", b"" | b" literal")) => return Some(worded(CUT_OFF, b"", false)),
        _ => {}
    }
    for &(drivers, others) in MESSAGES {
        for &words in [drivers].iter().chain(others) {
            if let Some(rest) = message.strip_prefix(words.as_bytes()) {
                let quoted = rest.trim_start_with(|c| c == ' ' || c == ':');
                let text = unquoted(unquoted(quoted, b'"'), b'\'');
                let lacks_digits = drivers == NO_H && text.is_empty();
                return Some(worded(drivers, text, words == drivers && !lacks_digits));
            }
        }
    }
    Some(Entry { label: message, is_foreign: true, ..entry })
}
