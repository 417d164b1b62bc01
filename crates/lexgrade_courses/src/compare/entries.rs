//! Two lists of entries for one probe, compared with the leeway that the course gives.

use bstr::ByteSlice;

use super::difference::{DiffKind, Difference, Severity, diff_kind, other_label, other_text};
use super::habits::Offsets;
use crate::probe::Probe;
use crate::spec::common::{
    BLANK_FIRST_LINE, CLOSING, INDENT, LAYOUT, NEAR_LINE, NOTHING_ELSE, PATH, RECOVERY, STREAM,
};
use crate::spec::entry::{Entry, Role, is_same};
use crate::spec::rule::{Leeway, RuleId};
use crate::spec::rulebook::Rulebook;

pub struct Comparison<'a> {
    book: &'a Rulebook,
    probe: &'a Probe,
    pub offsets: Offsets,
    /// No two are the same.
    pub found: Vec<Difference>,
    /// The index, in our listing, of the probe's first entry.
    first: usize,
    /// How many of the probe's entries come before the one in hand.
    entry: usize,
}

impl<'a> Comparison<'a> {
    pub fn new(book: &'a Rulebook, probe: &'a Probe, offsets: Offsets, first: usize) -> Self {
        Self { book, probe, offsets, found: Vec::new(), first, entry: 0 }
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
        let [(our_front, our_rest), (their_front, their_rest)] =
            [ours, theirs].map(|entries| entries.split_at(counted.min(entries.len())));

        if self.walk(our_front, their_front) {
            let pairs = (0..our_rest.len().max(their_rest.len()))
                .map(|at| (our_rest.get(at), their_rest.get(at)));
            let is_alike = |ours: Option<&Entry>, theirs: Option<&Entry>| {
                ours.zip(theirs).is_some_and(|(ours, theirs)| is_same(ours, theirs))
            };
            if let Some((ours, theirs)) = pairs.into_iter().find(|pair| !is_alike(pair.0, pair.1)) {
                self.offsets.line = None;
                self.form(RECOVERY.id, DiffKind::Misprinted, raw(ours), raw(theirs));
            }
        }
        if let Some(ruling) = self.excuse_for_all(ours, theirs, is_silent) {
            self.found.retain(|found| {
                found.severity != Severity::Form
                    || found.is_note && found.kind != DiffKind::Misplaced
            });
            for found in self.found.iter_mut().filter(|found| !found.is_note) {
                (found.rule, found.is_note) = (Some(ruling), true);
            }
        } else if self.probe.ruling(Leeway::AnyError).is_some() {
            // Whatever stands in its place, it is the error that is missing.
            for found in
                self.found.iter_mut().filter(|found| found.severity.is_at_least(Severity::Label))
            {
                (found.severity, found.kind) = (Severity::Token, DiffKind::NoError);
            }
        }
    }

    /// Whether the tokens were wrong, so that nothing else was compared.
    pub fn is_derailed(&self) -> bool {
        self.found.iter().any(|found| found.severity == Severity::Token)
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

    fn note(
        &mut self,
        severity: Severity,
        kind: DiffKind,
        rule: Option<RuleId>,
        expected: Option<&[u8]>,
        actual: Option<&[u8]>,
    ) {
        let is_note = rule.and_then(|id| self.book.find(id)).is_some_and(|rule| !rule.counts());
        let difference =
            Difference { rule, is_note, entry: self.entry, ..Difference::new(severity, kind) };
        if !self.found.iter().any(|found| found.is_same(&difference)) {
            self.found.push(difference.between(expected, actual));
        }
    }

    /// Tells whether the tokens are the same.
    fn walk(&mut self, ours: &[Entry], theirs: &[Entry]) -> bool {
        let has_strays_throughout = theirs.iter().skip(1).all(|entry| !entry.stray.is_empty());
        let is_aligned = ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(our, their)| self.has_same_extent(our, their, true));
        for at in 0..ours.len().max(theirs.len()) {
            self.move_to(ours.get(at));
            let pair = ours.get(at).zip(theirs.get(at));
            let Some((our, their)) =
                pair.filter(|(our, their)| self.has_same_extent(our, their, is_aligned))
            else {
                self.derail(ours, theirs, at);
                return false;
            };
            if !their.stray.is_empty() {
                let is_banner = at == 0 && (theirs.len() == 1 || !has_strays_throughout);
                self.stray(their.stray, is_banner, Some(our.raw));
            }
            self.compare_labels(our, their);
            self.compare_places(our, their);
            if our.raw != their.raw {
                self.compare_forms(our, their);
            }
        }
        true
    }

    fn move_to(&mut self, our: Option<&Entry>) {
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

    fn compare_labels(&mut self, our: &Entry, their: &Entry) {
        let (expected, actual) = (Some(our.raw), Some(their.raw));
        if our.role == Role::Frame && !is_same(our, their) {
            self.form(CLOSING.id, DiffKind::OtherText, expected, actual);
        } else if our.label != their.label {
            self.note(Severity::Label, other_label(our, their), None, expected, actual);
        } else if !is_same(our, their) {
            let excuse = self.probe.ruling(Leeway::Values);
            self.note(Severity::Label, other_text(our, their), excuse, expected, actual);
        }
    }

    /// Forgets the lesser differences, which a wrong token often brings with it.
    fn derail(&mut self, ours: &[Entry], theirs: &[Entry], mut at: usize) {
        self.found.clear();
        self.offsets.line = None;
        // A label with no text could have stood for anything, and has now proved to stand for more.
        if at > 0 && theirs[at - 1].is_foreign && theirs[at - 1].text.is_empty() {
            at -= 1;
        }
        self.move_to(ours.get(at));
        let unread =
            theirs.get(at).and_then(|their| their.stray.lines_with_terminator().next_back());
        let kind = diff_kind(&ours[at..], &theirs[at..]);
        let actual = unread.filter(|_| kind == DiffKind::Missing && at > 0).or(raw(theirs.get(at)));
        self.note(Severity::Token, kind, None, raw(ours.get(at)), actual);
    }

    fn compare_places(&mut self, our: &Entry, their: &Entry) {
        if our.role == Role::Frame && self.offsets.ignores_end {
            return;
        }
        let (expected, actual) = (Some(our.raw), Some(their.raw));
        if let Some((ours, theirs)) = our.line.zip(their.line) {
            let slack = i64::from(self.book.id_of(NEAR_LINE).is_some());
            let off_by = theirs - ours - *self.offsets.line.get_or_insert(theirs - ours);
            if off_by.abs() > slack {
                self.offsets.line = Some(theirs - ours);
                let excuse = self.probe.ruling(Leeway::Lines);
                return self.note(Severity::Line, DiffKind::Misplaced, excuse, expected, actual);
            } else if off_by != 0 {
                self.form(NEAR_LINE.id, DiffKind::Misplaced, expected, actual);
            }
        }
        // Where a value has lost or gained a byte, so has its column, and no more is to be said.
        let is_misspelled = (self.found.iter()).any(|found| {
            matches!(found.kind, DiffKind::OtherText | DiffKind::OtherStart) && !found.is_note
        });
        let usual = self.offsets.of_column(our);
        if !is_misspelled
            && our.column.zip(their.column).is_some_and(|(ours, theirs)| theirs - ours != usual)
        {
            let excuse = self.probe.ruling(Leeway::Columns).or(self.probe.ruling(Leeway::Lines));
            self.note(Severity::Column, DiffKind::Misplaced, excuse, expected, actual);
        }
    }

    fn compare_forms(&mut self, our: &Entry, their: &Entry) {
        let mut misprinted =
            |rule| self.form(rule, DiffKind::Misprinted, Some(our.raw), Some(their.raw));
        let indent = |entry: &Entry| entry.raw.len() - entry.raw.trim_ascii_start().len();
        if our.path != their.path {
            misprinted(PATH.id);
        }
        if let Some(ruling) = their.reworded {
            misprinted(ruling);
        } else if our.reworded.is_none() && is_same(our, their) && layout(our) != layout(their) {
            misprinted(LAYOUT.id);
        }
        if indent(our) != indent(their) {
            let rule = self.book.id_of(INDENT).unwrap_or(LAYOUT.id);
            self.form(rule, DiffKind::Misprinted, Some(our.raw), Some(their.raw));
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

    /// The ruling that lets this listing differ in any way at all.
    fn excuse_for_all(&self, ours: &[Entry], theirs: &[Entry], is_silent: bool) -> Option<RuleId> {
        let has_error = || {
            theirs.iter().any(|entry| {
                entry.role == Role::Error
                    || entry.is_foreign
                        && !ours.iter().any(|our| our.role == Role::Token && our.text == entry.text)
            })
        };
        let reaches_end = || {
            let last =
                ours.iter().rfind(|entry| entry.role == Role::Token && !entry.text.is_empty());
            last.is_none_or(|last| theirs.iter().any(|entry| entry.text.ends_with(&last.text)))
        };
        let holds = |leeway: Leeway| match leeway {
            Leeway::Anything => true,
            Leeway::AnyError => has_error(),
            Leeway::AnyButSilence => !is_silent || has_error() || reaches_end(),
            _ => false,
        };
        self.probe.rulings.iter().find(|ruling| holds(ruling.1)).map(|ruling| ruling.0)
    }
}

fn raw<'a>(entry: Option<&Entry<'a>>) -> Option<&'a [u8]> {
    entry.map(|entry| entry.raw)
}

/// What is left of an entry without the parts that are compared by themselves.
fn layout(entry: &Entry) -> Vec<u8> {
    let raw = entry.raw.trim_ascii_start();
    let raw = raw.strip_suffix(b"\n").unwrap_or(raw);
    let mut layout = raw.replacen(entry.path.unwrap_or_default(), "", 1);
    layout.retain(|byte| !matches!(byte, b'0'..=b'9' | b'-'));
    // With no path there is nothing for a colon to follow.
    layout.strip_prefix(b":").unwrap_or(&layout).into()
}
