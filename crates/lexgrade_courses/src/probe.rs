//! An input, with what is known of it before any lexer sees it.

use std::hash::BuildHasher;

use bstr::ByteSlice;
use rustc_hash::FxBuildHasher;

use crate::spec::common::{ILLEGAL, LAST_TOKEN, NAME, has_bom};
use crate::spec::excuse::{EntryMap, Excuse};
use crate::spec::lexeme::Lexeme;
use crate::spec::rule::{Leeway, RuleId};
use crate::spec::rulebook::Rulebook;

#[derive(Clone, Debug)]
pub struct Probe {
    pub text: Vec<u8>,
    /// Where a listing may differ from ours, sorted by their first entry.
    pub excuses: Vec<Excuse>,
    /// How many lexical errors it has.
    pub errors: usize,
    /// Each lexeme of it, with each rule about tokens that the lexeme exercises.
    pub exercised: Vec<(LexemeKey, RuleId)>,
}

/// The hash of a lexeme's text and of the byte after it, which is all that a scanner looks at.
pub type LexemeKey = u64;

impl Probe {
    pub fn new(book: &Rulebook, text: Vec<u8>) -> Self {
        let lexemes = book.lexemes(&text);
        let rulings = book.rulings(&lexemes);
        let map = (!rulings.is_empty()).then(|| EntryMap::new(book, &lexemes));
        let (mut exercised, mut excuses) = (Vec::new(), Vec::new());
        for (at, lexeme) in lexemes.iter().enumerate() {
            exercised.extend(book.rule_for(lexeme).map(|rule| (key_of(lexeme), rule.id)));
            for ruling in rulings.iter().filter(|ruling| ruling.is_exercised_by(lexeme)) {
                exercised.push((key_of(lexeme), ruling.id));
                excuses.extend(map.as_ref().and_then(|map| map.ruling(ruling, at)));
            }
        }
        excuses.sort_by_key(|excuse| excuse.entries.start);
        if let Some(last) = lexemes.last().filter(|_| lacks_last_newline(&text)) {
            exercised.push((key_of(last), LAST_TOKEN.id));
        }
        let errors = lexemes.iter().map(|lexeme| lexeme.errors).sum();
        Self { text, excuses, errors, exercised }
    }

    /// The first ruling that gives it this leeway.
    pub fn ruling(&self, leeway: Leeway) -> Option<RuleId> {
        self.excuses.iter().find(|excuse| excuse.leeway == leeway).map(|excuse| excuse.rule)
    }

    /// The first ruling that lets a lexer cut it into other tokens than ours.
    pub fn wide_ruling(&self) -> Option<RuleId> {
        self.excuses.iter().find(|excuse| excuse.leeway.is_wide()).map(|excuse| excuse.rule)
    }

    /// Orders inputs from the simplest, and a failure is shrunk in this order. For example, `q` with
    /// a newline comes before `q` without, so the missing newline is blamed only if it matters.
    pub fn complexity(&self) -> impl Ord + use<> {
        let text = &self.text;
        let odd_bytes: usize = text.iter().map(|&byte| complexity_of(byte)).sum();
        let rests_on_ruling = self.wide_ruling().is_some();
        let has_errors = self.errors > 0 || has_bom(text);
        (
            lacks_last_newline(text),
            rests_on_ruling,
            has_errors,
            !text.is_utf8(),
            text.len(),
            odd_bytes,
        )
    }
}

fn key_of(lexeme: &Lexeme) -> LexemeKey {
    FxBuildHasher.hash_one((lexeme.text, lexeme.after.first()))
}

fn complexity_of(byte: u8) -> usize {
    match byte {
        _ if NAME.as_bytes() == [byte] => 0,
        b' ' | b'\n' => 1,
        _ if ILLEGAL.as_bytes() == [byte] => 1,
        b'1' | b',' => 2,
        b'a'..=b'z' => 3,
        b'!'..=b'~' => 4,
        _ => 5,
    }
}

pub fn lacks_last_newline(text: &[u8]) -> bool {
    text.last().is_some_and(|&byte| byte != b'\n')
}

/// The parts one after the other, and a newline.
pub fn line(parts: &[&[u8]]) -> Vec<u8> {
    let mut line = parts.concat();
    line.push(b'\n');
    line
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::courses::Course;

    #[test]
    fn the_ordinary_comes_first() {
        let book = Rulebook::new(Course::Datalog.spec());
        let in_order: [&[u8]; 7] =
            [b"q\n", b"Facts\n", b"'\xFF'\n", b"$\n", b"\0\n", b"\xE9\n", b"q"];
        let complexity = in_order.map(|text| Probe::new(&book, text.into()).complexity());
        assert!(complexity.is_sorted_by(|plainer, odder| plainer < odder));
    }
}
