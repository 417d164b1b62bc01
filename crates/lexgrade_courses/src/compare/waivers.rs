//! What `--waive` forgives in a whole program: only differences at the tokens that a waived rule is
//! about. With `space.skipped` waived, a lexer may list a tab, but it must still list comments.

use lexgrade_run::Run;

use super::comparator::Comparator;
use super::difference::{Difference, Severity};
use crate::probe::{Probe, lacks_last_newline};
use crate::spec::common::{COLUMN, EMPTY, END_PLACE, FINISH, LAST_TOKEN, LINE};
use crate::spec::excuse::{EntryMap, Excuse};
use crate::spec::lexeme::{BLANK, Lexeme};
use crate::spec::rule::{Leeway, Reach, Rule, RuleId, Topic};
use crate::spec::rulebook::Rulebook;

#[derive(Default)]
pub struct Waivers {
    pub waived: Vec<RuleId>,
    /// The rules that this lexer is known to break.
    pub failed: Vec<RuleId>,
}

impl Waivers {
    /// The differences that no waiver forgives, notes too.
    pub fn unforgiven(
        &self,
        comparator: &Comparator,
        probe: &Probe,
        expected: &[u8],
        run: &Run,
    ) -> Vec<Difference> {
        let mut probe = probe.clone();
        probe.excuses.extend(self.excuses(comparator.book, &probe.text));
        probe.excuses.sort_by_key(|excuse| excuse.entries.start);
        let is_waived = |difference: &Difference| match difference.severity {
            Severity::Ending => self.waived.contains(&FINISH.id),
            _ => difference.rule.is_some_and(|rule| self.waived.contains(&rule)),
        };
        let mut differences = comparator.differences(&probe, expected, run);
        differences.retain(|difference| !is_waived(difference));
        differences
    }

    fn excuses(&self, book: &Rulebook, text: &[u8]) -> Vec<Excuse> {
        let lexemes = book.lexemes(text);
        let map = EntryMap::new(book, &lexemes);
        let mut excuses = Vec::new();
        for rule in book.rules.iter().filter(|it| it.counts() && self.waived.contains(&it.id)) {
            let from = |leeway, at| Excuse::from_entry(rule.id, leeway, map.entries_before(at));
            match rule.id {
                id if id == LINE.id => excuses.push(from(Leeway::Lines, 0)),
                id if id == COLUMN.id => excuses.push(from(Leeway::Columns, 0)),
                id if id == END_PLACE.id => excuses
                    .extend([Leeway::Lines, Leeway::Columns].map(|it| from(it, lexemes.len()))),
                id if id == EMPTY.id && text.is_empty() => excuses.push(from(Leeway::Anything, 0)),
                id if id == LAST_TOKEN.id && lacks_last_newline(text) => {
                    excuses.push(from(Leeway::Anything, lexemes.len() - 1));
                }
                _ => {}
            }
            for (at, lexeme) in lexemes.iter().enumerate() {
                let excuse = |leeway, reach| map.excuse(rule.id, leeway, reach, at, at);
                if !rule.is_exercised_by(lexeme) {
                    continue;
                } else if rule.topic == Topic::Places {
                    excuses
                        .extend([Leeway::Lines, Leeway::Columns].map(|it| excuse(it, Reach::Line)));
                } else if !self.is_claimed(book, rule, lexeme) {
                    // A lexer with no block comments takes the rest of the line for a comment.
                    let reach = if lexeme.is(BLANK) { Reach::Token } else { Reach::Line };
                    excuses.push(excuse(Leeway::Waived, reach));
                }
            }
        }
        excuses
    }

    /// Whether a more specific rule about `lexeme` is broken too, and counts. A keyword is also a
    /// word, but to waive `name.characters` does not forgive a missing keyword.
    fn is_claimed(&self, book: &Rulebook, waived: &Rule, lexeme: &Lexeme) -> bool {
        let more_specific = book.rules.iter().take_while(|rule| rule.id != waived.id);
        more_specific
            .filter(|rule| rule.counts() && rule.topic != Topic::Places)
            .filter(|rule| self.failed.contains(&rule.id) && !self.waived.contains(&rule.id))
            .any(|rule| rule.is_exercised_by(lexeme))
    }
}
