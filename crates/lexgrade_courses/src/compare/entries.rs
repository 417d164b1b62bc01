//! Two lists of entries for one probe, compared with the leeway that the course gives.

use bstr::ByteSlice;

use super::align::{Aligner, Part, has_error};
use super::difference::{DiffKind, Difference, Severity, clipped, diff_kind};
use super::habits::Offsets;
use crate::probe::Probe;
use crate::spec::common::{BLANK_FIRST_LINE, NOTHING_ELSE, RECOVERY, STREAM};
use crate::spec::entry::{Entry, Role, is_same};
use crate::spec::rule::{Leeway, Rule, RuleId};
use crate::spec::rulebook::Rulebook;

pub struct Comparison<'a> {
    pub(super) book: &'a Rulebook,
    pub(super) probe: &'a Probe,
    pub offsets: Offsets,
    /// No two are the same.
    pub found: Vec<Difference>,
    /// The index, in our listing, of the probe's first entry.
    first: usize,
    /// How many of the probe's entries come before the one in hand.
    pub(super) entry: usize,
    /// The index, in the lexer's listing, of the entry in hand.
    pub their_entry: Option<usize>,
    /// Whether an excuse covers what the lexer prints after its last entry.
    pub is_end_excused: bool,
}

impl<'a> Comparison<'a> {
    pub fn new(book: &'a Rulebook, probe: &'a Probe, offsets: Offsets, first: usize) -> Self {
        Self {
            book,
            probe,
            offsets,
            found: Vec::new(),
            first,
            entry: 0,
            their_entry: None,
            is_end_excused: false,
        }
    }

    /// Compares `theirs` with `ours`. The errors that the lexer printed on standard error are
    /// `astray`, and `is_silent` tells that it ended with status 0.
    pub fn compare<'e>(
        &mut self,
        ours: &[Entry<'e>],
        theirs: &[Entry<'e>],
        astray: &[Entry<'e>],
        is_silent: bool,
    ) {
        let merged = self.with_errors_astray(ours, theirs, astray);
        let theirs = merged.as_deref().unwrap_or(theirs);
        let first_error = ours.iter().position(|entry| entry.role == Role::Error);
        let counted =
            first_error.filter(|_| self.book.stops_at_error()).map_or(usize::MAX, |at| at + 1);
        let (our_front, our_rest) = ours.split_at(counted.min(ours.len()));

        // A lexer may refuse a whole file for its encoding. And errors on standard error cannot
        // be put back among the tokens exactly. Either way, no place can be told from another.
        let has_refused =
            theirs.iter().all(|it| it.role == Role::Frame) && !self.probe.text.is_ascii();
        let aligner = Aligner {
            ours: our_front,
            theirs,
            first: self.first,
            stops_at_error: self.book.stops_at_error(),
            has_stopped_silently: is_silent
                && self.probe.ruling(Leeway::AnyButSilence).is_some()
                && !has_error(ours, theirs)
                && !reaches_end(ours, theirs),
        };
        let wide: Vec<_> = self.probe.excuses.iter().filter(|it| it.leeway.is_wide()).collect();
        let whole = (has_refused || merged.is_some()).then(|| aligner.as_one_part(&wide));
        let parts = whole.flatten().map_or_else(|| aligner.parts(&wide), |part| vec![part]);
        self.is_end_excused = parts.last().is_some_and(|part| part.excuse.is_some());
        if self.is_end_excused && parts.len() == 1 {
            self.found.clear();
        }

        if self.walk_parts(our_front, theirs, &parts) {
            let their_end = parts.last().map_or(0, |part| part.theirs.end);
            self.compare_past_the_error(our_rest, &theirs[their_end..]);
        }
        self.name_missing_errors();
        // In a pack, the next probe must not pay for the lines that this one was free to move.
        if self.probe.excuses.iter().any(|excuse| excuse.line_shift != (0..=0)) {
            self.offsets.line = None;
        }
    }

    /// Tells whether the tokens are the same in all parts. It stops at a wrong token that counts.
    fn walk_parts(&mut self, ours: &[Entry], theirs: &[Entry], parts: &[Part]) -> bool {
        let (mut is_same, mut excuse_before) = (true, None);
        for part in parts {
            let next = [ours.get(part.ours.end), theirs.get(part.theirs.end)];
            let (ours, theirs) = (&ours[part.ours.clone()], &theirs[part.theirs.clone()]);
            match part.excuse {
                Some(rule) => is_same &= self.walk_excused(ours, theirs, rule, next),
                None if !self.walk(ours, theirs, excuse_before) => return false,
                None => {}
            }
            excuse_before = part.excuse;
        }
        is_same
    }

    /// As `walk`, but each difference is a note under `rule`. Where one listing runs out of entries
    /// in this part, the note shows its `next` entry.
    fn walk_excused(
        &mut self,
        ours: &[Entry],
        theirs: &[Entry],
        rule: RuleId,
        [our_next, their_next]: [Option<&Entry>; 2],
    ) -> bool {
        let mut inner = Self::new(self.book, self.probe, self.offsets, self.first);
        let is_same = inner.walk(ours, theirs, None);
        for mut found in inner.found {
            if let (None, Some(our)) = (&found.expected, our_next) {
                (found.entry, found.expected) =
                    (our.index.saturating_sub(self.first), Some(clipped(our.raw)));
            }
            if let (None, Some(their)) = (&found.actual, their_next) {
                (found.their_entry, found.actual) = (Some(their.index), Some(clipped(their.raw)));
            }
            match (found.is_note, found.severity) {
                // A token that is cut in another way often brings these with it.
                (false, Severity::Form) => {}
                (true, Severity::Form) if found.kind == DiffKind::Misplaced => {}
                (true, _) => self.add(found),
                (false, _) => self.add(Difference { rule: Some(rule), is_note: true, ..found }),
            }
        }
        is_same
    }

    /// Where the course lets a lexer stop at its first error, what follows gives only a note.
    fn compare_past_the_error(&mut self, ours: &[Entry], theirs: &[Entry]) {
        let mut pairs = (0..ours.len().max(theirs.len())).map(|at| (ours.get(at), theirs.get(at)));
        let differs = |&(our, their): &(Option<&Entry>, Option<&Entry>)| {
            !our.zip(their).is_some_and(|(our, their)| is_same(our, their))
        };
        if let Some((our, their)) = pairs.find(differs) {
            self.offsets.line = None;
            self.their_entry = their.map(|their| their.index);
            self.form(RECOVERY.id, DiffKind::Misprinted, raw(our), raw(their));
        }
    }

    /// Where any error would do, the fault is that there is none, whatever stands in its place.
    fn name_missing_errors(&mut self) {
        let wanted = || self.probe.excuses.iter().filter(|it| it.leeway == Leeway::AnyError);
        for found in self.found.iter_mut().filter(|found| !found.is_note) {
            if found.severity.is_at_least(Severity::Label)
                && wanted().any(|excuse| excuse.entries.contains(&found.entry))
            {
                (found.severity, found.kind) = (Severity::Token, DiffKind::NoError);
            }
        }
    }

    /// Whether the tokens were wrong, so that nothing else was compared.
    pub fn is_derailed(&self) -> bool {
        self.found.iter().any(|found| found.severity == Severity::Token && !found.is_note)
    }

    /// Notes a difference that names its own rule.
    pub fn form(
        &mut self,
        rule: RuleId,
        kind: DiffKind,
        expected: Option<&[u8]>,
        actual: Option<&[u8]>,
    ) {
        if let Some(rule) = self.book.find(rule) {
            self.note(Severity::Form, kind, Some(rule.id), expected, actual);
        }
    }

    /// Notes lines that are no entry. They stand where `expected` should.
    pub fn stray(&mut self, lines: &[u8], is_first: bool, expected: Option<&[u8]>) {
        let mut lines = lines.lines_with_terminator().peekable();
        if is_first && self.book.id_of(BLANK_FIRST_LINE).is_some() {
            let blank = lines.next_if(|line| line.trim_ascii().is_empty());
            blank.inspect(|_| self.form(BLANK_FIRST_LINE.id, DiffKind::Preceded, expected, blank));
        }
        if let Some(line) = lines.next() {
            let kind = if is_first { DiffKind::Preceded } else { DiffKind::Misprinted };
            self.form(NOTHING_ELSE.id, kind, expected, Some(line));
        }
    }

    pub(super) fn note(
        &mut self,
        severity: Severity,
        kind: DiffKind,
        rule: Option<RuleId>,
        expected: Option<&[u8]>,
        actual: Option<&[u8]>,
    ) {
        // Only a difference of form names a rule that counts. Any other rule is its excuse.
        let counts =
            |id| severity == Severity::Form && self.book.find(id).is_some_and(Rule::counts);
        let (is_note, entry, their_entry) =
            (!rule.is_none_or(counts), self.entry, self.their_entry);
        let difference =
            Difference { rule, is_note, entry, their_entry, ..Difference::new(severity, kind) };
        if !self.found.iter().any(|found| found.is_same(&difference)) {
            self.found.push(difference.between(expected, actual));
        }
    }

    fn add(&mut self, difference: Difference) {
        if !self.found.iter().any(|found| found.is_same(&difference)) {
            self.found.push(difference);
        }
    }

    /// Tells whether the tokens are the same. `excuse_before` covers the part before this one, and
    /// so the stray lines before the first entry.
    fn walk(&mut self, ours: &[Entry], theirs: &[Entry], excuse_before: Option<RuleId>) -> bool {
        let has_strays_throughout = theirs.iter().skip(1).all(|entry| !entry.stray.is_empty());
        let is_aligned = ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(our, their)| self.has_same_extent(our, their, true));
        for at in 0..ours.len().max(theirs.len()) {
            self.move_to(ours.get(at), theirs.get(at));
            let pair = ours.get(at).zip(theirs.get(at));
            let Some((our, their)) =
                pair.filter(|(our, their)| self.has_same_extent(our, their, is_aligned))
            else {
                self.derail(ours, theirs, at);
                return false;
            };
            match excuse_before.filter(|_| at == 0) {
                _ if their.stray.is_empty() => {}
                Some(rule) => {
                    let line = their.stray.lines_with_terminator().next();
                    self.note(Severity::Form, DiffKind::Extra, Some(rule), Some(our.raw), line);
                }
                None => {
                    let is_banner = at == 0 && (theirs.len() == 1 || !has_strays_throughout);
                    self.stray(their.stray, is_banner, Some(our.raw));
                }
            }
            self.compare_pair(our, their);
        }
        true
    }

    fn move_to(&mut self, our: Option<&Entry>, their: Option<&Entry>) {
        self.their_entry = their.map(|their| their.index);
        self.entry = our.map_or(usize::MAX, |our| our.index.saturating_sub(self.first));
    }

    /// Whether the two are entries for the same stretch of input. A value that is cut short may be
    /// the first half of a split token, unless all the other entries line up.
    fn has_same_extent(&self, our: &Entry, their: &Entry, is_aligned: bool) -> bool {
        let (ours, theirs) = (&*our.text, &*their.text);
        if is_same(our, their) {
            true
        } else if our.role == Role::Frame || their.role == Role::Frame {
            our.label == their.label || their.is_foreign && ours == theirs
        } else if our.label != their.label {
            ours.eq_ignore_ascii_case(theirs) || their.is_foreign && theirs.is_empty()
        } else if theirs.starts_with(ours) {
            !self.probe.text.contains_str(theirs)
        } else {
            is_aligned || !ours.starts_with(theirs) && !self.probe.text.contains_str(theirs)
        }
    }

    /// Forgets the lesser differences, which a wrong token often brings with it. But a reader
    /// looks for the first line that differs, so an earlier wrong label or value is the one shown.
    fn derail(&mut self, ours: &[Entry], theirs: &[Entry], mut at: usize) {
        let earlier = self.found.drain(..).find(|it| it.severity == Severity::Label && !it.is_note);
        self.offsets.line = None;
        // A label with no text could have stood for anything, and has now proved to stand for more.
        if at > 0 && theirs[at - 1].is_foreign && theirs[at - 1].text.is_empty() {
            at -= 1;
        }
        self.move_to(ours.get(at), theirs.get(at));
        let unread =
            theirs.get(at).and_then(|their| their.stray.lines_with_terminator().next_back());
        let kind = diff_kind(&ours[at..], &theirs[at..]);
        let actual = unread.filter(|_| kind == DiffKind::Missing && at > 0).or(raw(theirs.get(at)));
        self.note(Severity::Token, kind, None, raw(ours.get(at)), actual);
        if let (Some(earlier), [found]) = (earlier, &mut self.found[..])
            && earlier.entry < found.entry
        {
            (found.earlier_entry, found.their_entry) = (Some(earlier.entry), earlier.their_entry);
            (found.expected, found.actual) = (earlier.expected, earlier.actual);
        }
    }

    /// `theirs` with the errors that went to standard error, each where we have ours.
    fn with_errors_astray<'e>(
        &mut self,
        ours: &[Entry<'e>],
        theirs: &[Entry<'e>],
        astray: &[Entry<'e>],
    ) -> Option<Vec<Entry<'e>>> {
        let is_error = |entry: &&Entry| entry.role == Role::Error;
        if astray.is_empty() || theirs.iter().any(|entry| is_error(&entry)) {
            return None;
        }
        let at = ours.iter().position(|entry| is_error(&entry))?;
        self.form(STREAM.id, DiffKind::Missing, Some(ours[at].raw), raw(theirs.get(at)));
        let mut errors = astray.iter().map(|error| Entry { stray: b"", ..error.clone() });
        let mut tokens = theirs.iter().cloned();
        let mut merged: Vec<_> = (ours.iter())
            .filter_map(|our| if is_error(&our) { errors.next() } else { tokens.next() })
            .collect();
        merged.extend(errors.chain(tokens));
        Some(merged)
    }
}

/// Whether the lexer has listed the last of our tokens, in some form.
fn reaches_end(ours: &[Entry], theirs: &[Entry]) -> bool {
    let last = ours.iter().rfind(|entry| entry.role == Role::Token && !entry.text.is_empty());
    last.is_none_or(|last| theirs.iter().rev().any(|entry| entry.text.ends_with(&last.text)))
}

fn raw<'a>(entry: Option<&Entry<'a>>) -> Option<&'a [u8]> {
    entry.map(|entry| entry.raw)
}
