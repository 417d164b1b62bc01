//! An input, with what is known of it before any lexer sees it.

use std::hash::BuildHasher;

use bstr::ByteSlice;
use rustc_hash::FxBuildHasher;

use super::marker;
use crate::syllabus::common::{ILLEGAL, LAST_TOKEN, NAME, has_bom};
use crate::syllabus::piece::Piece;
use crate::syllabus::rule::{Leeway, RuleId};
use crate::syllabus::rulebook::Rulebook;

#[derive(Clone, Debug)]
pub struct Probe {
    pub text: Vec<u8>,
    /// The rules that it calls on and that do not count.
    pub rulings: Vec<(RuleId, Leeway)>,
    /// How many lexical errors it has.
    pub errors: usize,
    /// Each piece of it, with each rule about tokens that the piece calls on.
    pub calls: Vec<(PieceKey, RuleId)>,
}

/// The hash of a piece's text and of the byte after it, which is all that a scanner looks at.
pub type PieceKey = u64;

impl Probe {
    pub fn new(book: &Rulebook, text: Vec<u8>) -> Self {
        let pieces = book.pieces(&text);
        let rulings = book.rulings(&pieces);
        let mut calls = Vec::new();
        for piece in &pieces {
            let rulings = rulings.iter().copied().filter(|ruling| ruling.is_called_on_by(piece));
            let rules = book.rule_for(piece).into_iter().chain(rulings);
            calls.extend(rules.map(|rule| (key_of(piece), rule.id)));
        }
        if let Some(last) = pieces.last().filter(|_| lacks_last_newline(&text)) {
            calls.push((key_of(last), LAST_TOKEN.id));
        }
        let rulings = rulings.iter().filter_map(|rule| Some((rule.id, rule.leeway?))).collect();
        let errors = pieces.iter().map(|piece| piece.errors).sum();
        Self { text, rulings, errors, calls }
    }

    /// The first ruling that gives it this leeway.
    pub fn ruling(&self, leeway: Leeway) -> Option<RuleId> {
        self.rulings.iter().find(|ruling| ruling.1 == leeway).map(|ruling| ruling.0)
    }

    /// The first ruling that lets a lexer cut it into other tokens than ours.
    pub fn wide_ruling(&self) -> Option<RuleId> {
        self.rulings.iter().find(|ruling| ruling.1.is_wide()).map(|ruling| ruling.0)
    }

    /// Orders inputs from the most ordinary. Each field is a question that an input raises: a
    /// failure is shrunk in this order, so that it ends under the most general rule that it needs.
    pub fn oddness(&self) -> impl Ord + use<> {
        let text = &self.text;
        let odd_bytes: usize = text.iter().map(|&byte| oddness_of(byte)).sum();
        let is_open_to_doubt = self.wide_ruling().is_some();
        let has_errors = self.errors > 0;
        (
            lacks_last_newline(text),
            is_open_to_doubt,
            has_errors,
            !text.is_utf8(),
            text.len(),
            odd_bytes,
        )
    }
}

fn key_of(piece: &Piece) -> PieceKey {
    FxBuildHasher.hash_one((piece.text, piece.after.first()))
}

fn oddness_of(byte: u8) -> usize {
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

/// Whether `text` is scanned the same in the middle of a pack, and leaves the rest of it alone.
pub fn can_share(book: &Rulebook, text: &[u8]) -> bool {
    let followed = [text, NAME.as_bytes()].concat();
    text.ends_with(b"\n")
        && !has_bom(text)
        && !marker::is_in(text)
        && !book.material.stock.has_directive(text)
        && (book.material.tokens)(&followed).any(|token| token.span.start == text.len())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::courses::Course;

    #[test]
    fn the_ordinary_comes_first() {
        let book = Rulebook::new(Course::Datalog.material());
        let in_order: [&[u8]; 7] =
            [b"q\n", b"Facts\n", b"'\xFF'\n", b"$\n", b"\0\n", b"\xE9\n", b"q"];
        let oddness = in_order.map(|text| Probe::new(&book, text.into()).oddness());
        assert!(oddness.is_sorted_by(|plainer, odder| plainer < odder));
    }

    #[test]
    fn what_runs_on_into_the_next_line_shares_no_pack() {
        let book = Rulebook::new(Course::Datalog.material());
        assert_eq!(
            [&b"'q'\n"[..], b"'q\n", b"q"].map(|text| can_share(&book, text)),
            [true, false, false]
        );
    }
}
