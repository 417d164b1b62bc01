//! The smaller and more ordinary inputs that a failing one might be turned into.

use std::collections::HashSet;
use std::ops::Range;

use bstr::ByteSlice;
use lexgrade_courses::probe::{Probe, line};
use lexgrade_courses::spec::Rulebook;
use lexgrade_courses::spec::common::{ILLEGAL, NAME};

/// Limits the cuts that are tried at once in a long input, so halves and quarters go first.
const MOST_CUTS_OF_A_SORT: usize = 15;
/// Edits to single characters are tried only in an input of at most this many bytes.
const SHORT: usize = 40;

pub struct Candidate {
    pub probe: Probe,
    /// Whether it has bytes side by side that were not so before, and may meet another fault.
    /// From `1.5E1`, that is so for `1E1`, and not for `1.5E`.
    pub is_new_text: bool,
}

/// Each is more ordinary than `probe`, and the most ordinary comes first. `parting` is the offset
/// at which the listings part.
pub fn candidates(book: &Rulebook, probe: &Probe, parting: usize) -> Vec<Candidate> {
    let text = &probe.text;
    let (body, end) = text.split_at(text.len() - usize::from(text.ends_with(b"\n")));
    let edited = |range: Range<usize>, new: &[u8]| {
        [&body[..range.start], new, &body[range.end..], end].concat()
    };

    let closers = book.spec.seeds.closers.iter().filter(|_| probe.errors > 0);
    let finished = ["", NAME].iter().chain(closers).map(|more| line(&[body, more.as_bytes()]));
    let cut = cuts(book, body, parting.min(body.len())).into_iter().map(|range| edited(range, b""));
    let swapped = swaps(book, body).into_iter().map(|(range, new)| edited(range, new.as_bytes()));
    let is_new_text = |new: &[u8]| {
        !new.starts_with(body) && !body.contains_str(new.strip_suffix(b"\n").unwrap_or(new))
    };

    let mut seen = HashSet::new();
    let mut candidates: Vec<_> = (finished.chain(cut).chain(swapped))
        // The empty input has a rule of its own, and tells nothing of any other.
        .filter(|text| !text.is_empty() && seen.insert(text.clone()))
        .map(|text| Candidate { is_new_text: is_new_text(&text), probe: Probe::new(book, text) })
        .filter(|candidate| candidate.probe.complexity() < probe.complexity())
        .collect();
    candidates.sort_by_cached_key(|candidate| candidate.probe.complexity());
    candidates
}

/// The stretches that might be left out.
fn cuts(book: &Rulebook, text: &[u8], parting: usize) -> Vec<Range<usize>> {
    let line_starts: Vec<_> = text.find_iter("\n").map(|at| at + 1).collect();
    let line_end = text[parting..].find_byte(b'\n').map_or(text.len(), |at| parting + at);
    let mut cuts = vec![line_end..text.len(), 0..parting];
    // A cause is seldom far back. So keep just the last line before the parting, or the last 2, 4...
    let earlier = line_starts.iter().rev().filter(|&&start| start <= parting);
    cuts.extend(
        (1usize..)
            .zip(earlier)
            .filter(|(count, _)| count.is_power_of_two())
            .map(|(_, &start)| 0..start),
    );

    let lexeme_starts = book.lexemes(text).iter().map(|lexeme| lexeme.before.len()).collect();
    let character_starts = text.char_indices().map(|(start, ..)| start).collect();
    let most = if text.len() <= SHORT { usize::MAX } else { MOST_CUTS_OF_A_SORT };
    for starts in [line_starts, lexeme_starts, character_starts] {
        cuts.extend(halves(starts, text.len()).take(most));
    }
    if text.len() <= SHORT {
        // A comment's opener and its closer, or the two bytes of an escape, can only go together.
        cuts.extend((2..=text.len()).map(|end| end - 2..end));
    }
    cuts
}

/// The whole, its halves, its quarters and so on, each beginning and ending at one of `starts`.
fn halves(mut starts: Vec<usize>, len: usize) -> impl Iterator<Item = Range<usize>> {
    starts.insert(0, 0);
    starts.push(len);
    starts.dedup();
    let parts = starts.len() - 1;
    let sizes =
        std::iter::successors(Some(parts.max(1)), |&size| (size > 1).then(|| size.div_ceil(2)));
    let runs =
        move |size| (0..parts).step_by(size).map(move |first| (first, parts.min(first + size)));
    sizes.flat_map(runs).map(move |(first, last)| starts[first]..starts[last])
}

/// What might be replaced, and by what: a token by `q`, an error by `$`, a symbol by `,`, and a
/// character by `q` or `1`.
fn swaps(book: &Rulebook, text: &[u8]) -> Vec<(Range<usize>, &'static str)> {
    let mut swaps = Vec::new();
    let lexemes = book.lexemes(text);
    for lexeme in lexemes.iter().filter(|lexeme| !lexeme.is_filler()).take(MOST_CUTS_OF_A_SORT) {
        let span = lexeme.before.len()..lexeme.before.len() + lexeme.text.len();
        swaps.push((span.clone(), NAME));
        swaps.extend((lexeme.errors > 0).then_some((span.clone(), ILLEGAL)));
        // A symbol that fails by itself is not replaced, since `,` may fail for another reason.
        let is_symbol = lexeme.is_spelled() && !lexeme.is_word();
        swaps.extend((is_symbol && lexemes.len() > 1).then_some((span, ",")));
    }
    for (start, end, character) in text.char_indices().filter(|_| text.len() <= SHORT) {
        match character {
            '0'..='9' => swaps.push((start..end, "1")),
            // A delimiter stays. Without its quote, a string would no longer be a string.
            'q' | '!'..='/' | ':'..='@' | '['..='`' | '{'..='~' | '\n'
                if book.spec.seeds.delimiters.contains(character) => {}
            char::REPLACEMENT_CHARACTER => swaps.extend([(start..end, NAME), (start..end, "é")]),
            _ => swaps.push((start..end, NAME)),
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use lexgrade_courses::Course;

    use super::*;

    fn shrunk(input: &str, fails: impl Fn(&str) -> bool) -> String {
        let book = Rulebook::new(Course::Datalog.spec());
        let step = |probe: &Probe| {
            let mut probes = candidates(&book, probe, 0).into_iter().map(|it| it.probe);
            probes.find(|it| fails(&it.text.to_str_lossy()))
        };
        let last = std::iter::successors(Some(Probe::new(&book, input.into())), step).last();
        last.unwrap().text.to_str_lossy().into()
    }

    #[test]
    fn what_a_failure_does_not_need_is_made_ordinary() {
        assert_eq!(
            shrunk("Facts: a('x@y'). # z", |text| text.contains("'") && text.contains("@")),
            "'@'\n"
        );
        assert_eq!(shrunk("'open@\n", |text| text.starts_with("'") && text.contains("@")), "'@'\n");
        assert_eq!(shrunk("\0\n", |text| text.contains(['\0', '$'])), "$\n");
        assert_eq!(shrunk("a Rules", |text| text.ends_with(char::is_alphabetic)), "q");
    }

    #[test]
    fn a_candidate_that_joins_bytes_which_were_apart_is_new_text() {
        let book = Rulebook::new(Course::Datalog.spec());
        let all = candidates(&book, &Probe::new(&book, "abc\n".into()), 0);
        let is_new = |text: &str| {
            all.iter().find(|it| it.probe.text == text.as_bytes()).unwrap().is_new_text
        };
        assert_eq!(["ab\n", "ac\n"].map(is_new), [false, true]);
    }
}
