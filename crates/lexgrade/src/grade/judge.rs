//! From the answers to a file, a verdict on each probe in it.

use std::borrow::Cow;

use bstr::ByteSlice;

use super::compare::{Comparison, Offsets};
use super::ending::{describe, trouble};
use super::mismatch::{Aspect, Difference, Mismatch, Slip, Verdict};
use crate::probes::marker;
use crate::probes::probe::Probe;
use crate::process::{Ending, Run};
use crate::report::finding::Witness;
use crate::syllabus::common::{LAST_NEWLINE, RECOVERY, STATUS};
use crate::syllabus::entry::{Entry, Listing, Role};
use crate::syllabus::rule::Leeway;
use crate::syllabus::rulebook::Rulebook;

/// What a lexer gets wrong on every input. Each is reported once, and then made up for here.
#[derive(Clone, Default)]
pub struct Habits {
    pub crlf: bool,
    /// If so, each input is given a space to lose.
    pub drops_first_byte: bool,
    pub offsets: Offsets,
    /// Entries that are left out of both listings, by label and perhaps text.
    pub ignored: Vec<(Vec<u8>, Option<Vec<u8>>)>,
    /// Whether it crashes after every listing.
    pub crashes: bool,
}

/// A probe that was run by itself: each mismatch, with its evidence.
#[derive(Clone, Default)]
pub struct Trial(pub Vec<(Mismatch, Witness)>);

impl Trial {
    pub fn verdict(&self) -> Verdict {
        self.0.iter().map(|(mismatch, _)| *mismatch).collect()
    }

    pub fn like(&self, other: &Mismatch) -> Option<&(Mismatch, Witness)> {
        self.0.iter().find(|(mismatch, _)| mismatch.is_like(other))
    }
}

pub struct Judge<'a> {
    pub book: &'a Rulebook,
    pub habits: Habits,
}

/// The two listings of a file, and the errors that went to standard error.
pub struct Listings<'a> {
    pub ours: Vec<Entry<'a>>,
    pub theirs: Listing<'a>,
    pub astray: Vec<Entry<'a>>,
}

impl<'b> Judge<'b> {
    pub fn new(book: &'b Rulebook) -> Self {
        let offsets = Offsets { line: Some(0), ..Offsets::default() };
        Self { book, habits: Habits { offsets, ..Habits::default() } }
    }

    /// The file that tries `text` by itself. The empty one stays empty.
    pub fn file(&self, text: &[u8]) -> Vec<u8> {
        if self.habits.drops_first_byte && !text.is_empty() {
            [b" ", text].concat()
        } else {
            text.into()
        }
    }

    /// The file that tries these probes, with a marker before each and after the last.
    pub fn pack(&self, probes: &[&Probe]) -> Vec<u8> {
        let mut text = Vec::new();
        for (number, probe) in probes.iter().enumerate() {
            text.extend(marker::line(number));
            text.extend(&probe.text);
        }
        text.extend(marker::line(probes.len()));
        text
    }

    pub fn stdout<'a>(&self, run: &'a Run) -> Cow<'a, [u8]> {
        if self.habits.crlf {
            run.stdout.replace("\r\n", "\n").into()
        } else {
            (&run.stdout).into()
        }
    }

    pub fn read<'a>(&self, expected: &'a [u8], stdout: &'a [u8], stderr: &'a [u8]) -> Listings<'a> {
        let reader = self.book.material.reader;
        let mut ours = reader.listing(expected, usize::MAX).entries;
        let most = ours.len() + ours.len() / 2 + 100;
        let mut theirs = reader.listing(stdout, most);
        let mut astray = reader.listing(stderr, most).entries;
        astray.retain(|entry| entry.role == Role::Error);
        for (label, text) in &self.habits.ignored {
            let is_kept = |entry: &Entry| {
                entry.label != label || text.as_ref().is_some_and(|text| *entry.text != **text)
            };
            ours.retain(is_kept);
            theirs.entries.retain(is_kept);
        }
        Listings { ours, theirs, astray }
    }

    /// Judges a probe that had the file to itself.
    pub fn alone(&self, probe: &Probe, expected: &[u8], run: &Run) -> Trial {
        let stdout = self.stdout(run);
        let Listings { ours, theirs, astray } = self.read(expected, &stdout, &run.stderr);
        let mut offsets = self.habits.offsets;
        if probe.text.is_empty() {
            offsets.first_columns = 0;
        }
        let mut comparison = Comparison::new(self.book, probe, offsets);
        comparison.compare(&ours, &theirs.entries, &astray, run.ending == Ending::Exited(0));
        let errors = ours.iter().filter(|entry| entry.role == Role::Error).count();
        let trouble = self.trouble(run, errors);

        let is_open = probe.ruling(Leeway::Anything).is_some();
        let goes_on = errors == 0 || !self.book.stops_at_error();
        if !comparison.is_derailed() && trouble.is_none() && !is_open && goes_on {
            if !theirs.stray.is_empty() {
                comparison.stray(theirs.stray, theirs.entries.is_empty(), None);
            } else if !stdout.is_empty() && !stdout.ends_with(b"\n") && expected.ends_with(b"\n") {
                let [expected, actual] =
                    [expected, &stdout].map(|text| text.lines_with_terminator().next_back());
                comparison.form(LAST_NEWLINE.id, Slip::Misprinted, expected, actual);
            }
            let status_counts = self.book.find(STATUS.id).is_some_and(|rule| rule.counts());
            if run.ending != Ending::Exited(0)
                && !self.habits.crashes
                && (errors == 0 || status_counts)
            {
                comparison.form(STATUS.id, Slip::Misprinted, None, None);
            }
        }

        let mut differences = comparison.finish();
        for difference in &mut differences {
            if difference.mismatch.aspect == Aspect::Token && difference.actual.is_none() {
                difference.actual = theirs.stray.lines_with_terminator().next();
            }
        }
        if let Some(slip) = trouble {
            let has_listed_error = theirs.entries.iter().any(|entry| entry.role == Role::Error);
            differences = vec![self.fatal(slip, differences, !goes_on && has_listed_error)];
        }
        let witness = |Difference { mismatch, expected, actual }| {
            (mismatch, Witness::new(self.file(&probe.text), expected, actual, describe(run)))
        };
        Trial(differences.into_iter().map(witness).collect())
    }

    /// Judges the probes of a pack. One gets no verdict if the lexer had lost its way before it.
    /// If the run ended badly, only the probe at which the output stops gets one, as a guess.
    pub fn packed(
        &self,
        probes: &[&Probe],
        expected: &[u8],
        run: &Run,
    ) -> (Vec<Option<Verdict>>, bool) {
        let stdout = self.stdout(run);
        let Listings { ours, theirs, astray } = self.read(expected, &stdout, &run.stderr);
        let [our_marks, their_marks] =
            [&ours, &theirs.entries].map(|entries| marks(entries, probes.len()));
        let mut verdicts = vec![None; probes.len()];

        if let Some(slip) = self.trouble(run, 0) {
            let last = their_marks.iter().rposition(Option::is_some);
            if let Some(guess) = last.and_then(|last| verdicts.get_mut(last)) {
                *guess = Some(vec![Mismatch {
                    aspect: Aspect::Ending,
                    slip,
                    rule: None,
                    is_note: false,
                    entry: 0,
                }]);
            }
            return (verdicts, true);
        }

        let marker = marker::line(0);
        let after_marker =
            self.book.pieces(&marker).iter().filter(|piece| piece.is_token()).count() - 1;
        let mut offsets = self.habits.offsets;
        let mut line = 1;
        let mut astray = &astray[..];
        for (number, probe) in probes.iter().enumerate() {
            line += 1 + probe.text.find_iter("\n").count() as i64;
            let own_errors = astray.iter().take_while(|error| error.line < Some(line)).count();
            let own_errors = astray.split_off(..own_errors).unwrap_or_default();
            let (Some(open), Some(close), Some(their_open)) =
                (our_marks[number], our_marks[number + 1], their_marks[number])
            else {
                offsets.line = None;
                continue;
            };
            let their_close = their_marks[number + 1].unwrap_or(their_open + close - open + 1);
            let their_entries =
                &theirs.entries[their_open + 1..theirs.entries.len().min(their_close + 1)];
            let mut comparison = Comparison::new(self.book, probe, offsets);
            comparison.compare(&ours[open + 1..=close], their_entries, own_errors, true);
            offsets = comparison.offsets;

            let is_in_step = number == 0 || their_marks[number - 1].is_some();
            if is_in_step || !comparison.is_derailed() {
                let in_probe = |found: Difference| Mismatch {
                    entry: found.mismatch.entry.saturating_sub(after_marker),
                    ..found.mismatch
                };
                // A banner, a marker's label and what follows an error are not this probe's.
                let is_own = |Mismatch { aspect, slip, entry, rule, .. }| {
                    slip != Slip::Preceded
                        && rule != Some(RECOVERY.id)
                        && (aspect != Aspect::Label
                            || (after_marker..close - open - 1).contains(&entry))
                };
                let found = comparison.finish().into_iter().filter(|found| is_own(found.mismatch));
                verdicts[number] = Some(found.map(in_probe).collect());
            }
        }
        (verdicts, false)
    }

    fn trouble(&self, run: &Run, errors: usize) -> Option<Slip> {
        trouble(run, errors).filter(|&slip| !(self.habits.crashes && slip == Slip::Crash))
    }

    /// The one mismatch of a run that ended badly. It shows where the listing broke off.
    fn fatal<'a>(
        &self,
        slip: Slip,
        others: Vec<Difference<'a>>,
        is_after_error: bool,
    ) -> Difference<'a> {
        let rule = Some(RECOVERY.id).filter(|_| is_after_error);
        let aspect = if is_after_error { Aspect::Form } else { Aspect::Ending };
        let mismatch = Mismatch { aspect, slip, rule, is_note: is_after_error, entry: 0 };
        let mut others = others.into_iter();
        match others.find(|other| other.mismatch.aspect <= Aspect::Label) {
            Some(wrong) if is_after_error && !wrong.mismatch.is_note => wrong,
            Some(wrong) => Difference { mismatch, ..wrong },
            None => Difference { mismatch, expected: None, actual: None },
        }
    }
}

/// Where each marker is, of those that come in order.
fn marks(entries: &[Entry], probes: usize) -> Vec<Option<usize>> {
    let mut marks = vec![None; probes + 1];
    let mut next = 0;
    for (at, entry) in entries.iter().enumerate().filter(|(_, entry)| entry.role == Role::Token) {
        if let Some(number) =
            marker::number(&entry.text).filter(|number| (next..=probes).contains(number))
        {
            marks[number] = Some(at);
            next = number + 1;
        }
    }
    marks
}
