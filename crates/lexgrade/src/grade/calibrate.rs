//! Learns a lexer's habits from the first few runs: what it gets wrong on every input.

use std::sync::Arc;

use anyhow::Result;
use bstr::ByteSlice;

use super::run::{Answers, Runner};
use crate::compare::difference::Slip;
use crate::compare::ending::{describe, trouble};
use crate::compare::habits::key_of;
use crate::compare::judge::{Judge, Listings};
use crate::probes::own::BASELINES;
use crate::probes::probe::line;
use crate::report::finding::{Finding, Witness};
use crate::syllabus::common::{
    CLOSING, COLUMN, END_PLACE, FINISH, FIRST_BYTE, LAYOUT, LINE, NAME, NEAR_LINE, NEWLINE,
};
use crate::syllabus::entry::{Entry, Role, is_same};
use crate::syllabus::rule::RuleId;

/// More than any listing has of entries that are no names: its opening, its closing and line ends.
const MOST_IGNORED: usize = 8;

pub struct Calibration {
    /// One for each habit.
    pub findings: Vec<Finding>,
    /// Whether names are listed well enough for markers to be read.
    pub can_pack: bool,
}

/// `answers` are those to the baselines. The habits are left with `judge`.
pub fn calibrate(
    runner: &Runner,
    judge: &mut Judge,
    answers: Vec<Arc<Answers>>,
) -> Result<Calibration> {
    let mut study = Study { judge, first: BASELINES[0].into(), answers, findings: Vec::new() };
    study.line_ends();
    study.crashes();
    study.first_byte(runner)?;
    study.blanks();
    while study.judge.habits.ignored.len() < MOST_IGNORED && study.constant_entry() {}
    study.lines();
    study.columns();
    study.end_place();
    let can_pack = study.each(parting).iter().all(Option::is_none);

    // Where names are listed with no line, something else must show the lines.
    let witness = study.judge.book.material.stock.line_witness;
    if witness != NAME {
        let inputs = [&b""[..], b"q\n\n\n"].map(|start| line(&[start, witness.as_bytes()]));
        study.take_up(runner, &inputs)?;
        study.lines();
    }
    Ok(Calibration { findings: study.findings, can_pack })
}

struct Study<'a, 'b> {
    judge: &'a mut Judge<'b>,
    /// The input that is shown as evidence.
    first: Vec<u8>,
    /// To that input, and then to others that are unlike it.
    answers: Vec<Arc<Answers>>,
    findings: Vec<Finding>,
}

/// Two entries as they were printed.
type Evidence = [Option<Vec<u8>>; 2];

fn evidence(ours: Option<&Entry>, theirs: Option<&Entry>) -> Evidence {
    [ours, theirs].map(|entry| entry.map(|entry| entry.raw.to_vec()))
}

impl Study<'_, '_> {
    /// Runs these inputs, and studies their listings from now on.
    fn take_up(&mut self, runner: &Runner, inputs: &[impl AsRef<[u8]>]) -> Result<()> {
        let files = inputs.iter().map(|input| self.judge.habits.file(input.as_ref()));
        self.answers = files.map(|file| runner.confirm(&file)).collect::<Result<_>>()?;
        self.first = inputs[0].as_ref().into();
        Ok(())
    }

    /// What `look` sees in the listings of each baseline.
    fn each<T>(&self, look: impl Fn(&[Entry], &[Entry]) -> T) -> Vec<T> {
        let look_at = |answers: &Arc<Answers>| {
            let stdout = self.judge.habits.stdout(&answers.run);
            let Listings { ours, theirs, .. } = self.judge.read(&answers.expected, &stdout, b"");
            look(&ours, &theirs.entries)
        };
        self.answers.iter().map(look_at).collect()
    }

    /// What `look` sees, if it sees the same in all, with the evidence of the first.
    fn in_all<T: PartialEq>(
        &self,
        look: impl Fn(&[Entry], &[Entry]) -> Option<(T, Evidence)>,
    ) -> Option<(T, Evidence)> {
        let mut seen = self.each(look).into_iter();
        let first = seen.next()??;
        seen.all(|other| other.is_some_and(|other| other.0 == first.0)).then_some(first)
    }

    fn report(&mut self, rule: RuleId, [expected, actual]: Evidence) {
        let (input, ending) = (self.judge.habits.file(&self.first), describe(&self.answers[0].run));
        self.findings.push(Finding::new(rule, Witness { input, expected, actual, ending }));
    }

    fn line_ends(&mut self) {
        let with_crlf = |answers: &Answers| {
            let mut lines = answers.run.stdout.lines_with_terminator();
            lines.find(|line| line.ends_with(b"\r\n") && line.len() > 2).map(Vec::from)
        };
        if !self.judge.habits.crlf && self.answers.iter().all(|it| with_crlf(it).is_some()) {
            let expected = self.answers[0].expected.lines_with_terminator().next().map(Vec::from);
            self.report(NEWLINE.id, [expected, with_crlf(&self.answers[0])]);
            self.judge.habits.crlf = true;
        }
    }

    fn crashes(&mut self) {
        let crashes =
            self.answers.iter().all(|answers| trouble(&answers.run, 0) == Some(Slip::Crash));
        let lists_all =
            self.each(|ours, theirs| theirs.len() + 2 >= ours.len() && !theirs.is_empty());
        if crashes && lists_all.iter().all(|&does| does) {
            self.judge.habits.crashes = true;
            self.report(FINISH.id, [None, None]);
            self.findings.last_mut().into_iter().for_each(|finding| finding.is_fatal = true);
        }
    }

    fn first_byte(&mut self, runner: &Runner) -> Result<()> {
        let dropped = self.in_all(|ours, theirs| {
            let [our, their] = [ours, theirs]
                .map(|entries| entries.iter().find(|entry| entry.role == Role::Token));
            (our?.text.get(1..)? == &*their?.text).then(|| ((), evidence(our, their)))
        });
        let Some(((), evidence)) = dropped else { return Ok(()) };
        self.report(FIRST_BYTE.id, evidence);
        self.judge.habits.drops_first_byte = true;
        self.take_up(runner, &BASELINES)?;
        // The lost byte may or may not be counted as a column. The last name is on a later line.
        let offsets = self.each(|ours, theirs| {
            let names = ours.iter().zip(theirs).filter(|(our, _)| our.text.len() > 2);
            names.filter_map(|(our, their)| Some(their.column? - our.column?)).collect::<Vec<_>>()
        });
        if let Some([first, .., last]) = offsets.last().map(Vec::as_slice) {
            self.judge.habits.offsets.first_columns = first - last;
        }
        Ok(())
    }

    fn blanks(&mut self) {
        let made_up = self.in_all(|ours, theirs| {
            let at = parting(ours, theirs)?;
            let their = theirs.get(at).filter(|their| their.text.is_empty())?;
            let is_real = ours.iter().any(|our| is_same(our, their));
            (theirs.len() > ours.len() && their.role == Role::Token && !is_real)
                .then(|| ((), evidence(ours.get(at), Some(their))))
        });
        if let Some(((), evidence)) = made_up {
            self.judge.habits.blanks = Some(self.newline_rule());
            self.report(self.newline_rule(), evidence);
        }
    }

    /// Besides their names, the baselines have nothing but white space to get wrong.
    fn newline_rule(&self) -> RuleId {
        let book = self.judge.book;
        book.rule_for(&book.pieces(b"\n")[0]).map_or(LAYOUT.id, |rule| rule.id)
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
        self.judge.habits.ignored.extend(keys.into_iter().map(|key| (key, rule)));
        true
    }

    fn slack(&self) -> i64 {
        self.judge.book.id_of(NEAR_LINE).is_some().into()
    }

    fn lines(&mut self) {
        let lines = self.offset(|our, their| Some(their.line? - our.line?));
        if let Some((lines, evidence)) = lines.filter(|found| found.0.abs() > self.slack()) {
            self.judge.habits.offsets.line = Some(lines);
            self.report(LINE.id, evidence);
        }
    }

    fn columns(&mut self) {
        let offsets = self.judge.habits.offsets;
        let columns =
            self.offset(|our, their| Some(their.column? - our.column? - offsets.of_column(our)));
        if let Some((columns, evidence)) = columns.filter(|found| found.0 != 0) {
            self.judge.habits.offsets.column = columns;
            self.report(COLUMN.id, evidence);
        }
    }

    fn end_place(&mut self) {
        let (offsets, slack) = (self.judge.habits.offsets, self.slack());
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
            self.judge.habits.offsets.ignores_end = true;
            self.report(END_PLACE.id, evidence);
        }
    }

    /// How far off the places are, if by the same for every entry that has one.
    fn offset(&self, off_by: impl Fn(&Entry, &Entry) -> Option<i64>) -> Option<(i64, Evidence)> {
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
            // An entry with no text may be a made-up one, unless the counts show that it is not.
            let is_telling = !our.text.is_empty() || ours.len() == theirs.len();
            is_same(our, their) || their.is_foreign && our.text == their.text && is_telling
        };
        !ours.get(at).zip(theirs.get(at)).is_some_and(is_alike)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::habits::Habits;
    use crate::grade::stand_in::with_examiner;

    fn habits_of(change: fn(&str) -> String) -> Vec<RuleId> {
        with_examiner(change, |examiner| {
            let answers = BASELINES.map(|input| examiner.runner.run(input).unwrap());
            let mut judge = Judge { book: examiner.judge.book, habits: Habits::default() };
            let calibration = calibrate(examiner.runner, &mut judge, answers.into()).unwrap();
            calibration.findings.iter().map(|finding| finding.rule).collect()
        })
    }

    #[test]
    fn only_what_is_wrong_in_every_listing_is_a_habit() {
        assert_eq!(habits_of(|listing| listing.replace("Total", "Sum")), [CLOSING.id]);
        assert_eq!(habits_of(|listing| listing.replace("Total Tokens = 2", "Sum = 2")), [""; 0]);
    }
}
