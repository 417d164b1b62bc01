//! Sample programs: small, realistic ones, which measure the harm that a lexer's faults do.
//!
//! Each uses only part of the language, so that a lexer which lacks one construct gets some right.
//! The seed chooses only their words. Every seed has the same constructs in the same places, so
//! that a mark does not depend on luck.

use fastrand::Rng;
use lexgrade_courses::grammar::{Writer, reworded};
use lexgrade_courses::probe::{Probe, line};
use lexgrade_courses::spec::{Lexeme, Rulebook, Topic};

pub const COUNT: usize = 40;
/// About the size of a course's usual test.
const BYTES: usize = 300;
/// What stands where the program is not to have a keyword or a string.
const NAMES: [&str; 6] = ["item", "left", "next", "size", "Total", "x"];

/// Chooses the constructs. To change it changes marks.
const LAYOUT_SEED: u64 = 1;

/// What one program has.
#[derive(Clone, Copy)]
struct Recipe {
    comments: bool,
    strings: bool,
    keywords: bool,
    tabs: bool,
    error: Option<&'static [u8]>,
    last_newline: bool,
}

pub fn programs(book: &Rulebook, seed: u64) -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(seed);
    layouts(book).iter().map(|layout| reworded(layout, &book.spellings, &mut rng)).collect()
}

fn layouts(book: &Rulebook) -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(LAYOUT_SEED);
    // Exactly one program in `n` has it.
    let mut one_in = |n: usize| {
        let mut has: Vec<_> = (0..COUNT).map(|number| number % n == 0).collect();
        rng.shuffle(&mut has);
        has
    };
    let [comments, strings, keywords, tabs, error, cut_short] = [2, 2, 2, 4, 4, 8].map(&mut one_in);
    let mut errors = everyday_errors(book).into_iter().cycle();
    let program = |at: usize| {
        let recipe = Recipe {
            comments: comments[at],
            strings: strings[at],
            keywords: keywords[at],
            tabs: tabs[at],
            error: error[at].then(|| errors.next()).flatten(),
            last_newline: !cut_short[at],
        };
        let mut drafts = std::iter::repeat_with(|| draft(book, &mut rng, recipe));
        drafts.find(|text| has_all_of(book, text, recipe)).expect("the drafts never end")
    };
    (0..COUNT).map(program).collect()
}

/// The rules' own probes with a lexical error that someone might type. The rules take turns, so that
/// one with many probes gets no more programs than another. Each begins with its last probe, since
/// the first ones are the barest.
fn everyday_errors(book: &Rulebook) -> Vec<&'static [u8]> {
    let is_everyday = |text: &&[u8]| {
        text.iter().all(|byte| matches!(byte, b' '..=b'~'))
            && book.has_errors(text)
            && !book.spec.seeds.has_directive(text)
            && Probe::new(book, last_lines(text)).wide_ruling().is_none()
    };
    let rules = book.rules.iter().filter(|rule| rule.counts());
    let of_rule =
        rules.map(|rule| rule.probes.iter().copied().rev().filter(is_everyday).enumerate());
    let mut errors: Vec<_> = of_rule.flatten().collect();
    errors.sort_by_key(|&(turn, _)| turn);
    errors.into_iter().map(|(_, error)| error).collect()
}

fn draft(book: &Rulebook, rng: &mut Rng, recipe: Recipe) -> Vec<u8> {
    let mut whole = Writer::new(book.spec.grammar, rng.u64(..)).write(BYTES);
    if recipe.tabs {
        whole = whole.replace("    ", "\t");
    }
    let mut text = Vec::new();
    for lexeme in book.lexemes(whole.as_bytes()) {
        text.extend(match topic(book, &lexeme) {
            Some(Topic::Comments) if !recipe.comments => b"",
            Some(Topic::Strings) if !recipe.strings => NAMES[rng.usize(..NAMES.len())].as_bytes(),
            Some(Topic::Keywords) if !recipe.keywords => NAMES[rng.usize(..NAMES.len())].as_bytes(),
            _ => lexeme.text,
        });
        if lexeme.text == b"\n" && text.len() >= BYTES {
            break;
        }
    }
    if let Some(error) = recipe.error {
        // Near the end, since it may swallow the rest, and in one course nothing counts after it.
        text.extend(last_lines(error));
    }
    if recipe.last_newline { text } else { text.trim_ascii_end().into() }
}

/// How a program with an error ends.
fn last_lines(error: &[u8]) -> Vec<u8> {
    line(&[error, b"\n", NAMES[0].as_bytes()])
}

/// Whether a draft has what its recipe asks for, and a listing on which the course leaves no choice.
fn has_all_of(book: &Rulebook, text: &[u8], recipe: Recipe) -> bool {
    let lexemes = book.lexemes(text);
    let has = |wanted| lexemes.iter().any(|lexeme| topic(book, lexeme) == Some(wanted));
    let has_strings = book.rules.iter().any(|rule| rule.topic == Topic::Strings);
    let probe = Probe::new(book, text.into());
    (has(Topic::Comments) || !recipe.comments)
        && (has(Topic::Strings) || !recipe.strings || !has_strings)
        && (has(Topic::Keywords) || !recipe.keywords)
        && text.contains(&b'\t') == recipe.tabs
        && (probe.errors > 0) == recipe.error.is_some()
        && probe.wide_ruling().is_none()
}

/// A name that only resembles a keyword is under no topic here.
fn topic(book: &Rulebook, lexeme: &Lexeme) -> Option<Topic> {
    let topic = book.rule_for(lexeme)?.topic;
    (topic != Topic::Keywords || lexeme.is_spelled()).then_some(topic)
}

#[cfg(test)]
mod tests {
    use lexgrade_courses::Course;

    use super::*;

    #[test]
    fn half_have_keywords_and_a_quarter_have_errors() {
        for book in Course::ALL.map(|course| Rulebook::new(course.spec())) {
            let programs = programs(&book, 7);
            let has_keyword = |text: &&Vec<u8>| {
                book.lexemes(text).iter().any(|lexeme| lexeme.is_word() && lexeme.is_spelled())
            };
            let with_errors = programs.iter().filter(|text| book.has_errors(text)).count();
            let with_keywords = programs.iter().filter(has_keyword).count();
            assert_eq!((programs.len(), with_keywords, with_errors), (40, 20, 10));
        }
    }

    #[test]
    fn the_seed_changes_the_words_and_no_construct() {
        for book in Course::ALL.map(|course| Rulebook::new(course.spec())) {
            let constructs = |text: &Vec<u8>| {
                let construct =
                    |it: &Lexeme| (it.kind, it.text.len(), book.rule_for(it).map(|rule| rule.id));
                book.lexemes(text).iter().map(construct).collect::<Vec<_>>()
            };
            let first = programs(&book, 1);
            for (one, other) in (2..=8).flat_map(|seed| first.iter().zip(programs(&book, seed))) {
                assert_ne!(*one, other);
                assert_eq!(constructs(one), constructs(&other), "{}", other.escape_ascii());
            }
        }
    }

    #[test]
    fn every_line_of_our_listing_is_read_as_part_of_an_entry() {
        for book in Course::ALL.map(|course| Rulebook::new(course.spec())) {
            for text in (1..=10).flat_map(|seed| programs(&book, seed)) {
                let output = book.spec.run(book.spec.flags, &text).stdout;
                let entries = book.spec.reader.listing(&output, usize::MAX).entries;
                let read: Vec<_> = entries.iter().flat_map(|entry| entry.raw).copied().collect();
                assert_eq!(read.escape_ascii().to_string(), output.escape_ascii().to_string());
            }
        }
    }
}
