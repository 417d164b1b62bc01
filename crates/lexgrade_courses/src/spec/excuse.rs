//! Where in a listing each ruling or waiver applies.
//!
//! Floyd's course does not say how to list `"a\qb`, so a lexer may report any error for it. That
//! excuses nothing on the next line.

use std::ops::{Range, RangeInclusive};

use bstr::ByteSlice;

use super::lexeme::{BLANK, Lexeme};
use super::rule::{Leeway, Reach, Rule, RuleId};
use super::rulebook::Rulebook;

/// Stands for the end of the listing, after EOF and the total.
pub const END: usize = usize::MAX;
const ANY_SHIFT: RangeInclusive<i64> = i64::MIN..=i64::MAX;

/// The leeway that one rule gives at one lexeme. Entries are counted from the input's first token.
#[derive(Clone, Debug)]
pub struct Excuse {
    pub rule: RuleId,
    pub leeway: Leeway,
    /// The entries that may differ. It is empty for a lexeme that we do not list, such as a space.
    pub entries: Range<usize>,
    /// How many bytes of input those entries stand for.
    pub bytes: usize,
    /// Where the entries of the lexeme itself end.
    pub token_end: usize,
    /// Columns may differ up to this entry.
    pub columns_end: usize,
    /// How far line numbers may move from here on.
    pub line_shift: RangeInclusive<i64>,
    /// Whether the lexeme is white space.
    pub is_blank: bool,
}

impl Excuse {
    /// An excuse for all entries from `start` on.
    pub fn from_entry(rule: RuleId, leeway: Leeway, start: usize) -> Self {
        Self {
            rule,
            leeway,
            entries: start..END,
            bytes: 0,
            token_end: END,
            columns_end: if leeway == Leeway::Lines { 0 } else { END },
            line_shift: if leeway == Leeway::Columns { 0..=0 } else { ANY_SHIFT },
            is_blank: false,
        }
    }
}

/// An input's lexemes, with the entries that each of them makes.
pub struct EntryMap<'a> {
    lexemes: &'a [Lexeme<'a>],
    /// For each lexeme, how many entries come before it. The last item is the count of all.
    starts: Vec<usize>,
    /// The lexemes that end a line.
    line_ends: Vec<usize>,
    /// After a directive such as INCLUDE, the entries are no longer those of the lexemes.
    has_directive: bool,
}

impl<'a> EntryMap<'a> {
    pub fn new(book: &Rulebook, lexemes: &'a [Lexeme<'a>]) -> Self {
        let mut starts = vec![0];
        for (at, lexeme) in lexemes.iter().enumerate() {
            let entries = if lexeme.is_token() { (book.spec.entries_of)(lexeme) } else { 0 };
            starts.push(starts[at] + entries);
        }
        let line_ends = (0..lexemes.len()).filter(|&at| lexemes[at].text.ends_with(b"\n"));
        let is_directive = |it: &Lexeme| it.is_word() && book.spec.seeds.has_directive(it.text);
        let has_directive = lexemes.iter().any(is_directive);
        Self { lexemes, starts, line_ends: line_ends.collect(), has_directive }
    }

    /// How many entries come before the lexeme `at`, which may be one past the last.
    pub fn entries_before(&self, at: usize) -> usize {
        self.starts[at]
    }

    /// The leeway that `ruling` gives at the lexeme `at`.
    pub fn ruling(&self, ruling: &Rule, at: usize) -> Option<Excuse> {
        let leeway = ruling.leeway?;
        let is_rest = (ruling.reaches_rest_if)(&self.lexemes[at]);
        let reach = if is_rest { Reach::Rest } else { ruling.reach };
        // A lexer may read `qé` as one name, so the lexeme that touches this one may change too.
        let touches = at > 0 && !self.lexemes[at - 1].is(BLANK) && !self.ends_line(at - 1);
        let first = if reach != Reach::Token && leeway.is_wide() && touches { at - 1 } else { at };
        Some(self.excuse(ruling.id, leeway, reach, first, at))
    }

    /// An excuse that begins at the lexeme `first`, and has its `reach` from the lexeme `at`.
    pub fn excuse(
        &self,
        rule: RuleId,
        leeway: Leeway,
        reach: Reach,
        first: usize,
        at: usize,
    ) -> Excuse {
        let (lexeme, start) = (&self.lexemes[at], self.starts[first]);
        let line_end = self.line_ends.get(self.line_ends.partition_point(|&end| end < at));
        let (end, columns_end) = match (reach, line_end) {
            _ if self.has_directive && leeway.is_wide() => {
                return Excuse::from_entry(rule, leeway, 0);
            }
            (Reach::Rest, _) => return Excuse::from_entry(rule, leeway, start),
            (Reach::Token, _) => (at + 1, self.starts[at + 1]),
            (Reach::Line, Some(&end)) => (end.max(at + 1), self.starts[end + 1]),
            (Reach::Line, None) => (self.lexemes.len(), END),
        };
        let last = &self.lexemes[end - 1];
        Excuse {
            rule,
            leeway,
            entries: start..self.starts[end],
            bytes: last.before.len() + last.text.len() - self.lexemes[first].before.len(),
            token_end: self.starts[at + 1],
            columns_end: if leeway == Leeway::Values { 0 } else { columns_end },
            line_shift: line_shift(leeway, lexeme),
            is_blank: lexeme.is(BLANK),
        }
    }

    fn ends_line(&self, at: usize) -> bool {
        self.lexemes[at].text.ends_with(b"\n")
    }
}

/// A lexer that is free to read a lexeme in its own way may find other line ends in it than we do.
fn line_shift(leeway: Leeway, lexeme: &Lexeme) -> RangeInclusive<i64> {
    // Python's `splitlines` or Java's `Scanner` ends a line at each of these. U+FFFD stands for a
    // byte that is not UTF-8, which another decoder may take for one of them.
    let may_end_line = |c| {
        matches!(
            c,
            '\x0B' | '\x0C' | '\x1C'..='\x1E' | '\u{85}' | '\u{2028}' | '\u{2029}' | '\u{FFFD}'
        )
    };
    match leeway {
        Leeway::Lines => ANY_SHIFT,
        _ if !leeway.is_wide() => 0..=0,
        _ if lexeme.has_lone_cr() || lexeme.text.chars().any(may_end_line) => ANY_SHIFT,
        // A CRLF may be counted as two line ends, but not as none.
        _ if lexeme.holds("\r") => 0..=i64::MAX,
        _ => 0..=0,
    }
}
