//! Many probes in one file, with a marker before each, so that one run gives thousands of results.

use anyhow::Result;
use lexgrade_courses::compare::{Comparator, Comparison, DiffKind, Difference, Listings, Severity};
use lexgrade_courses::probe::Probe;
use lexgrade_courses::spec::common::RECOVERY;
use lexgrade_courses::spec::{Entry, Role};
use lexgrade_run::Ending;
use memchr::memchr_iter;

use super::history::Answers;
use super::runner::Runner;
use crate::probes::marker;

/// The differences on each probe of a pack, or `None` if the lexer had lost its way before it.
pub type Reading = Vec<Option<Vec<Difference>>>;

pub fn text(probes: &[&Probe]) -> Vec<u8> {
    let mut text = Vec::new();
    for (number, probe) in probes.iter().enumerate() {
        text.extend(marker::line(number));
        text.extend(&probe.text);
    }
    text.extend(marker::line(probes.len()));
    text
}

/// A quick run. One that crashes or hangs has no reading, since any probe may be to blame.
pub fn run(runner: &Runner, probes: &[&Probe]) -> Result<Option<Reading>> {
    let answers = runner.quick_run(&runner.comparator.habits.file(&text(probes)))?;
    Ok(read(&runner.comparator, probes, &answers))
}

fn read(
    comparator: &Comparator,
    probes: &[&Probe],
    Answers { expected, run }: &Answers,
) -> Option<Reading> {
    if comparator.trouble(run, 0).is_some() {
        None
    } else if run.stdout == *expected && run.ending == Ending::Exited(0) {
        Some(vec![Some(Vec::new()); probes.len()])
    } else {
        let stdout = comparator.habits.stdout(run);
        Some(compare_each(comparator, probes, &comparator.read(expected, &stdout, &run.stderr)))
    }
}

fn compare_each(
    comparator: &Comparator,
    probes: &[&Probe],
    Listings { ours, theirs, astray }: &Listings,
) -> Reading {
    let mut reading = vec![None; probes.len()];
    let theirs = &theirs.entries;
    let [our_markers, their_markers] = [ours, theirs].map(|it| find_markers(it, probes.len()));
    // Where a newline is a token, a marker's line has two.
    let marker_entries =
        (comparator.book.spec.tokens)(&marker::line(0)).filter(|it| !it.text.is_empty()).count();
    let (mut offsets, mut line, mut astray) = (comparator.habits.offsets, 1, &astray[..]);
    for (number, probe) in probes.iter().enumerate() {
        line += 1 + memchr_iter(b'\n', &probe.text).count() as i64;
        let own_errors = astray.iter().take_while(|error| error.line < Some(line)).count();
        let own_errors = astray.split_off(..own_errors).unwrap_or_default();
        let (Some(open), Some(close), Some(their_open)) =
            (our_markers[number], our_markers[number + 1], their_markers[number])
        else {
            offsets.line = None;
            continue;
        };
        let their_close = their_markers[number + 1].unwrap_or(their_open + close - open + 1);
        let their_entries = &theirs[their_open + 1..theirs.len().min(their_close + 1)];
        let first = ours[open].index + marker_entries;
        let mut comparison = Comparison::new(comparator.book, probe, offsets, first);
        comparison.compare(&ours[open + 1..=close], their_entries, own_errors, true);
        offsets = comparison.offsets;

        // A banner, a marker's label and what follows an error are not this probe's.
        comparison.found.retain(|found| {
            found.kind != DiffKind::Preceded
                && found.rule != Some(RECOVERY.id)
                && (found.severity != Severity::Label || found.entry < ours[close].index - first)
        });
        reading[number] = Some(comparison.found);
    }
    reading
}

/// The index of each marker's entry, of those that come in order.
fn find_markers(entries: &[Entry], probes: usize) -> Vec<Option<usize>> {
    let mut markers = vec![None; probes + 1];
    let mut next = 0;
    for (at, entry) in entries.iter().enumerate().filter(|(_, entry)| entry.role == Role::Token) {
        if let Some(number) = marker::number(&entry.text).filter(|it| (next..=probes).contains(it))
        {
            markers[number] = Some(at);
            next = number + 1;
        }
    }
    markers
}

#[cfg(test)]
mod tests {
    use bstr::ByteSlice;
    use lexgrade_courses::Course;
    use lexgrade_courses::compare::Habits;
    use lexgrade_courses::spec::Rulebook;

    use super::*;

    #[test]
    fn a_probe_that_the_lexer_never_reached_has_no_result() {
        let book = Rulebook::new(Course::Datalog.spec());
        let probes = ["q\n", "+\n", "z\n"].map(|text| Probe::new(&book, text.into()));
        let (probes, spec) = (probes.each_ref(), book.spec);
        // To this lexer, `+` opens a string.
        let [expected, run] =
            [text(&probes), text(&probes).replace("+", "'")].map(|it| spec.run(spec.flags, &it));
        let comparator = Comparator { book: &book, habits: Habits::default() };
        let reading = read(&comparator, &probes, &Answers { expected: expected.stdout, run });
        let counts: Vec<_> = reading.unwrap().iter().map(|it| it.as_ref().map(Vec::len)).collect();
        assert_eq!(counts, [Some(0), Some(1), None]);
    }
}
