//! From the two listings of a file, the differences on the one probe that it holds.

use bstr::ByteSlice;
use lexgrade_run::{Ending, Run};

use super::difference::{DiffKind, Difference, Severity, clipped};
use super::ending::{describe, trouble};
use super::entries::Comparison;
use super::habits::Habits;
use crate::probe::Probe;
use crate::spec::common::{LAST_NEWLINE, RECOVERY, STATUS};
use crate::spec::entry::{Entry, Listing, Role};
use crate::spec::rule::Leeway;
use crate::spec::rulebook::Rulebook;

pub struct Comparator<'a> {
    pub book: &'a Rulebook,
    pub habits: Habits,
}

/// The two listings of a file, and the errors that went to standard error.
pub struct Listings<'a> {
    pub ours: Vec<Entry<'a>>,
    pub theirs: Listing<'a>,
    pub astray: Vec<Entry<'a>>,
}

impl Comparator<'_> {
    pub fn read<'a>(&self, expected: &'a [u8], stdout: &'a [u8], stderr: &'a [u8]) -> Listings<'a> {
        let reader = self.book.spec.reader;
        let mut ours = reader.listing(expected, usize::MAX).entries;
        // Room for a made-up entry for each byte of a pack, and none for a flood.
        let most = ours.len() + 100_000;
        let mut theirs = reader.listing(stdout, most);
        let mut astray = reader.listing(stderr, most).entries;
        astray.retain(|entry| entry.role == Role::Error);
        self.habits.set_aside(&mut ours, &mut theirs.entries);
        Listings { ours, theirs, astray }
    }

    /// Whether the run ended badly, on an input with this many lexical errors.
    pub fn trouble(&self, run: &Run, errors: usize) -> Option<DiffKind> {
        trouble(run, errors).filter(|&kind| !(self.habits.crashes && kind == DiffKind::Crash))
    }

    /// With no differences, the probe agrees.
    pub fn differences(&self, probe: &Probe, expected: &[u8], run: &Run) -> Vec<Difference> {
        let (has_ended_well, trouble) =
            (run.ending == Ending::Exited(0), self.trouble(run, probe.errors));
        if run.stdout == expected && has_ended_well && trouble.is_none() {
            return Vec::new();
        }
        let stdout = self.habits.stdout(run);
        let Listings { ours, theirs, astray } = self.read(expected, &stdout, &run.stderr);
        let mut offsets = self.habits.offsets;
        if probe.text.is_empty() {
            offsets.first_columns = 0;
        }
        let opening = ours.iter().take_while(|it| it.role == Role::Frame && it.line.is_none());
        let mut comparison = Comparison::new(self.book, probe, offsets, opening.count());
        comparison.compare(&ours, &theirs.entries, &astray, has_ended_well);

        let has_errors = ours.iter().any(|entry| entry.role == Role::Error);
        let may_stop = has_errors && self.book.stops_at_error();
        let is_free = may_stop || comparison.is_end_excused;
        comparison.their_entry = None;
        if !comparison.is_derailed() && trouble.is_none() && !is_free {
            if !theirs.stray.is_empty() {
                comparison.stray(theirs.stray, theirs.entries.is_empty(), None);
            } else if !stdout.is_empty() && !stdout.ends_with(b"\n") && expected.ends_with(b"\n") {
                let [expected, actual] =
                    [expected, &stdout].map(|text| text.lines_with_terminator().next_back());
                comparison.form(LAST_NEWLINE.id, DiffKind::Misprinted, expected, actual);
            }
            let status_counts = self.book.find(STATUS.id).is_some_and(|rule| rule.counts());
            let is_bound = !self.habits.crashes && probe.ruling(Leeway::Anything).is_none();
            if !has_ended_well && is_bound && (!has_errors || status_counts) {
                comparison.form(STATUS.id, DiffKind::Misprinted, None, None);
            }
        }

        let mut differences = comparison.found;
        for Difference { severity, actual, .. } in &mut differences {
            if *severity == Severity::Token && actual.is_none() {
                *actual = theirs.stray.lines_with_terminator().next().map(clipped);
            }
        }
        if let Some(kind) = trouble {
            let has_listed_error = theirs.entries.iter().any(|entry| entry.role == Role::Error);
            differences = vec![fatal(kind, differences, may_stop && has_listed_error)];
        }
        for difference in &mut differences {
            difference.ending = describe(run);
        }
        differences
    }
}

/// The one difference of a run that ended badly. It shows where the listing broke off.
fn fatal(kind: DiffKind, others: Vec<Difference>, is_past_the_end: bool) -> Difference {
    let plain = match is_past_the_end {
        true => Difference {
            rule: Some(RECOVERY.id),
            is_note: true,
            ..Difference::new(Severity::Form, kind)
        },
        false => Difference::new(Severity::Ending, kind),
    };
    let wrong_tokens = others.into_iter().filter(|it| it.severity.is_at_least(Severity::Label));
    match wrong_tokens.min_by_key(|it| it.is_note) {
        Some(wrong) if is_past_the_end && !wrong.is_note => wrong,
        Some(Difference { expected, actual, .. }) => Difference { expected, actual, ..plain },
        None => plain,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::courses::Course;

    /// How a Datalog lexer differs that prints our listing of `input` with one change.
    fn differences(
        input: &str,
        from: &str,
        to: &str,
        ending: Ending,
    ) -> Vec<(Severity, DiffKind, usize)> {
        let book = Rulebook::new(Course::Datalog.spec());
        let expected = book.spec.run(book.spec.flags, input.as_bytes()).stdout;
        let run = Run { stdout: expected.replace(from, to), stderr: Vec::new(), ending };
        let comparator = Comparator { book: &book, habits: Habits::default() };
        let found = comparator.differences(&Probe::new(&book, input.into()), &expected, &run);
        found.iter().map(|it| (it.severity, it.kind, it.entry)).collect()
    }

    #[test]
    fn a_wrong_line_hides_no_wrong_value() {
        let found =
            differences("q\n'z'\n", "1)\n(STRING,\"'z'\"", "7)\n(STRING,\"z!\"", Ending::Exited(0));
        assert_eq!(
            found,
            [(Severity::Line, DiffKind::Misplaced, 0), (Severity::Label, DiffKind::OtherText, 1)]
        );
    }

    #[test]
    fn a_lost_token_is_found_where_it_is_lost() {
        let found = differences("q + z\n", "(ADD,\"+\",1)\n", "", Ending::Exited(0));
        assert_eq!(found, [(Severity::Token, DiffKind::Missing, 1)]);
    }

    #[test]
    fn a_crash_counts_though_the_listing_is_right() {
        let found = differences("q\n", "q", "q", Ending::Crashed { signal: 11 });
        assert_eq!(found, [(Severity::Ending, DiffKind::Crash, 0)]);
    }
}
