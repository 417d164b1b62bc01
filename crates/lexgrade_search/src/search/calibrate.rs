//! Learns a lexer's habits from the first few runs: what it gets wrong on every input.

use std::sync::Arc;

use anyhow::Result;
use bstr::ByteSlice;
use lexgrade_courses::compare::{
    DiffKind, Difference, Habits, Listings, Severity, describe, key_of, trouble,
};
use lexgrade_courses::probe::line;
use lexgrade_courses::spec::common::{
    CLOSING, COLUMN, END_PLACE, FINISH, FIRST_BYTE, LAYOUT, LINE, NAME, NEAR_LINE, NEWLINE,
};
use lexgrade_courses::spec::{Entry, Role, RuleId, is_same};

use super::history::Answers;
use super::runner::Runner;
use crate::probes::own::BASELINES;
use crate::report::findings::Finding;

/// Limits the entries that are set aside. Besides names, a baseline's listing has only a few, such
/// as EOF, a total, and Floyd's `cr`.
const MOST_IGNORED: usize = 8;

/// Gives a finding for each habit, and sets the habits aside in `runner`. `answers` are those to
/// the baselines, which are three small files of names.
pub fn calibrate(runner: &mut Runner, answers: Vec<Arc<Answers>>) -> Result<Vec<Finding>> {
    let first = BASELINES[0].into();
    let mut calibration = Calibration { runner, first, answers, findings: Vec::new() };
    calibration.line_ends();
    calibration.crashes();
    calibration.first_byte()?;
    calibration.blanks();
    while calibration.habits().ignored.len() < MOST_IGNORED && calibration.constant_entry() {}
    calibration.lines();
    calibration.columns();
    calibration.end_place();
    calibration.runner.can_pack = calibration.each(parting).iter().all(Option::is_none);

    // Oberon lists names with no line number, so an error has to show how lines are counted.
    let token = calibration.runner.book.spec.seeds.line_witness;
    if token != NAME {
        let inputs = [&b""[..], b"q\n\n\n"].map(|start| line(&[start, token.as_bytes()]));
        calibration.take_up(&inputs)?;
        calibration.lines();
    }
    Ok(calibration.findings)
}

struct Calibration<'a, 'b> {
    runner: &'a mut Runner<'b>,
    /// The input that is shown as evidence.
    first: Vec<u8>,
    /// The answers to that input and to the others. A habit must show in all of them.
    answers: Vec<Arc<Answers>>,
    findings: Vec<Finding>,
}

/// Our entry and the lexer's, as they were printed.
type EntryPair = [Option<Vec<u8>>; 2];

fn evidence(ours: Option<&Entry>, theirs: Option<&Entry>) -> EntryPair {
    [ours, theirs].map(|entry| entry.map(|entry| entry.raw.to_vec()))
}

impl Calibration<'_, '_> {
    fn habits(&mut self) -> &mut Habits {
        &mut self.runner.comparator.habits
    }

    /// Runs these inputs, and studies their listings from now on.
    fn take_up(&mut self, inputs: &[impl AsRef<[u8]>]) -> Result<()> {
        let files: Vec<_> = inputs.iter().map(|input| self.habits().file(input.as_ref())).collect();
        self.answers =
            files.iter().map(|it| self.runner.confirming_run(it)).collect::<Result<_>>()?;
        self.first = inputs[0].as_ref().into();
        Ok(())
    }

    /// What `look` sees in the listings of each baseline.
    fn each<T>(&self, look: impl Fn(&[Entry], &[Entry]) -> T) -> Vec<T> {
        let look_at = |answers: &Arc<Answers>| {
            let stdout = self.runner.comparator.habits.stdout(&answers.run);
            let Listings { ours, theirs, .. } =
                self.runner.comparator.read(&answers.expected, &stdout, b"");
            look(&ours, &theirs.entries)
        };
        self.answers.iter().map(look_at).collect()
    }

    /// What `look` sees, if that is the same in every listing. The entries are from the first.
    fn in_all<T: PartialEq>(
        &self,
        look: impl Fn(&[Entry], &[Entry]) -> Option<(T, EntryPair)>,
    ) -> Option<(T, EntryPair)> {
        let mut seen = self.each(look).into_iter();
        let first = seen.next()??;
        seen.all(|other| other.is_some_and(|other| other.0 == first.0)).then_some(first)
    }

    fn report(&mut self, rule: RuleId, [expected, actual]: EntryPair) {
        let severity = if rule == FINISH.id { Severity::Ending } else { Severity::Form };
        let (plain, ending) =
            (Difference::new(severity, DiffKind::Misprinted), describe(&self.answers[0].run));
        let input = self.runner.comparator.habits.file(&self.first);
        self.findings.push(Finding::new(
            rule,
            input,
            Difference { expected, actual, ending, ..plain },
        ));
    }

    fn line_ends(&mut self) {
        let with_crlf = |answers: &Answers| {
            let mut lines = answers.run.stdout.lines_with_terminator();
            lines.find(|line| line.ends_with(b"\r\n") && line.len() > 2).map(Vec::from)
        };
        if !self.habits().crlf && self.answers.iter().all(|it| with_crlf(it).is_some()) {
            let expected = self.answers[0].expected.lines_with_terminator().next().map(Vec::from);
            self.report(NEWLINE.id, [expected, with_crlf(&self.answers[0])]);
            self.habits().crlf = true;
        }
    }

    /// Sets aside a crash that comes after every listing, as from freeing memory twice.
    fn crashes(&mut self) {
        let crashes =
            self.answers.iter().all(|answers| trouble(&answers.run, 0) == Some(DiffKind::Crash));
        let lists_all =
            self.each(|ours, theirs| theirs.len() + 2 >= ours.len() && !theirs.is_empty());
        if crashes && lists_all.iter().all(|&does| does) {
            self.habits().crashes = true;
            self.report(FINISH.id, [None, None]);
        }
    }

    fn first_byte(&mut self) -> Result<()> {
        let dropped = self.in_all(|ours, theirs| {
            let [our, their] = [ours, theirs]
                .map(|entries| entries.iter().find(|entry| entry.role == Role::Token));
            (our?.text.get(1..)? == &*their?.text).then(|| ((), evidence(our, their)))
        });
        let Some(((), evidence)) = dropped else { return Ok(()) };
        self.report(FIRST_BYTE.id, evidence);
        self.habits().drops_first_byte = true;
        self.take_up(&BASELINES)?;
        // The lexer may or may not count the lost byte as a column. So compare a name on line 1
        // with the last name, which is on a later line.
        let offsets = self.each(|ours, theirs| {
            let names = ours.iter().zip(theirs).filter(|(our, _)| our.text.len() > 2);
            names.filter_map(|(our, their)| Some(their.column? - our.column?)).collect::<Vec<_>>()
        });
        if let Some([first, .., last]) = offsets.last().map(Vec::as_slice) {
            self.habits().offsets.first_columns = first - last;
        }
        Ok(())
    }

    /// Sets aside made-up entries with no text, such as `(ID,"",1)` for each space.
    fn blanks(&mut self) {
        let made_up = self.in_all(|ours, theirs| {
            let at = parting(ours, theirs)?;
            let their = theirs.get(at).filter(|their| their.text.is_empty())?;
            let is_real = ours.iter().any(|our| is_same(our, their));
            (theirs.len() > ours.len() && their.role == Role::Token && !is_real)
                .then(|| ((), evidence(ours.get(at), Some(their))))
        });
        if let Some(((), evidence)) = made_up {
            self.habits().blanks = Some(self.newline_rule());
            self.report(self.newline_rule(), evidence);
        }
    }

    /// The rule to blame for a wrong entry that is no name. The baselines hold only names and white
    /// space, so it is the rule about newlines.
    fn newline_rule(&self) -> RuleId {
        let book = self.runner.book;
        book.rule_for(&book.lexemes(b"\n")[0]).map_or(LAYOUT.id, |rule| rule.id)
    }

    /// Sets aside an entry that is no name, such as EOF, if it is wrong in every listing.
    fn constant_entry(&mut self) -> bool {
        let is_name = |entry: &Entry| {
            BASELINES
                .concat()
                .split(u8::is_ascii_whitespace)
                .filter(|name| !name.is_empty())
                .any(|name| entry.text.to_ascii_lowercase().contains_str(&name[1..]))
        };
        let wrong = self.in_all(|ours, theirs| {
            let at = parting(ours, theirs)?;
            let (our, their) = (ours.get(at), theirs.get(at));
            let culprits = [
                our.filter(|_| theirs.len() <= ours.len()),
                their.filter(|_| ours.len() <= theirs.len()),
            ];
            let culprits: Vec<_> = culprits.into_iter().flatten().collect();
            let keys: Vec<_> = culprits.iter().map(|entry| key_of(entry)).collect();
            (!culprits.into_iter().any(is_name)).then(|| (keys, evidence(our, their)))
        });
        let Some((keys, evidence)) = wrong.filter(|(keys, _)| !keys.is_empty()) else {
            return false;
        };
        let is_at_frame = self.each(|ours, theirs| {
            let our = parting(ours, theirs).and_then(|at| ours.get(at));
            our.is_none_or(|our| our.role == Role::Frame)
        });
        let rule = if is_at_frame.contains(&false) { self.newline_rule() } else { CLOSING.id };
        self.report(rule, evidence);
        self.habits().ignored.extend(keys.into_iter().map(|key| (key, rule)));
        true
    }

    fn slack(&self) -> i64 {
        self.runner.book.id_of(NEAR_LINE).is_some().into()
    }

    fn lines(&mut self) {
        let lines = self.offset(|our, their| Some(their.line? - our.line?));
        if let Some((lines, evidence)) = lines.filter(|found| found.0.abs() > self.slack()) {
            self.habits().offsets.line = Some(lines);
            self.report(LINE.id, evidence);
        }
    }

    fn columns(&mut self) {
        let offsets = self.habits().offsets;
        let columns =
            self.offset(|our, their| Some(their.column? - our.column? - offsets.of_column(our)));
        if let Some((columns, evidence)) = columns.filter(|found| found.0 != 0) {
            self.habits().offsets.column = columns;
            self.report(COLUMN.id, evidence);
        }
    }

    fn end_place(&mut self) {
        let (offsets, slack) = (self.habits().offsets, self.slack());
        let is_placed = |(our, their): (&Entry, &Entry)| {
            let lines = their.line.zip(our.line).zip(offsets.line);
            lines.is_none_or(|((theirs, ours), usual)| (theirs - ours - usual).abs() <= slack)
                && their
                    .column
                    .zip(our.column)
                    .is_none_or(|(theirs, ours)| theirs - ours == offsets.of_column(our))
        };
        let misplaced_end = self.in_all(|ours, theirs| {
            let pairs = || ours.iter().zip(theirs).filter(|(our, _)| our.line.is_some());
            let end = pairs().find(|(our, _)| our.role == Role::Frame)?;
            // Where names are misplaced too, that is the fault to report.
            let is_alone = pairs().filter(|(our, _)| our.role != Role::Frame).all(is_placed);
            (parting(ours, theirs).is_none() && is_alone && !is_placed(end))
                .then(|| ((), evidence(Some(end.0), Some(end.1))))
        });
        if let Some(((), evidence)) = misplaced_end {
            self.habits().offsets.ignores_end = true;
            self.report(END_PLACE.id, evidence);
        }
    }

    /// How far off the lexer's lines or columns are, if that is the same for every token.
    fn offset(&self, off_by: impl Fn(&Entry, &Entry) -> Option<i64>) -> Option<(i64, EntryPair)> {
        self.in_all(|ours, theirs| {
            let pairs = ours
                .iter()
                .zip(theirs)
                .filter(|(our, their)| our.role != Role::Frame && our.role == their.role);
            let mut offsets =
                pairs.filter_map(|(our, their)| Some((off_by(our, their)?, our, their)));
            let (first, our, their) = offsets.next()?;
            offsets.all(|other| other.0 == first).then(|| (first, evidence(Some(our), Some(their))))
        })
    }
}

/// The first entry at which two listings have different tokens, whatever their labels are called.
fn parting(ours: &[Entry], theirs: &[Entry]) -> Option<usize> {
    (0..ours.len().max(theirs.len())).find(|&at| {
        let is_alike = |(our, their): (&Entry, &Entry)| {
            // Two entries with no text always look alike. That proves something only if the two
            // listings are of the same length.
            let is_telling = !our.text.is_empty() || ours.len() == theirs.len();
            is_same(our, their) || their.is_foreign && our.text == their.text && is_telling
        };
        !ours.get(at).zip(theirs.get(at)).is_some_and(is_alike)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fake::with_runner;

    fn habits_of(change: fn(&str) -> String) -> Vec<RuleId> {
        with_runner(change, |runner| {
            let answers = BASELINES.map(|input| runner.quick_run(input).unwrap());
            calibrate(runner, answers.into()).unwrap().iter().map(|habit| habit.rule).collect()
        })
    }

    #[test]
    fn only_what_is_wrong_in_every_listing_is_a_habit() {
        assert_eq!(habits_of(|listing| listing.replace("Total", "Sum")), [CLOSING.id]);
        assert_eq!(habits_of(|listing| listing.replace("Total Tokens = 2", "Sum = 2")), [""; 0]);
    }
}
