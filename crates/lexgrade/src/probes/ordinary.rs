//! Ordinary programs: small, realistic ones, which measure the harm that a lexer's faults do.
//!
//! Each uses only part of the language, so that a lexer which lacks one construct gets some right.

use fastrand::Rng;

use super::probe::{Probe, line};
use crate::grammar::Writer;
use crate::syllabus::piece::Piece;
use crate::syllabus::rule::Topic;
use crate::syllabus::rulebook::Rulebook;

pub const COUNT: usize = 40;
/// About the size of a course's usual test.
const BYTES: usize = 300;
/// What stands where the program is not to have a keyword or a string.
const NAMES: [&str; 6] = ["item", "left", "next", "size", "Total", "x"];

/// What one program has.
#[derive(Clone, Copy)]
struct Recipe {
    comments: bool,
    strings: bool,
    keywords: bool,
    tabs: bool,
    error: bool,
    last_newline: bool,
}

pub fn programs(book: &Rulebook, seed: u64) -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(seed);
    // Exactly one program in `n` has it, so that the shares are the same with every seed.
    let mut one_in = |n: usize| {
        let mut has: Vec<_> = (0..COUNT).map(|number| number % n == 0).collect();
        rng.shuffle(&mut has);
        has
    };
    let [comments, strings, keywords, tabs, error, cut_short] = [2, 2, 2, 4, 4, 8].map(&mut one_in);
    let errors = everyday_errors(book);
    let program = |at: usize| {
        let recipe = Recipe {
            comments: comments[at],
            strings: strings[at],
            keywords: keywords[at],
            tabs: tabs[at],
            error: error[at],
            last_newline: !cut_short[at],
        };
        let mut drafts = std::iter::repeat_with(|| draft(book, &mut rng, recipe, &errors));
        drafts.find(|text| has_all_of(book, text, recipe)).expect("the drafts never end")
    };
    (0..COUNT).map(program).collect()
}

/// The rules' own probes that have a lexical error which someone might type.
fn everyday_errors(book: &Rulebook) -> Vec<&'static [u8]> {
    let probes = book.rules.iter().filter(|rule| rule.counts()).flat_map(|rule| rule.probes);
    let is_typed = |text: &&[u8]| text.iter().all(|byte| matches!(byte, b' '..=b'~'));
    let is_error = |text: &&[u8]| book.has_errors(text) && !book.material.stock.has_directive(text);
    probes.copied().filter(is_typed).filter(is_error).collect()
}

fn draft(book: &Rulebook, rng: &mut Rng, recipe: Recipe, errors: &[&[u8]]) -> Vec<u8> {
    let mut whole = Writer::new(book.material.grammar, rng.u64(..)).write(BYTES);
    if recipe.tabs {
        whole = whole.replace("    ", "\t");
    }
    let mut text = Vec::new();
    for piece in book.pieces(whole.as_bytes()) {
        text.extend(match topic(book, &piece) {
            Some(Topic::Comments) if !recipe.comments => b"",
            Some(Topic::Strings) if !recipe.strings => NAMES[rng.usize(..NAMES.len())].as_bytes(),
            Some(Topic::Keywords) if !recipe.keywords => NAMES[rng.usize(..NAMES.len())].as_bytes(),
            _ => piece.text,
        });
        if piece.text == b"\n" && text.len() >= BYTES {
            break;
        }
    }
    if recipe.error {
        // Near the end, since it may swallow the rest, and in one course nothing counts after it.
        text.extend(line(&[errors[rng.usize(..errors.len())]]));
        text.extend(line(&[NAMES[0].as_bytes()]));
    }
    if recipe.last_newline { text } else { text.trim_ascii_end().into() }
}

/// Whether a draft has what its recipe asks for, and a listing on which the course leaves no choice.
fn has_all_of(book: &Rulebook, text: &[u8], recipe: Recipe) -> bool {
    let pieces = book.pieces(text);
    let has = |wanted| pieces.iter().any(|piece| topic(book, piece) == Some(wanted));
    let has_strings = book.rules.iter().any(|rule| rule.topic == Topic::Strings);
    let probe = Probe::new(book, text.into());
    (has(Topic::Comments) || !recipe.comments)
        && (has(Topic::Strings) || !recipe.strings || !has_strings)
        && (has(Topic::Keywords) || !recipe.keywords)
        && text.contains(&b'\t') == recipe.tabs
        && (probe.errors > 0) == recipe.error
        && probe.wide_ruling().is_none()
}

/// A name that only resembles a keyword is under no topic here.
fn topic(book: &Rulebook, piece: &Piece) -> Option<Topic> {
    let topic = book.rule_for(piece)?.topic;
    (topic != Topic::Keywords || piece.is_spelled()).then_some(topic)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::courses::Course;

    #[test]
    fn half_have_keywords_and_a_quarter_have_errors() {
        for book in Course::ALL.map(|course| Rulebook::new(course.material())) {
            let programs = programs(&book, 7);
            let has_keyword = |text: &&Vec<u8>| {
                book.pieces(text).iter().any(|piece| piece.is_word() && piece.is_spelled())
            };
            let with_errors = programs.iter().filter(|text| book.has_errors(text)).count();
            let with_keywords = programs.iter().filter(has_keyword).count();
            assert_eq!((programs.len(), with_keywords, with_errors), (40, 20, 10));
        }
    }

    #[test]
    fn every_line_of_our_listing_is_read_as_part_of_an_entry() {
        for book in Course::ALL.map(|course| Rulebook::new(course.material())) {
            for text in (1..=10).flat_map(|seed| programs(&book, seed)) {
                let output = book.material.run(book.material.flags, &text).stdout;
                let entries = book.material.reader.listing(&output, usize::MAX).entries;
                let read: Vec<_> = entries.iter().flat_map(|entry| entry.raw).copied().collect();
                assert_eq!(read.escape_ascii().to_string(), output.escape_ascii().to_string());
            }
        }
    }
}
