//! Which rule a difference breaks.

use bstr::ByteSlice;

use super::difference::{DiffKind, Difference, Severity};
use crate::probe::{Probe, lacks_last_newline};
use crate::spec::common::{COLUMN, EMPTY, END_PLACE, FINISH, LARGE, LAST_TOKEN, LINE, WHITE_SPACE};
use crate::spec::lexeme::Lexeme;
use crate::spec::rule::RuleId;
use crate::spec::rulebook::Rulebook;

/// An input that cannot be made shorter than this fails for its size, unless it is one long token.
const LARGE_INPUT: usize = 200;

/// Two failures with the same blame fail in the same way, so one of them is example enough.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Blame {
    pub rule: RuleId,
    pub severity: Severity,
    pub kind: DiffKind,
    pub construct: Construct,
}

/// The sort of lexeme at which it goes wrong. A student's lexer has separate code for each.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Construct {
    /// The rule that covers the lexeme. For a failure under `end.no-newline`, that may be any.
    pub rule: Option<RuleId>,
    /// A keyword or symbol, or what opens a string or comment.
    spelling: Option<Vec<u8>>,
}

/// The blame for an input that has been shrunk, so that all of it is needed for the failure.
pub fn blame(book: &Rulebook, probe: &Probe, difference: &Difference) -> Blame {
    let (len, first_guess) = (probe.text.len(), at_parting(book, probe, difference, true));
    let has_long_token =
        book.lexemes(&probe.text).iter().any(|lexeme| 2 * lexeme.text.len() >= len);
    match len > LARGE_INPUT && !has_long_token {
        true => Blame { rule: LARGE.id, construct: Construct::default(), ..first_guess },
        false => first_guess,
    }
}

/// The rule of the token at which the listings part. Shrinking may show that another is to blame.
pub fn guess(book: &Rulebook, probe: &Probe, difference: &Difference) -> Blame {
    at_parting(book, probe, difference, false)
}

fn at_parting(book: &Rulebook, probe: &Probe, difference: &Difference, is_shrunk: bool) -> Blame {
    let Difference { severity, kind, .. } = *difference;
    if let Some(rule) = difference.rule {
        return Blame { rule, severity, kind, construct: Construct::default() };
    }
    let lexemes = book.lexemes(&probe.text);
    let parting = lexeme_of_entry(book, &lexemes, difference.entry);
    let culprit = match severity {
        Severity::Ending => most_particular(book, &lexemes),
        // After INCLUDE, the listing has another file's tokens, so we cannot tell which is whose.
        Severity::Token | Severity::Label if book.spec.seeds.has_directive(&probe.text) => {
            most_particular(book, &lexemes)
        }
        Severity::Token | Severity::Label => culprit(&lexemes, parting, kind, is_shrunk),
        _ => None,
    };
    let site = culprit.and_then(|lexeme| book.rule_for(lexeme)).map(|rule| rule.id);
    // Shrinking adds a last newline if it can. Before that, only a difference at the end needs none.
    let may_need_the_end = is_shrunk
        || severity == Severity::Ending
        || parting.is_none_or(|at| at + 1 == lexemes.len());
    let rule = match severity {
        _ if probe.text.is_empty() => EMPTY.id,
        _ if lacks_last_newline(&probe.text) && may_need_the_end => LAST_TOKEN.id,
        Severity::Line | Severity::Column => place_rule(book, &lexemes, parting, severity),
        // Python and Java decode the whole file first, so no one token is to blame.
        Severity::Ending if kind == DiffKind::Crash && !probe.text.is_utf8() => FINISH.id,
        // Only the crash itself is a fault: the input rests on a ruling, or has no token.
        Severity::Ending
            if probe.wide_ruling().is_some() || lexemes.iter().all(Lexeme::is_filler) =>
        {
            FINISH.id
        }
        _ => site.unwrap_or(WHITE_SPACE.id),
    };
    let spelled = culprit.filter(|lexeme| lexeme.is_spelled() || kind == DiffKind::TakenForKeyword);
    let mut openers = book.spec.seeds.openers.iter();
    let opener = openers.find(|opener| culprit.is_some_and(|lexeme| lexeme.opens(opener)));
    let spelling = spelled.map(|lexeme| lexeme.text).or(opener.map(|opener| opener.as_bytes()));
    Blame {
        rule,
        severity,
        kind,
        construct: Construct { rule: site, spelling: spelling.map(Vec::from) },
    }
}

/// The index of the lexeme that an entry of our listing is for. The closing entries are for none.
pub fn lexeme_of_entry(book: &Rulebook, lexemes: &[Lexeme], entry: usize) -> Option<usize> {
    let mut entries = 0;
    lexemes.iter().position(|lexeme| {
        entries += if lexeme.is_token() { (book.spec.entries_of)(lexeme) } else { 0 };
        entries > entry
    })
}

/// A wrong line or column is blamed on what comes before it, such as a string of two lines.
fn place_rule(
    book: &Rulebook,
    lexemes: &[Lexeme],
    parting: Option<usize>,
    severity: Severity,
) -> RuleId {
    let so_far = &lexemes[..parting.map_or(lexemes.len(), |at| at + 1)];
    let plain = if severity == Severity::Line { LINE.id } else { COLUMN.id };
    let at_end = book.id_of(END_PLACE).filter(|_| parting.is_none());
    book.place_rules(so_far).first().map(|rule| rule.id).or(at_end).unwrap_or(plain)
}

/// A token that is listed wrongly is to blame itself. If one is lost or made up, it is the lexeme
/// before that took too much or too little.
fn culprit<'a>(
    lexemes: &'a [Lexeme],
    parting: Option<usize>,
    kind: DiffKind,
    is_shrunk: bool,
) -> Option<&'a Lexeme<'a>> {
    let before =
        lexemes[..parting.unwrap_or(lexemes.len())].iter().rfind(|lexeme| !lexeme.is_filler());
    let own = parting.map(|at| &lexemes[at]);
    match kind {
        // Shrinking kept the white space or comment before the token, so that is to blame.
        _ if is_shrunk && parting > Some(0) && !before.is_some_and(Lexeme::is_token) => {
            before.or(lexemes.first())
        }
        DiffKind::Missing | DiffKind::Extra
            if own.is_none_or(|own| own.errors == 0 || own.text.len() == 1) =>
        {
            before.or(own).or(lexemes.last())
        }
        // Its first byte is gone, or it has one too many: the lexeme that touches it is to blame.
        DiffKind::OtherStart => {
            let touching = parting.and_then(|at| lexemes[..at].last());
            touching.filter(|lexeme| !lexeme.is_filler()).or(own)
        }
        _ if own.is_some_and(|own| own.is_filler()) => before.or(own),
        _ => own.or(before),
    }
}

/// The lexeme with the most particular rule. After a crash we cannot go by where the listing stops,
/// since output may be lost.
fn most_particular<'a>(book: &Rulebook, lexemes: &'a [Lexeme]) -> Option<&'a Lexeme<'a>> {
    let rank = |lexeme: &Lexeme| {
        let rule = book.rule_for(lexeme)?;
        book.rules.iter().position(|other| other.id == rule.id)
    };
    let ranked =
        lexemes.iter().filter_map(|lexeme| Some(((lexeme.is_filler(), rank(lexeme)?), lexeme)));
    ranked.min_by_key(|(rank, _)| *rank).map(|(_, lexeme)| lexeme)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::courses::Course;

    #[test]
    fn each_failure_is_under_the_rule_that_its_input_needs() {
        let book = Rulebook::new(Course::Datalog.spec());
        let many_lines = "\n".repeat(300);
        for (input, severity, kind, entry, rule) in [
            ("q '''' q\n", Severity::Label, DiffKind::OtherText, 1, "string.doubled-quote"),
            ("#", Severity::Label, DiffKind::OtherText, 0, "end.no-newline"),
            ("q #|\n", Severity::Ending, DiffKind::Crash, 0, "comment.unterminated"),
            ("\n", Severity::Ending, DiffKind::Crash, 0, "run.finish"),
            ("'\n' q\n", Severity::Line, DiffKind::Misplaced, 1, "place.in-string"),
            ("q\n", Severity::Line, DiffKind::Misplaced, 1, "end.place"),
            (&many_lines, Severity::Line, DiffKind::Misplaced, 0, "input.large"),
        ] {
            let difference = Difference { entry, ..Difference::new(severity, kind) };
            assert_eq!(blame(&book, &Probe::new(&book, input.into()), &difference).rule, rule);
        }
    }

    #[test]
    fn a_missing_last_newline_is_the_first_guess_only_at_the_last_token() {
        let book = Rulebook::new(Course::Datalog.spec());
        let guess_at = |entry| {
            let wrong = Difference::new(Severity::Label, DiffKind::OtherText);
            guess(&book, &Probe::new(&book, "+ q".into()), &Difference { entry, ..wrong }).rule
        };
        assert_eq!([0, 1].map(guess_at), ["operator.each", "end.no-newline"]);
    }

    #[test]
    fn each_special_case_keeps_the_blame_from_an_innocent_rule() {
        use {Course::*, DiffKind::*, Severity::*};
        let cases: [(_, _, &[u8], _, _, _, _); 7] = [
            ("a lost token", Datalog, b"$q\n", Token, Missing, 1, "error.character"),
            ("a lost first byte", Datalog, b"$qq\n", Label, OtherStart, 1, "error.character"),
            ("a blank that is needed", Datalog, b"\t$\n", Token, OtherText, 0, "space.skipped"),
            ("a wrong line end", Floyd, b"\"q\n", Token, OtherText, 1, "string.unterminated"),
            ("an extra line end", Floyd, b"\n", Token, Extra, 1, "newline.token"),
            ("a decoder that throws", Datalog, b"'\xE9'\n", Ending, Crash, 0, "run.finish"),
            ("INCLUDE", Oberon, b"INCLUDE 'includer.Mod'\n", Token, Missing, 2, "include.file"),
        ];
        for (name, course, input, severity, kind, entry, rule) in cases {
            let book = Rulebook::new(course.spec());
            let difference = Difference { entry, ..Difference::new(severity, kind) };
            let blamed = blame(&book, &Probe::new(&book, input.into()), &difference).rule;
            assert_eq!(blamed, rule, "{name}");
        }
    }
}
