//! Many probes in one file, with a marker before each, so that one run gives thousands of results.

use memchr::memchr_iter;

use super::run::Answers;
use crate::compare::difference::{Aspect, Difference, Slip};
use crate::compare::entries::Comparison;
use crate::compare::judge::{Judge, Listings};
use crate::probes::marker;
use crate::probes::probe::Probe;
use crate::process::Ending;
use crate::syllabus::common::RECOVERY;
use crate::syllabus::entry::{Entry, Role};

/// What one run of a pack shows.
pub struct Reading {
    /// The differences on each probe, or `None` if the lexer had lost its way before it.
    pub results: Vec<Option<Vec<Difference>>>,
    /// A run that ends badly gives no results, since any probe may be to blame.
    pub has_ended_badly: bool,
    /// The probe at which the listing of such a run stops, unless it stops within a line. Then
    /// output was lost in a buffer, and the place says little.
    pub last_reached: Option<usize>,
}

pub fn text(probes: &[&Probe]) -> Vec<u8> {
    let mut text = Vec::new();
    for (number, probe) in probes.iter().enumerate() {
        text.extend(marker::line(number));
        text.extend(&probe.text);
    }
    text.extend(marker::line(probes.len()));
    text
}

pub fn read(judge: &Judge, probes: &[&Probe], Answers { expected, run }: &Answers) -> Reading {
    let has_ended_badly = judge.trouble(run, 0).is_some();
    let mut reading =
        Reading { results: vec![None; probes.len()], has_ended_badly, last_reached: None };
    if run.stdout == *expected && run.ending == Ending::Exited(0) && !has_ended_badly {
        reading.results.fill(Some(Vec::new()));
        return reading;
    }
    let stdout = judge.habits.stdout(run);
    let listings = judge.read(expected, &stdout, &run.stderr);
    if has_ended_badly {
        let markers = find_markers(&listings.theirs.entries, probes.len());
        let last = markers.iter().rposition(Option::is_some);
        reading.last_reached = last.filter(|&last| last < probes.len() && stdout.ends_with(b"\n"));
    } else {
        compare_each(judge, probes, &listings, &mut reading.results);
    }
    reading
}

fn compare_each(
    judge: &Judge,
    probes: &[&Probe],
    Listings { ours, theirs, astray }: &Listings,
    results: &mut [Option<Vec<Difference>>],
) {
    let theirs = &theirs.entries;
    let [our_markers, their_markers] = [ours, theirs].map(|it| find_markers(it, probes.len()));
    // Where a newline is a token, a marker's line has two.
    let marker_entries =
        (judge.book.material.tokens)(&marker::line(0)).filter(|it| !it.text.is_empty()).count();
    let (mut offsets, mut line, mut astray) = (judge.habits.offsets, 1, &astray[..]);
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
        let mut comparison = Comparison::new(judge.book, probe, offsets, first);
        comparison.compare(&ours[open + 1..=close], their_entries, own_errors, true);
        offsets = comparison.offsets;

        // A lexer that has lost its way may be inside a string, and find this marker by chance.
        let is_in_step = number == 0 || their_markers[number - 1].is_some();
        if is_in_step || !comparison.is_derailed() {
            // A banner, a marker's label and what follows an error are not this probe's.
            comparison.found.retain(|found| {
                found.slip != Slip::Preceded
                    && found.rule != Some(RECOVERY.id)
                    && (found.aspect != Aspect::Label || found.entry < ours[close].index - first)
            });
            results[number] = Some(comparison.found);
        }
    }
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

    use super::*;
    use crate::compare::habits::Habits;
    use crate::courses::Course;
    use crate::syllabus::rulebook::Rulebook;

    #[test]
    fn a_probe_that_the_lexer_never_reached_has_no_result() {
        let book = Rulebook::new(Course::Datalog.material());
        let probes = ["q\n", "+\n", "z\n"].map(|text| Probe::new(&book, text.into()));
        let (probes, material) = (probes.each_ref(), book.material);
        // To this lexer, `+` opens a string.
        let [expected, run] = [text(&probes), text(&probes).replace("+", "'")]
            .map(|it| material.run(material.flags, &it));
        let judge = Judge { book: &book, habits: Habits::default() };
        let reading = read(&judge, &probes, &Answers { expected: expected.stdout, run });
        let counts: Vec<_> = reading.results.iter().map(|it| it.as_ref().map(Vec::len)).collect();
        assert_eq!(counts, [Some(0), Some(1), None]);
    }
}
