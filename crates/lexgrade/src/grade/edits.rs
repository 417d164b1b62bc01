//! The smaller and plainer inputs that a failing one might be turned into.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use bstr::ByteSlice;

use crate::probes::probe::awkwardness;
use crate::syllabus::common::NAME;
use crate::syllabus::rulebook::Rulebook;

/// An input that has more than this is cut down by the boldest before the others are thought of.
const MOST_CANDIDATES: usize = 150;

/// The boldest first. `focus` is the offset at which the listings part.
pub fn candidates(book: &Rulebook, text: &[u8], focus: usize) -> Vec<Vec<u8>> {
    let (body, end) = text.split_at(text.len() - usize::from(text.ends_with(b"\n")));
    let edited =
        edits(book, body, focus.min(body.len())).into_iter().map(|(range, replacement)| {
            [&body[..range.start], &replacement, &body[range.end..], end].concat()
        });
    let (may_have_errors, is_text) = (book.has_errors(text), text.is_utf8());
    let mut seen = HashSet::new();
    // If it also fails with a newline, the end of input has nothing to do with it.
    [[body, b"\n"].concat()]
        .into_iter()
        .chain(edited)
        .filter(|candidate| awkwardness(candidate) < awkwardness(text) && !candidate.is_empty())
        .filter(|candidate| candidate.is_utf8() || !is_text)
        .filter(|candidate| seen.insert(candidate.clone()))
        .filter(|candidate| may_have_errors || !book.has_errors(candidate))
        .take(if text.len() > 2000 { MOST_CANDIDATES / 10 } else { MOST_CANDIDATES })
        .collect()
}

fn edits(book: &Rulebook, text: &[u8], focus: usize) -> Vec<(Range<usize>, Cow<'static, [u8]>)> {
    let pieces = book.pieces(text);
    let spans: Vec<_> = pieces
        .iter()
        .map(|piece| piece.before.len()..piece.before.len() + piece.text.len())
        .collect();
    let line_start = text[..focus].rfind_byte(b'\n').map_or(0, |at| at + 1);
    let line_end = text[focus..].find_byte(b'\n').map_or(text.len(), |at| focus + at);
    let mut cuts = vec![line_end..text.len(), 0..line_start, 0..focus];

    let line_starts = text.find_iter("\n").map(|at| at + 1).collect();
    let piece_starts = spans.iter().map(|span| span.start).collect();
    let character_starts = text.char_indices().map(|(start, ..)| start).collect();
    for starts in [line_starts, piece_starts, character_starts] {
        cuts.extend(runs_between(starts, text.len()).take(MOST_CANDIDATES));
    }
    // A comment's opener and its closer, or the two bytes of an escape, can only go together.
    cuts.extend((2..=text.len().min(40)).map(|end| end - 2..end));

    let name = NAME.as_bytes();
    let mut edits: Vec<_> = cuts.into_iter().map(|cut| (cut, Cow::default())).collect();
    let plainer = |byte: &u8| if byte.is_ascii_digit() { b'1' } else { *byte };
    edits.push((0..text.len(), text.iter().map(plainer).collect::<Vec<_>>().into()));
    let tokens = spans.into_iter().zip(&pieces).filter(|(_, piece)| !piece.is_filler());
    edits.extend(tokens.map(|(span, _)| (span, name.into())).take(MOST_CANDIDATES));
    for (start, end, character) in text.char_indices().take(40) {
        edits.push((start..end, name.into()));
        if character.is_ascii_digit() {
            edits.push((start..end, b"1".into()));
        }
    }
    edits
}

/// The whole, its halves, its quarters and so on, each beginning and ending at one of `cuts`.
fn runs_between(mut cuts: Vec<usize>, len: usize) -> impl Iterator<Item = Range<usize>> {
    cuts.insert(0, 0);
    cuts.push(len);
    cuts.dedup();
    let parts = cuts.len() - 1;
    let sizes =
        std::iter::successors(Some(parts.max(1)), |&size| (size > 1).then(|| size.div_ceil(2)));
    let runs =
        move |size| (0..parts).step_by(size).map(move |first| (first, parts.min(first + size)));
    sizes.flat_map(runs).map(move |(first, last)| cuts[first]..cuts[last])
}
