//! Cuts two listings into parts: those that must agree, and those that an excuse covers.
//!
//! ```text
//!   ours    q   -1      cr       Floyd's `q-1` may be read in two ways, so the middle part is
//!   theirs  q   -   1   cr       excused. The listings must agree again at `cr`.
//! ```

use std::cmp::Reverse;
use std::ops::Range;

use bstr::ByteSlice;

use crate::spec::entry::{Entry, Role, is_same};
use crate::spec::excuse::{END, Excuse};
use crate::spec::rule::{Leeway, RuleId};

/// How many entries after an excused part are compared, to find where the listings meet again.
const LOOKAHEAD: usize = 16;
/// A lexer lists at most an error and a token for each byte.
const MOST_ENTRIES_PER_BYTE: usize = 2;

pub struct Part {
    pub ours: Range<usize>,
    pub theirs: Range<usize>,
    /// The rule that lets it differ.
    pub excuse: Option<RuleId>,
}

pub struct Aligner<'a> {
    /// Only the entries that count.
    pub ours: &'a [Entry<'a>],
    pub theirs: &'a [Entry<'a>],
    /// The index, in our listing, of the probe's first entry.
    pub first: usize,
    /// Whether the course lets a lexer stop at its first error.
    pub stops_at_error: bool,
    /// Whether the lexer seems to have stopped before the end of the input, with no complaint.
    pub has_stopped_silently: bool,
}

impl Aligner<'_> {
    /// The parts, in order. `excuses` are the wide ones, sorted by their first entry.
    pub fn parts(&self, mut excuses: &[&Excuse]) -> Vec<Part> {
        let mut parts = Vec::new();
        let (mut our_at, mut their_at) = (0, 0);
        while let [first, ..] = excuses {
            let start = self.position(first.entries.start).max(our_at);
            let their_start = (their_at + start - our_at).min(self.theirs.len());
            let Some(mut end) = self.end_of(first, start, their_start) else {
                excuses = &excuses[1..];
                continue;
            };
            // Excuses that touch make one part, since nothing between them is sure to be listed.
            let mut count = 1;
            while let Some(next) = excuses.get(count)
                && self.position(next.entries.start) <= end
            {
                end = end.max(self.position(next.entries.end));
                count += 1;
            }
            let (group, later) = excuses.split_at(count);
            excuses = later;
            let next = later.first().map(|next| self.position(next.entries.start));
            let (ours, theirs) = self.extent(group, start..end, their_start, next);
            if let Some(excuse) = group.iter().find(|it| self.holds(it, &theirs)) {
                parts.push(Part {
                    ours: our_at..start,
                    theirs: their_at..their_start,
                    excuse: None,
                });
                (our_at, their_at) = (ours.end, theirs.end);
                let is_last = our_at == self.ours.len();
                parts.push(Part { ours, theirs, excuse: Some(excuse.rule) });
                if is_last {
                    break;
                }
            }
        }
        let their_end = match self.ends_in_error() {
            true => self.theirs.len().min(their_at + self.ours.len() - our_at),
            false => self.theirs.len(),
        };
        if our_at < self.ours.len() || their_at < their_end || parts.is_empty() {
            let (ours, theirs) = (our_at..self.ours.len(), their_at..their_end);
            parts.push(Part { ours, theirs, excuse: None });
        }
        parts
    }

    /// Both listings whole, if a ruling would excuse that.
    pub fn as_one_part(&self, excuses: &[&Excuse]) -> Option<Part> {
        let (ours, theirs) = (0..self.ours.len(), 0..self.theirs.len());
        let excuse =
            excuses.iter().find(|it| it.leeway != Leeway::Waived && self.holds(it, &theirs))?;
        Some(Part { ours, theirs, excuse: Some(excuse.rule) })
    }

    /// Where the probe's entry of this number is among `ours`, from which habits may have taken some.
    fn position(&self, entry: usize) -> usize {
        self.ours.partition_point(|our| our.index < self.first.saturating_add(entry))
    }

    /// Whether `ours` was cut short, because nothing counts after its last entry.
    fn ends_in_error(&self) -> bool {
        self.stops_at_error && self.ours.last().is_some_and(|our| our.role == Role::Error)
    }

    /// Where an excuse ends among `ours`. A waiver reaches only as far as it is needed: nowhere if
    /// its token is listed rightly, and no further than that token if the next one is in its place.
    fn end_of(&self, excuse: &Excuse, start: usize, their_start: usize) -> Option<usize> {
        let end = self.position(excuse.entries.end).max(start);
        if excuse.leeway != Leeway::Waived {
            return Some(end);
        }
        let token_end = self.position(excuse.token_end).max(start);
        let pair = |at: usize| (self.ours.get(at), self.theirs.get(their_start + at - start));
        let is_right = |at| matches!(pair(at), (Some(our), Some(their)) if is_same(our, their));
        let is_in_place = |at| match pair(at) {
            (Some(our), Some(their)) => is_alike(our, their),
            (our, their) => our.is_none() && their.is_none(),
        };
        if start == token_end {
            (!is_in_place(token_end)).then_some(end)
        } else if (start..token_end).all(is_right) {
            None
        } else {
            // The next token may have a fault of its own, so the one after it is asked too.
            Some(if is_in_place(token_end) || is_in_place(token_end + 1) { token_end } else { end })
        }
    }

    /// The entries of both listings that `group` covers. The next excuse begins at `next`.
    fn extent(
        &self,
        group: &[&Excuse],
        ours: Range<usize>,
        their_start: usize,
        next: Option<usize>,
    ) -> (Range<usize>, Range<usize>) {
        let rest = &self.theirs[their_start..];
        let to_the_end = (ours.start..self.ours.len(), their_start..self.theirs.len());
        let new_error = self.new_error(&ours, rest);
        if self.ends_in_error() && (ours.end == self.ours.len() || new_error.is_some()) {
            let error = rest.iter().position(|their| their.role == Role::Error);
            return (
                to_the_end.0,
                their_start..their_start + error.map_or(rest.len(), |at| at + 1),
            );
        } else if new_error.is_some() && self.stops_at_error
            || group.iter().any(|excuse| excuse.entries.end == END)
        {
            return to_the_end;
        }

        let bytes: usize = group.iter().map(|excuse| excuse.bytes).sum();
        let after = &self.ours[ours.end..next.unwrap_or(self.ours.len())];
        let is_last = next.is_none() && !self.ends_in_error();
        let misfit = |&len: &usize| {
            let pairs = || after.iter().zip(&rest[len..]).take(LOOKAHEAD);
            let alike = pairs().filter(|(our, their)| is_alike(our, their)).count();
            let has_hint = alike > 0 || after.is_empty();
            let leaves_some_over = has_hint && is_last && after.len() != rest.len() - len;
            let is_misplaced = has_hint
                && pairs().any(|(our, their)| (our.line, our.column) != (their.line, their.column));
            (Reverse(alike), leaves_some_over, is_misplaced, len.abs_diff(ours.len()))
        };
        let len =
            (0..=rest.len().min(MOST_ENTRIES_PER_BYTE * bytes)).min_by_key(misfit).unwrap_or(0);

        // Some lexers stop after any error, or lose the next token. The probes of errors find that
        // fault. Here it would be blamed on the comment or space that a ruling let them reject.
        let meets_again = after.is_empty()
            || after.iter().zip(&rest[len..]).take(2).any(|(our, their)| is_alike(our, their));
        let is_lost = new_error.is_some_and(|at| at >= len || !meets_again);
        if is_lost && group.iter().any(|excuse| excuse.leeway != Leeway::Waived) {
            return to_the_end;
        }
        (ours, their_start..their_start + len)
    }

    /// Where `theirs` has an error in place of the entries `ours`, which have none.
    fn new_error(&self, ours: &Range<usize>, theirs: &[Entry]) -> Option<usize> {
        let is_error = |entry: &Entry| entry.role == Role::Error;
        let at = theirs.iter().take(ours.len() + 1).position(is_error)?;
        // An error that begins as our next token does is about that token.
        let is_about = |our: &Entry| {
            is_same(our, &theirs[at])
                || !our.text.is_empty() && our.text.first() == theirs[at].text.first()
        };
        let is_about_next = at == ours.len() && self.ours.get(ours.end).is_some_and(is_about);
        (!is_about_next && !self.ours[ours.clone()].iter().any(is_error)).then_some(at)
    }

    /// Whether these entries of theirs meet the condition of an excuse.
    fn holds(&self, excuse: &Excuse, theirs: &Range<usize>) -> bool {
        let theirs = &self.theirs[theirs.clone()];
        match excuse.leeway {
            // An error that runs on into the next line has gone past any honest reading.
            Leeway::AnyError => {
                has_error(self.ours, theirs) && !theirs.iter().any(|it| it.text.contains(&b'\n'))
            }
            Leeway::AnyButSilence => !self.has_stopped_silently,
            // What stands between two tokens is not always the doing of the white space there.
            Leeway::Waived if excuse.is_blank => {
                theirs.iter().all(|their| their.text.chars().all(char::is_whitespace))
            }
            _ => true,
        }
    }
}

/// Whether `theirs` reports an error, perhaps under a label of its own.
pub fn has_error(ours: &[Entry], theirs: &[Entry]) -> bool {
    let is_our_token =
        |their: &Entry| ours.iter().any(|our| our.role == Role::Token && our.text == their.text);
    theirs.iter().any(|their| their.role == Role::Error || their.is_foreign && !is_our_token(their))
}

/// Whether the two are plainly for the same token, though a label may be wrong.
fn is_alike(our: &Entry, their: &Entry) -> bool {
    match our.role {
        Role::Frame => our.label == their.label,
        _ => is_same(our, their) || !our.text.is_empty() && our.text == their.text,
    }
}
