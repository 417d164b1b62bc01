//! A listing, read as entries. A course's reader is forgiving, so that a mistake in the format of a
//! line does not hide whether its token is right.

use std::borrow::Cow;

use bstr::ByteSlice;
use memchr::memchr_iter;

use super::rule::RuleId;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Role {
    #[default]
    Token,
    Error,
    /// What opens or closes every listing, such as an EOF token or a total.
    Frame,
}

#[derive(Clone, Debug, Default)]
pub struct Entry<'a> {
    /// How many entries of its listing come before it.
    pub index: usize,
    pub role: Role,
    pub label: &'a [u8],
    pub text: Cow<'a, [u8]>,
    pub path: Option<&'a [u8]>,
    pub line: Option<i64>,
    pub column: Option<i64>,
    /// Whether its label is none of the course's.
    pub is_foreign: bool,
    /// The ruling that lets it be worded otherwise than ours. Its label and text are then ours.
    pub reworded: Option<RuleId>,
    /// Its lines as they were printed.
    pub raw: &'a [u8],
    /// The lines just before it that are no entry.
    pub stray: &'a [u8],
}

#[derive(Clone, Copy)]
pub struct Reader {
    /// Whether a line continues the entry before it, as in a string of several lines.
    pub continues: fn(entry: &[u8], line: &[u8]) -> bool,
    /// Reads one entry, which has no newline at its end and comes after `count` others.
    pub read: for<'a> fn(entry: &'a [u8], count: usize) -> Option<Entry<'a>>,
}

pub struct Listing<'a> {
    pub entries: Vec<Entry<'a>>,
    /// The lines after the last entry.
    pub stray: &'a [u8],
}

impl Reader {
    /// Reads at most `most` entries, since `output` may be a flood.
    pub fn listing(self, output: &[u8], most: usize) -> Listing<'_> {
        let mut entries = Vec::new();
        let mut lines = output.lines_with_terminator().peekable();
        let (mut stray, mut start) = (0, 0);
        while let Some(first) = lines.next().filter(|_| entries.len() < most) {
            let mut end = start + first.len();
            while let Some(line) = lines.next_if(|line| (self.continues)(&output[start..end], line))
            {
                end += line.len();
            }
            let raw = &output[start..end];
            let index = entries.len();
            if let Some(entry) = (self.read)(raw.strip_suffix(b"\n").unwrap_or(raw), index) {
                entries.push(Entry { index, raw, stray: &output[stray..start], ..entry });
                stray = end;
            }
            start = end;
        }
        Listing { entries, stray: &output[stray..] }
    }
}

/// Whether the two list the same token. A reworded error need not quote the token as ours does.
pub fn is_same(our: &Entry, their: &Entry) -> bool {
    let is_left_out = their.reworded.is_some() && their.text.is_empty();
    our.raw == their.raw || our.label == their.label && (our.text == their.text || is_left_out)
}

/// The number that `text` begins with, spaces aside, and what follows it.
pub fn number(text: &[u8]) -> Option<(i64, &[u8])> {
    let text = text.trim_ascii_start();
    let sign = usize::from(text.starts_with(b"-"));
    let len = sign + text[sign..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let (digits, rest) = text.split_at(len);
    // No listing comes near this bound, and within it places can be subtracted.
    Some((digits.to_str().ok()?.parse::<i64>().ok()?.clamp(-1 << 48, 1 << 48), rest))
}

/// Reads a line that begins with a path, a line and a column. Returns the rest of it too.
pub fn located(text: &[u8]) -> Option<(Entry<'_>, &[u8])> {
    let colons = memchr_iter(b':', text).take(4).map(|at| (&text[..at], &text[at + 1..]));
    [(&text[..0], text)].into_iter().chain(colons).find_map(|(path, rest)| {
        let (line, [b':' | b',', rest @ ..]) = number(rest)? else { return None };
        let (column, [b':', rest @ ..]) = number(rest)? else { return None };
        let (path, line, column) = (Some(path), Some(line), Some(column));
        Some((Entry { path, line, column, ..Entry::default() }, rest))
    })
}

/// What comes before and after the first `byte`. `split_once_str` would prepare a search for each
/// of a listing's many lines, which takes longer than the search does.
pub fn split_once(text: &[u8], byte: u8) -> Option<(&[u8], &[u8])> {
    text.find_byte(byte).map(|at| (&text[..at], &text[at + 1..]))
}

/// `text` without the `quote` at each end, if it has both.
pub fn unquoted(text: &[u8], quote: u8) -> &[u8] {
    text.strip_prefix(&[quote]).and_then(|text| text.strip_suffix(&[quote])).unwrap_or(text)
}

pub fn is_among(label: &[u8], labels: &[&str]) -> bool {
    labels.iter().any(|known| known.as_bytes() == label)
}
