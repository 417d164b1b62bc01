//! Which rule a mismatch breaks.

use super::mismatch::{Aspect, Mismatch, Slip};
use crate::probes::features::Feature;
use crate::syllabus::common::{
    COLUMN, EMPTY, END_PLACE, EVERY_BYTE, FINISH, LARGE, LAST_TOKEN, LINE, WHITE_SPACE,
};
use crate::syllabus::piece::Piece;
use crate::syllabus::rule::{Rule, RuleId, Topic};
use crate::syllabus::rulebook::Rulebook;

/// An input that cannot be made shorter than this fails for its size, unless it is one long token.
const LARGE_INPUT: usize = 200;
/// A token that cannot be made shorter than this fails for its length.
const LONG_TOKEN: usize = 8;

/// Failures with the same signature are one entry of the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub rule: RuleId,
    pub aspect: Aspect,
    pub slip: Option<Slip>,
    /// For a crash or hang, the rule of the token that it happens in, since each has its own loop.
    site: Option<RuleId>,
}

pub struct Blame {
    pub signature: Signature,
    /// The same, for an input that may be long only because it has not been shrunk.
    pub first_sight: Signature,
    /// What an input has that holds a piece of the culprit's sort.
    pub culprit: Option<Feature>,
}

/// The smaller `text` is, the surer the answer: every piece of a shrunk input is needed.
pub fn blame(book: &Rulebook, text: &[u8], mismatch: &Mismatch) -> Blame {
    let Mismatch { aspect, slip, is_note, .. } = *mismatch;
    if let Some(rule) = mismatch.rule {
        let (aspect, slip) = if is_note { (Aspect::Form, None) } else { (aspect, Some(slip)) };
        let signature = Signature { rule, aspect, slip, site: None };
        return Blame { signature, first_sight: signature, culprit: None };
    }
    let pieces = book.pieces(text);
    let focus = focus(book, &pieces, mismatch.entry);
    let culprit = match aspect {
        Aspect::Ending => most_particular(book, &pieces),
        _ => culprit(&pieces, focus, slip),
    };
    let site = culprit.and_then(|piece| book.rule_for(piece));
    let is_unclosed = culprit.is_some_and(|piece| piece.errors > 0)
        && site.is_some_and(|rule| matches!(rule.topic, Topic::Strings | Topic::Comments));
    let needs_the_end = !text.ends_with(b"\n") && !is_unclosed;
    let is_large =
        text.len() > LARGE_INPUT && pieces.iter().all(|piece| 2 * piece.text.len() < text.len());

    let rule = match aspect {
        _ if text.is_empty() => EMPTY.id,

        Aspect::Line | Aspect::Column if needs_the_end && focus.is_none() => END_PLACE.id,
        Aspect::Line | Aspect::Column => {
            let plain = if aspect == Aspect::Line { LINE.id } else { COLUMN.id };
            book.place_rules(&pieces).first().map_or(plain, |rule| rule.id)
        }
        _ if needs_the_end => LAST_TOKEN.id,
        Aspect::Ending if !book.rulings(&pieces).is_empty() => FINISH.id,
        _ => site.map_or(WHITE_SPACE.id, |rule| rule.id),
    };
    let site =
        site.filter(|_| aspect == Aspect::Ending && rule == LAST_TOKEN.id).map(|rule| rule.id);
    let first_sight = Signature { rule, aspect, slip: Some(slip), site };

    // A buffer that is too small, or a byte that is taken for EOF, goes wrong in many ways.
    let is_long = culprit.is_some_and(|piece| piece.text.len() > LONG_TOKEN && !piece.is_spelled())
        && !book.material.stock.has_directive(text);
    let one_cause = |rule| Signature { rule, aspect: Aspect::Token, slip: None, site: None };
    let signature = match aspect {
        Aspect::Ending if is_large => Signature { rule: LARGE.id, site: None, ..first_sight },
        _ if is_large => one_cause(LARGE.id),
        Aspect::Token | Aspect::Label if is_long || rule == EVERY_BYTE.id => one_cause(rule),
        _ => first_sight,
    };
    Blame { signature, first_sight, culprit: culprit.map(Feature::holding) }
}

/// The index of the piece that an entry of our listing is for. The closing entries are for none.
pub fn focus(book: &Rulebook, pieces: &[Piece], entry: usize) -> Option<usize> {
    let mut entries = 0;
    pieces.iter().position(|piece| {
        entries += if piece.is_token() { (book.material.entries_of)(piece) } else { 0 };
        entries > entry
    })
}

/// A token that is listed wrongly is to blame itself. If one is lost or made up, it is the piece
/// before that took too much or too little.
fn culprit<'a>(pieces: &'a [Piece], focus: Option<usize>, slip: Slip) -> Option<&'a Piece<'a>> {
    let before = pieces[..focus.unwrap_or(pieces.len())].iter().rfind(|piece| !piece.is_filler());
    let own = focus.map(|focus| &pieces[focus]);
    match slip {
        Slip::Missing | Slip::Extra
            if own.is_none_or(|own| own.errors == 0 || own.text.len() == 1) =>
        {
            before.or(own)
        }
        _ if own.is_some_and(|own| own.is_filler()) => before.or(own),
        _ => own.or(before),
    }
}

fn most_particular<'a>(book: &Rulebook, pieces: &'a [Piece]) -> Option<&'a Piece<'a>> {
    let rank = |rule: &Rule| book.rules.iter().position(|other| other.id == rule.id);
    let ranked = pieces
        .iter()
        .filter_map(|piece| Some(((piece.is_filler(), rank(book.rule_for(piece)?)), piece)));
    ranked.min_by_key(|(rank, _)| *rank).map(|(_, piece)| piece)
}
