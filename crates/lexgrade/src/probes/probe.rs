//! An input, with what is known of it before any lexer sees it.

use std::sync::Arc;

use super::features::{self, Feature};
use crate::syllabus::rule::{Leeway, RuleId};
use crate::syllabus::rulebook::Rulebook;

#[derive(Clone)]
pub struct Probe {
    pub text: Vec<u8>,
    /// The rulings that it calls on.
    pub rulings: Vec<(RuleId, Leeway)>,
    pub has_errors: bool,
    pub features: Arc<[Feature]>,
    pub features_when_alone: [Feature; 3],
}

impl Probe {
    pub fn new(book: &Rulebook, text: Vec<u8>) -> Self {
        let pieces = book.pieces(&text);
        let rulings = book.rulings(&pieces);
        let features = features::anywhere(book, &pieces, &rulings);
        let features_when_alone = features::when_alone(&text, &pieces);
        let rulings = rulings.iter().filter_map(|rule| Some((rule.id, rule.leeway?))).collect();
        let has_errors = pieces.iter().any(|piece| piece.errors > 0);
        Self { text, rulings, has_errors, features, features_when_alone }
    }

    /// The features that a lexer meets, if the probe has a file to itself or if not.
    pub fn features_seen(&self, is_alone: bool) -> impl Iterator<Item = Feature> {
        let more = if is_alone { &self.features_when_alone[..] } else { &[] };
        self.features.iter().chain(more).copied()
    }

    /// The first ruling that gives it this leeway.
    pub fn ruling(&self, leeway: Leeway) -> Option<RuleId> {
        self.rulings.iter().find(|ruling| ruling.1 == leeway).map(|ruling| ruling.0)
    }
}

/// Orders inputs from the easiest to read. One with no last newline raises a question of its own.
pub fn awkwardness(text: &[u8]) -> (usize, usize) {
    let oddness = |byte: &u8| match byte {
        b'q' => 0,
        b'1' | b' ' | b'\n' => 1,
        b'a'..=b'z' => 2,
        b'!'..=b'~' => 3,
        _ => 4,
    };
    let is_cut_short = !text.is_empty() && !text.ends_with(b"\n");
    (text.len() + 3 * usize::from(is_cut_short), text.iter().map(oddness).sum())
}
