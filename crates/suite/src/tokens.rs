//! The tokens against the input, by rules written apart from the lexers and with no care for speed.

use bstr::ByteSlice;
use lexcore::Place;
use lexgrade_courses::{AnyToken, Course};

use crate::mode::Mode;

pub fn check(mode: Mode, input: &[u8], tokens: &[AnyToken]) {
    let mut end = 0;
    for (index, token) in tokens.iter().enumerate() {
        assert!(end <= token.span.start, "{token:?} overlaps");
        assert!(is_skipped(mode, &input[end..token.span.start]), "text is lost before {token:?}");
        assert_eq!(token.text, &input[token.span.clone()]);
        assert_eq!(token.place, recount(mode.course, input, token.span.start), "{token:?}");
        let is_eof = index + 1 == tokens.len() && mode.course != Course::Floyd;
        assert_eq!(token.kind.ends_with("EOF"), is_eof, "{token:?}");
        assert_eq!(token.text.is_empty(), is_eof, "{token:?}");
        assert!(token.errors.iter().all(|error| token.text.get(error.culprit()).is_some()));
        end = token.span.end;
    }
    assert!(is_skipped(mode, &input[end..]), "text is lost at the end");
}

fn recount(course: Course, input: &[u8], offset: usize) -> Place {
    let cr_ends_line = matches!(course, Course::Luca | Course::Oberon);
    let ends_line = |&at: &usize| {
        input[at] == b'\n'
            || (cr_ends_line && input[at] == b'\r' && !input[at..].starts_with(b"\r\n"))
    };
    let line_start = (0..offset).rfind(ends_line).map_or(0, |at| at + 1);
    let character_lens = input[line_start..].utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(char::len_utf8).chain(chunk.invalid().iter().map(|_| 1))
    });
    let character_ends = character_lens.scan(line_start, |end, len| {
        *end += len;
        Some(*end)
    });
    let before = match course {
        Course::Spike1 => offset - line_start,
        _ => character_ends.take_while(|&end| end <= offset).count(),
    };
    Place { line: (0..offset).filter(ends_line).count() as u64 + 1, column: before as u64 + 1 }
}

/// Whether `gap` is nothing but what the language drops.
fn is_skipped(mode: Mode, mut gap: &[u8]) -> bool {
    use Course::*;
    let is_control = |byte: &u8| byte.is_ascii_control() && !b"\t\n\r".contains(byte);
    if mode.course == Luca && gap.iter().any(is_control) {
        return false;
    }
    while !gap.is_empty() {
        let up_to = |ends: &str| gap.find_byteset(ends).unwrap_or(gap.len());
        let len = match (mode.course, gap) {
            (_, [b' ' | b'\t', ..]) => 1,
            (Spike1 | Datalog | Luca | Oberon, [b'\n'..=b'\r', ..]) => 1,
            (Spike1, [b'/', b'/', ..]) => up_to("\n"),
            (Floyd, [b'~', ..]) => gap.lines().next().map_or(0, <[u8]>::len),
            (Luca, [b'-', b'-', ..]) => up_to("\r\n"),
            (Floyd, [b'_', b'\n', ..] | [b'_', b'\r', b'\n', ..]) => up_to("\n") + 1,
            (Luca | Oberon, [b'(', b'*', ..]) => {
                let nests = mode.course == Oberon || mode.has("--honors");
                let Some(len) = comment_len(gap, nests) else { return false };
                len
            }
            _ => return false,
        };
        gap = &gap[len..];
    }
    true
}

fn comment_len(text: &[u8], nests: bool) -> Option<usize> {
    let (mut len, mut depth) = (2, 1);
    while depth > 0 {
        (len, depth) = match text.get(len..len + 2)? {
            b"*)" => (len + 2, depth - 1),
            b"(*" if nests => (len + 2, depth + 1),
            _ => (len + 1, depth),
        };
    }
    Some(len)
}
