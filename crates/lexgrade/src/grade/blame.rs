//! Which rule a difference breaks.

use bstr::ByteSlice;

use crate::compare::difference::{Aspect, Difference, Slip};
use crate::probes::probe::{Probe, lacks_last_newline};
use crate::syllabus::common::{
    COLUMN, EMPTY, END_PLACE, FINISH, LARGE, LAST_TOKEN, LINE, WHITE_SPACE,
};
use crate::syllabus::piece::Piece;
use crate::syllabus::rule::RuleId;
use crate::syllabus::rulebook::Rulebook;

/// An input that cannot be made shorter than this fails for its size, unless it is one long token.
const LARGE_INPUT: usize = 200;

/// Two failures with the same blame fail in the same way, so one of them is example enough.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Blame {
    pub rule: RuleId,
    pub aspect: Aspect,
    pub slip: Slip,
    /// The rule of the token at which it goes wrong. For `end.no-newline`, that may be any.
    pub site: Option<RuleId>,
    /// That token, if it is a keyword or symbol or was taken for one: each has its own line of code.
    spelling: Option<Vec<u8>>,
}

/// The blame for an input that has been shrunk, so that all of it is needed for the failure.
pub fn blame(book: &Rulebook, probe: &Probe, difference: &Difference) -> Blame {
    let (len, first_guess) = (probe.text.len(), at_parting(book, probe, difference, true));
    let has_long_token = book.pieces(&probe.text).iter().any(|piece| 2 * piece.text.len() >= len);
    match len > LARGE_INPUT && !has_long_token {
        true => Blame { rule: LARGE.id, site: None, spelling: None, ..first_guess },
        false => first_guess,
    }
}

/// The rule of the token at which the listings part. Shrinking may show that another is broken.
pub fn guess(book: &Rulebook, probe: &Probe, difference: &Difference) -> Blame {
    at_parting(book, probe, difference, false)
}

fn at_parting(book: &Rulebook, probe: &Probe, difference: &Difference, is_shrunk: bool) -> Blame {
    let Difference { aspect, slip, .. } = *difference;
    if let Some(rule) = difference.rule {
        return Blame { rule, aspect, slip, site: None, spelling: None };
    }
    let pieces = book.pieces(&probe.text);
    let parting = piece_of_entry(book, &pieces, difference.entry);
    let culprit = match aspect {
        Aspect::Ending => most_particular(book, &pieces),
        // The listing has another file's tokens in it, so its entries are not this input's pieces.
        Aspect::Token | Aspect::Label if book.material.stock.has_directive(&probe.text) => {
            most_particular(book, &pieces)
        }
        Aspect::Token | Aspect::Label => culprit(&pieces, parting, slip, is_shrunk),
        _ => None,
    };
    let site = culprit.and_then(|piece| book.rule_for(piece)).map(|rule| rule.id);
    let rule = match aspect {
        _ if probe.text.is_empty() => EMPTY.id,
        _ if lacks_last_newline(&probe.text) => LAST_TOKEN.id,
        Aspect::Line | Aspect::Column => place_rule(book, &pieces, parting, aspect),
        // A decoder throws before any token is reached.
        Aspect::Ending if slip == Slip::Crash && !probe.text.is_utf8() => FINISH.id,
        // The course leaves its listing open, or it has no token to blame.
        Aspect::Ending if probe.wide_ruling().is_some() || pieces.iter().all(Piece::is_filler) => {
            FINISH.id
        }
        _ => site.unwrap_or(WHITE_SPACE.id),
    };
    let spelled = culprit.filter(|piece| piece.is_spelled() || slip == Slip::TakenForKeyword);
    Blame { rule, aspect, slip, site, spelling: spelled.map(|piece| piece.text.into()) }
}

/// The index of the piece that an entry of our listing is for. The closing entries are for none.
pub fn piece_of_entry(book: &Rulebook, pieces: &[Piece], entry: usize) -> Option<usize> {
    let mut entries = 0;
    pieces.iter().position(|piece| {
        entries += if piece.is_token() { (book.material.entries_of)(piece) } else { 0 };
        entries > entry
    })
}

/// A wrong place is the doing of what comes before it.
fn place_rule(book: &Rulebook, pieces: &[Piece], parting: Option<usize>, aspect: Aspect) -> RuleId {
    let so_far = &pieces[..parting.map_or(pieces.len(), |at| at + 1)];
    let plain = if aspect == Aspect::Line { LINE.id } else { COLUMN.id };
    let at_end = book.id_of(END_PLACE).filter(|_| parting.is_none());
    book.place_rules(so_far).first().map(|rule| rule.id).or(at_end).unwrap_or(plain)
}

/// A token that is listed wrongly is to blame itself. If one is lost or made up, it is the piece
/// before that took too much or too little.
fn culprit<'a>(
    pieces: &'a [Piece],
    parting: Option<usize>,
    slip: Slip,
    is_shrunk: bool,
) -> Option<&'a Piece<'a>> {
    let before = pieces[..parting.unwrap_or(pieces.len())].iter().rfind(|piece| !piece.is_filler());
    let own = parting.map(|at| &pieces[at]);
    match slip {
        // Without the white space or comment before it, the token is listed rightly.
        _ if is_shrunk && parting > Some(0) && !before.is_some_and(Piece::is_token) => {
            before.or(pieces.first())
        }
        Slip::Missing | Slip::Extra
            if own.is_none_or(|own| own.errors == 0 || own.text.len() == 1) =>
        {
            before.or(own)
        }
        Slip::OtherStart => {
            let touching = parting.and_then(|at| pieces[..at].last());
            touching.filter(|piece| !piece.is_filler()).or(own)
        }
        _ if own.is_some_and(|own| own.is_filler()) => before.or(own),
        _ => own.or(before),
    }
}

/// Output may be lost in a crash, so where the listing stops says nothing.
fn most_particular<'a>(book: &Rulebook, pieces: &'a [Piece]) -> Option<&'a Piece<'a>> {
    let rank = |piece: &Piece| {
        let rule = book.rule_for(piece)?;
        book.rules.iter().position(|other| other.id == rule.id)
    };
    let ranked = pieces.iter().filter_map(|piece| Some(((piece.is_filler(), rank(piece)?), piece)));
    ranked.min_by_key(|(rank, _)| *rank).map(|(_, piece)| piece)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::courses::Course;

    #[test]
    fn each_failure_is_under_the_rule_that_its_input_needs() {
        let book = Rulebook::new(Course::Datalog.material());
        let many_lines = "\n".repeat(300);
        for (input, aspect, slip, entry, rule) in [
            ("q '''' q\n", Aspect::Label, Slip::OtherText, 1, "string.doubled-quote"),
            ("$q\n", Aspect::Token, Slip::Missing, 1, "error.character"),
            ("$qq\n", Aspect::Label, Slip::OtherStart, 1, "error.character"),
            ("\t$\n", Aspect::Token, Slip::OtherText, 0, "space.skipped"),
            ("#", Aspect::Label, Slip::OtherText, 0, "end.no-newline"),
            ("q #|\n", Aspect::Ending, Slip::Crash, 0, "comment.unterminated"),
            ("\n", Aspect::Ending, Slip::Crash, 0, "run.finish"),
            ("'\n' q\n", Aspect::Line, Slip::Misplaced, 1, "place.in-string"),
            ("q\n", Aspect::Line, Slip::Misplaced, 1, "end.place"),
            (&many_lines, Aspect::Line, Slip::Misplaced, 0, "input.large"),
        ] {
            let difference = Difference { entry, ..Difference::new(aspect, slip) };
            assert_eq!(blame(&book, &Probe::new(&book, input.into()), &difference).rule, rule);
        }
    }
}
