//! A rule's own probes: the few that show whether a lexer keeps the rule.

use lexgrade_courses::probe::{Probe, line};
use lexgrade_courses::spec::common::{EMPTY, LARGE, LAST_TOKEN, NAME, SPEED};
use lexgrade_courses::spec::{Rule, Rulebook};

use super::built;

/// The first inputs that a lexer gets. They hold only names, which every language has, in different
/// layouts. One name is spelled like a pack's marker.
pub const BASELINES: [&[u8]; 3] = [b"qua\n", b"kay wye\n\n  zqgjkm\n", b"jay  vee\nzed\n"];
/// Enough for every keyword of the language that has most.
const MOST_FOUND: usize = 64;
/// More than a buffer of 4 KiB holds.
const LARGE_BYTES: usize = 5000;
/// More than 8 bits can count.
const LARGE_LINES: usize = 300;

pub fn probes_of(book: &Rulebook, rule: &Rule) -> Vec<Vec<u8>> {
    let seeds = book.spec.seeds;
    match rule.id {
        _ if !rule.probes.is_empty() => rule.probes.iter().map(|text| line(&[text])).collect(),
        _ if rule.applies.is_some() => exercising(book, rule),
        id if id == EMPTY.id => vec![Vec::new()],
        id if id == LAST_TOKEN.id => {
            // Each needs a run of its own, so the rare states with a control character are left out.
            let is_usual = |text: &&&str| !text.is_empty() && !text.contains('\x01');
            let states = seeds.states.iter().map(|state| &state.0).filter(is_usual);
            states.chain(seeds.endings).map(|text| text.as_bytes().into()).collect()
        }
        id if id == LARGE.id => large(book),
        // Its probes are the long ones, which are made only when they are run.
        id if id == SPEED.id => Vec::new(),
        // The rest are about every listing.
        _ => BASELINES.map(Vec::from).into(),
    }
}

/// Finds probes for a rule that lists none, among the keywords, the operators and the long tokens.
fn exercising(book: &Rulebook, rule: &Rule) -> Vec<Vec<u8>> {
    let spellings = book.spellings.iter().map(|spelling| line(&[spelling.as_bytes()]));
    let is_about_rule = |text: &Vec<u8>| {
        let first = book.lexemes(text)[0];
        match rule.counts() {
            true => book.rule_for(&first).is_some_and(|it| it.id == rule.id),
            false => rule.is_exercised_by(&first),
        }
    };
    let can_differ =
        |text: &Vec<u8>| !rule.counts() || Probe::new(book, text.clone()).wide_ruling().is_none();
    let texts = spellings.chain(built::runs(book)).chain(built::near_keywords(book));
    texts.filter(is_about_rule).filter(can_differ).take(MOST_FOUND).collect()
}

/// Many lines, a wide line, and a line of many tokens.
fn large(book: &Rulebook) -> Vec<Vec<u8>> {
    let witness = book.spec.seeds.line_witness;
    // Names of each length up to 9, so that one of them lies across the end of any buffer.
    let names = (0..LARGE_BYTES / 6).map(|count| NAME.repeat(1 + count % 9) + " ").collect();
    let texts = ["\n".repeat(LARGE_LINES), " ".repeat(LARGE_BYTES), names];
    texts.map(|text| line(&[text.as_bytes(), witness.as_bytes()])).into()
}

#[cfg(test)]
mod tests {
    use lexgrade_courses::Course;

    use super::*;

    #[test]
    fn every_rule_has_probes_and_one_of_them_exercises_it() {
        let plain = Course::ALL.map(Course::spec);
        for spec in plain.into_iter().chain(plain.into_iter().filter_map(|it| it.honors)) {
            let book = Rulebook::new(spec);
            for rule in book.rules.iter().filter(|rule| rule.id != SPEED.id) {
                let exercises_rule = |text: &Vec<u8>| {
                    rule.applies.is_none_or(|applies| book.lexemes(text).iter().any(applies))
                };
                let probes = probes_of(&book, rule);
                assert!(probes.iter().any(exercises_rule), "{} {}", spec.program, rule.id);
            }
            let own: Vec<_> = book.rules.iter().flat_map(|rule| probes_of(&book, rule)).collect();
            for spelling in
                book.spellings.iter().filter(|it| !spec.seeds.has_directive(it.as_bytes()))
            {
                assert!(own.contains(&line(&[spelling.as_bytes()])), "{spelling}");
            }
        }
    }
}
