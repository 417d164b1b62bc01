//! Finds the first line in which a student's pasted output differs from the listing.

use wasm_bindgen::prelude::wasm_bindgen;

use crate::scan::{Piece, Scan};

/// How many characters are shown on each side of the difference.
const CONTEXT: usize = 60;

#[wasm_bindgen(getter_with_clone)]
pub struct Difference {
    /// Of the listing, from 0.
    pub row: usize,
    /// Each line in two parts: what agrees, and the rest. There are none if the line is missing.
    pub expected: Vec<String>,
    pub actual: Vec<String>,
    /// The token that printed the line, or else the nearest, and its line and column.
    pub piece: Option<Piece>,
    pub place: Option<String>,
}

#[wasm_bindgen]
pub fn compare(scan: &Scan, output: &str) -> Option<Difference> {
    let (row, expected, actual) = first_difference(&scan.listing, &scan.name, output)?;
    let piece = scan.pieces.iter().find(|piece| piece.end_row > row).or(scan.pieces.last());
    let place = piece.map(|piece| piece.place.to_string());
    Some(Difference { row, expected, actual, piece: piece.cloned(), place })
}

type Parts = Vec<String>;

fn first_difference(listing: &[u8], path: &str, output: &str) -> Option<(usize, Parts, Parts)> {
    let listing = String::from_utf8_lossy(listing);
    let output = output.trim_start_matches('\u{FEFF}').trim_end_matches(['\r', '\n']);
    let mut actual_lines = lines(output).map(|(_, line)| line);
    for (row, expected) in lines(&listing) {
        let Some(actual) = actual_lines.next() else {
            return Some((row, split(expected, 0), Vec::new()));
        };
        let (ours, theirs) = without_paths(expected, actual, path);
        if ours != theirs {
            let pairs = ours.chars().zip(theirs.chars());
            let same: usize = pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum();
            let parts = |line: &str, rest: &str| split(line, line.len() - rest.len() + same);
            return Some((row, parts(expected, ours), parts(actual, theirs)));
        }
    }
    Some((listing.lines().count(), Vec::new(), split(actual_lines.next()?, 0)))
}

/// The lines with their rows. A browser pastes a lone CR as a line end, so here it is one too.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.lines().enumerate().flat_map(|(row, line)| line.split('\r').map(move |part| (row, part)))
}

/// What follows the path in each line, if ours has a path.
fn without_paths<'a>(expected: &'a str, actual: &'a str, path: &str) -> (&'a str, &'a str) {
    // The path ends at a colon before a digit, so `C:\work\a.lexi:1:1:if` keeps its drive.
    let begins_with_line = |text: &str| matches!(text.as_bytes(), [b':', b'0'..=b'9', ..]);
    if let Some(ours) = expected.strip_prefix(path).filter(|rest| begins_with_line(rest)) {
        let after_colons = actual.match_indices(':').map(|(at, _)| &actual[at..]);
        let mut theirs = actual.strip_prefix(path).into_iter().chain(after_colons);
        return (ours, theirs.find(|rest| begins_with_line(rest)).unwrap_or(actual));
    }
    // Oberon's errors: `Error, "a.Mod", line 3: ...`.
    let after_file = |line: &'a str| Some(line.strip_prefix("Error, ")?.split_once(", line ")?.1);
    after_file(expected).zip(after_file(actual)).unwrap_or((expected, actual))
}

/// Cuts `line` at the difference. A space is spelled out where it could be missed: at either end
/// of the part that differs.
fn split(line: &str, at: usize) -> Parts {
    let (same, rest) = line.split_at(at);
    let skipped = same.chars().count().saturating_sub(CONTEXT);
    let head: String = same.chars().skip(skipped).map(spelled).collect();
    let inner = rest.len() - rest.trim_start_matches(' ').len()..rest.trim_end_matches(' ').len();
    let tail = rest.char_indices().take(CONTEXT).map(|(at, character)| match character {
        ' ' if !inner.contains(&at) => "<SPACE>".into(),
        _ => spelled(character),
    });
    let more = rest.chars().nth(CONTEXT).map(|_| "…".into());
    vec![if skipped > 0 { format!("…{head}") } else { head }, tail.chain(more).collect()]
}

fn spelled(character: char) -> String {
    match character {
        ' '..='~' => character.into(),
        '\t' => "<TAB>".into(),
        _ => format!("<U+{:04X}>", u32::from(character)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LISTING: &[u8] = b"a.lexi:1:1:if\na.lexi:2:1:$EOF\n";

    fn difference(listing: &[u8], output: &str) -> Option<(usize, String, String)> {
        let show = |parts: Parts| if parts.is_empty() { "none".into() } else { parts.join("|") };
        first_difference(listing, "a.lexi", output)
            .map(|(row, expected, actual)| (row, show(expected), show(actual)))
    }

    #[test]
    fn paths_and_line_ends_do_not_count() {
        for output in ["C:\\my work\\b.txt:1:1:if\r\n:2:1:$EOF", "\u{FEFF}x:1:1:if\nx:2:1:$EOF\n\n"]
        {
            assert_eq!(difference(LISTING, output), None);
        }
        let error = b"Error, \"a.lexi\", line 1: bad\n";
        assert_eq!(difference(error, "Error, (stdin), line 1: bad"), None);
        assert_eq!(difference(b"bad '\r'\n", "bad '\n'"), None);
    }

    #[test]
    fn all_else_counts() {
        let cases = [
            ("x:1:1:if ", 0, "a.lexi:1:1:if|", "x:1:1:if|<SPACE>"),
            ("x:1:1:\tif\u{A0}", 0, "a.lexi:1:1:|if", "x:1:1:|<TAB>if<U+00A0>"),
            ("x:7:1:1:if", 0, "a.lexi:|1:1:if", "x:|7:1:1:if"),
            ("x:1:1:if\n\nx:2:1:$EOF", 1, "a.lexi|:2:1:$EOF", "|"),
            ("x:1:1:if", 1, "|a.lexi:2:1:$EOF", "none"),
            ("x:1:1:if\nx:2:1:$EOF\nall done", 2, "none", "|all done"),
        ];
        for (output, row, expected, actual) in cases {
            assert_eq!(difference(LISTING, output), Some((row, expected.into(), actual.into())));
        }
        let error = b"Error, \"a.lexi\", line 1: bad\n";
        assert!(difference(error, "Error, (stdin), line 2: bad").is_some());
    }

    #[test]
    fn a_long_line_is_cut_around_the_difference() {
        let [head, tail] = &split(&"x".repeat(1000), 500)[..] else { panic!() };
        assert!(head.starts_with('…') && tail.ends_with('…') && head.len() + tail.len() < 150);
    }
}
