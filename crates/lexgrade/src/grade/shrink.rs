//! Makes an input smaller and plainer for as long as it still shows its fault.

use std::collections::HashSet;
use std::ops::Range;

use anyhow::Result;
use bstr::ByteSlice;

use crate::syllabus::{NAME, Syllabus};

/// Each try may start a slow program, so shrinking stops after this many.
const MOST_TRIES: usize = 150;

pub fn shrink(
    syllabus: Syllabus,
    input: &[u8],
    still_fails: impl Fn(&[u8]) -> Result<bool>,
) -> Result<Vec<u8>> {
    let mut input = input.to_vec();
    let mut tried = HashSet::from([input.clone()]);
    'smaller: loop {
        for (range, replacement) in edits(syllabus, &input) {
            let candidate =
                [&input[..range.start], replacement.as_bytes(), &input[range.end..]].concat();
            if tried.len() < MOST_TRIES
                && tried.insert(candidate.clone())
                && still_fails(&candidate)?
            {
                input = candidate;
                continue 'smaller;
            }
        }
        return Ok(input);
    }
}

/// What might be cut out or put in, the boldest first.
fn edits(syllabus: Syllabus, input: &[u8]) -> Vec<(Range<usize>, &'static str)> {
    let tokens = syllabus.course.tokens(syllabus.honors, input);
    let spans: Vec<_> =
        tokens.into_iter().map(|token| token.span).filter(|span| !span.is_empty()).collect();
    let line_starts = input.find_iter("\n").map(|at| at + 1).collect();
    let token_edges = spans.iter().flat_map(|span| [span.start, span.end]).collect();
    let character_starts = input.char_indices().map(|(start, ..)| start).collect();

    let mut edits = Vec::new();
    for cuts in [line_starts, token_edges, character_starts] {
        edits.extend(runs_between(cuts, input.len()).into_iter().map(|range| (range, "")));
    }
    // A comment's opener and its closer, or the two bytes of an escape, can only go together.
    edits.extend((2..=input.len().min(40)).map(|end| (end - 2..end, "")));
    let letters =
        (0..input.len()).filter(|&at| input[at].is_ascii_alphabetic()).map(|at| at..at + 1);
    edits.extend(spans.into_iter().chain(letters).map(|range| (range, NAME)));
    edits
}

/// The whole, its halves, its quarters and so on, each beginning and ending at one of `cuts`.
fn runs_between(mut cuts: Vec<usize>, len: usize) -> Vec<Range<usize>> {
    cuts.insert(0, 0);
    cuts.push(len);
    cuts.dedup();
    let pieces = cuts.len() - 1;
    let sizes =
        std::iter::successors(Some(pieces.max(1)), |&size| (size > 1).then(|| size.div_ceil(2)));
    let runs = |size| (0..pieces).step_by(size).map(move |first| (first, pieces.min(first + size)));
    sizes.flat_map(runs).map(|(first, last)| cuts[first]..cuts[last]).collect()
}
