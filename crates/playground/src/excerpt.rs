//! The two lines of a difference, cut to a length that can be read.

use std::ops::Range;

use lexgrade_run::visible;
use wasm_bindgen::prelude::wasm_bindgen;

/// How many bytes of a line are shown on each side of the difference.
const CONTEXT: usize = 60;

/// A whole output, and the entry of it that differs. `None` if the output has ended.
pub type Side<'a> = (&'a [u8], Option<Range<usize>>);

#[wasm_bindgen(getter_with_clone)]
#[derive(Clone)]
pub struct Excerpt {
    /// Counted from 0. For an output that has ended, it is the row after the last.
    pub row: usize,
    /// The start that the other line has too, and the rest. Invisible characters are spelled out.
    pub same: String,
    pub rest: String,
}

pub fn excerpts(expected: Side, actual: Side) -> [Excerpt; 2] {
    let sides = [expected, actual];
    let entries = sides.clone().map(|(text, entry)| entry.map(|entry| &text[entry]));
    let at = common_len(entries[0].unwrap_or_default(), entries[1].unwrap_or_default());
    let lines = entries.map(|entry| spelled_around(entry, at));

    // `<TAB>` and `<0xE9>` begin alike, but are not to be cut in two.
    let mut same_len = common_len(lines[0].as_bytes(), lines[1].as_bytes());
    let same = &lines[0][..same_len];
    same_len = same.rfind('<').filter(|&open| is_spelled_byte(&same[open..])).unwrap_or(same_len);

    [0, 1].map(|side| {
        let (text, entry) = &sides[side];
        let start = entry.as_ref().map_or(text.len(), |entry| entry.start);
        let row = text[..start].split_inclusive(|&byte| byte == b'\n').count();
        let (same, rest) = lines[side].split_at(if entries.contains(&None) { 0 } else { same_len });
        Excerpt { row, same: same.into(), rest: rest.into() }
    })
}

/// Whether `text` is the start of something like `<0xE9>`.
fn is_spelled_byte(text: &str) -> bool {
    text.len() <= "<0xE9".len() && !text.contains('>')
}

fn spelled_around(entry: Option<&[u8]>, at: usize) -> String {
    let Some(entry) = entry else { return visible::line(None) };
    let (start, end) = (at.saturating_sub(CONTEXT), at + CONTEXT);
    let before: &[u8] = if start > 0 { b"(cut) " } else { b"" };
    let after: &[u8] = if end < entry.len() { b" (cut)\n" } else { b"" };
    visible::line(Some(&[before, &entry[start..end.min(entry.len())], after].concat()))
}

/// For a listing that the grader cannot read, of which every byte counts.
pub fn first_unequal_lines<'a>(expected: &'a [u8], actual: &'a [u8]) -> Option<[Side<'a>; 2]> {
    let is_newline = |&byte: &u8| byte == b'\n';
    let same = &expected[..common_len(expected, actual)];
    let start = same.iter().rposition(is_newline).map_or(0, |newline| newline + 1);
    let side = |text: &'a [u8]| {
        let line = text[start..].split_inclusive(is_newline).next();
        (text, line.map(|line| start..start + line.len()))
    };
    (expected != actual).then(|| [side(expected), side(actual)])
}

fn common_len(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(expected: &str, actual: &str) -> [String; 2] {
        let [ours, theirs] = first_unequal_lines(expected.as_bytes(), actual.as_bytes()).unwrap();
        excerpts(ours, theirs).map(|Excerpt { row, same, rest }| format!("{row} {same}|{rest}"))
    }

    #[test]
    fn each_line_is_split_where_it_parts_from_the_other() {
        assert_eq!(shown("a\nif x\n", "a\nif y\n"), ["1 if |x", "1 if |y"]);
        assert_eq!(shown("a\n", "a \n"), ["0 a|", "0 a|<SPACE>"]);
        assert_eq!(shown("a\n", "a"), ["0 a|", "0 a| (no newline)"]);
        assert_eq!(shown("é\n", "è\n"), ["0 <0xC3>|<0xA9>", "0 <0xC3>|<0xA8>"]);
        assert_eq!(shown("a\n(b)\n", "a\n"), ["1 |(b)", "1 |(no more output)"]);
        assert!(first_unequal_lines(b"a\n", b"a\n").is_none());
    }

    #[test]
    fn a_long_line_is_cut_around_the_difference() {
        let (long, side) = ("ab".repeat(500), "ab".repeat(CONTEXT / 2));
        let [_, actual] = shown(&format!("{long}x\n"), &format!("{long}{long}\n"));
        assert_eq!(actual, format!("0 (cut) {side}|{side} (cut)"));
    }
}
