//! The first few runs: whether there is a lexer to grade, and what it gets wrong on every input.

use anyhow::Result;
use bstr::ByteSlice;

use super::compare::is_same;
use super::ending::{describe, is_signal_status, telling_lines, trouble};
use super::judge::{Judge, Listings};
use super::mismatch::Slip;
use super::runner::{Answers, Patience, Runner};
use super::subject::{CannotRun, Feed};
use crate::process::Ending;
use crate::report::finding::{Finding, Witness};
use crate::syllabus::common::{
    CLOSING, COLUMN, END_PLACE, FINISH, FIRST_BYTE, LAYOUT, LINE, NAME, NEAR_LINE, NEWLINE,
};
use crate::syllabus::entry::{Entry, Role};
use crate::syllabus::rule::RuleId;

/// Names are all that every language has. These differ in all else, and one is like a marker.
const BASELINES: [&[u8]; 3] = [b"qua\n", b"kay wye\n\n  zqgjkm\n", b"jay  vee\nzed\n"];
/// For a lexer that fails on names: is it just names?
const NO_NAME: &[u8] = b"(\n";

/// How far the grading can go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Nowhere,
    /// Names are listed wrongly, so markers cannot be read.
    OneByOne,
    Packs,
}

pub struct Opening {
    pub reach: Reach,
    pub findings: Vec<Finding>,
}

/// Leaves the habits that it finds with `judge`.
pub fn learn(runner: &Runner, judge: &mut Judge) -> Result<Opening> {
    let first = runner.run(BASELINES[0], Patience::Full)?;
    if is_useless(judge, &first, b"ua") {
        let other = runner.run(NO_NAME, Patience::Full)?;
        if is_useless(judge, &other, b"")
            && lists_nothing(judge, &runner.run(BASELINES[2], Patience::Short)?)
        {
            return Ok(Opening {
                reach: Reach::Nowhere,
                findings: vec![hopeless(runner, judge, &first, &other)?],
            });
        }
    }
    let mut study = Study::new(judge, BASELINES[0].into(), vec![first]);
    study.answers.extend(answers(runner, study.judge, &BASELINES[1..])?);
    study.line_ends();
    study.crashes();
    study.first_byte(runner)?;
    while study.judge.habits.ignored.len() < 8 && study.constant_entry() {}
    study.lines();
    study.columns();
    study.end_place();
    let reach = if study.is_aligned() { Reach::Packs } else { Reach::OneByOne };

    let mut findings = study.findings;
    let witness = judge.book.material.stock.line_witness.as_bytes();
    if witness != NAME.as_bytes() {
        let inputs = [&b""[..], b"qua\n\n\n"].map(|start| [start, witness, b"\n"].concat());
        let answers = answers(runner, judge, &inputs)?;
        let mut study = Study::new(judge, inputs[0].clone(), answers);
        study.lines();
        findings.extend(study.findings);
    }
    Ok(Opening { reach, findings })
}

fn answers(runner: &Runner, judge: &Judge, inputs: &[impl AsRef<[u8]>]) -> Result<Vec<Answers>> {
    inputs.iter().map(|input| runner.run(&judge.file(input.as_ref()), Patience::Short)).collect()
}

fn is_useless(judge: &Judge, answers: &Answers, part: &[u8]) -> bool {
    let tokens = judge.book.material.reader.listing(&answers.run.stdout, 100).entries;
    lists_nothing(judge, answers) || !tokens.iter().any(|entry| entry.text.contains_str(part))
}

fn lists_nothing(judge: &Judge, Answers { run, .. }: &Answers) -> bool {
    let entries = judge.book.material.reader.listing(&run.stdout, 100).entries;
    matches!(run.ending, Ending::Hung | Ending::Flooded)
        || entries.iter().all(|entry| entry.role == Role::Frame)
}

/// The one finding about a lexer that lists nothing, unless the command is to blame.
fn hopeless(runner: &Runner, judge: &Judge, first: &Answers, other: &Answers) -> Result<Finding> {
    let run = &first.run;
    let is_stopped = matches!(run.ending, Ending::Hung | Ending::Flooded);
    let is_same_each_time = (run.ending, &run.stdout) == (other.run.ending, &other.run.stdout);
    if is_same_each_time
        && !is_stopped
        && !runner.lexer.reads_stdin()
        && runner.lexer.can_omit_file()
    {
        let scratch = runner.write(BASELINES[0])?;
        if runner
            .start(Feed::Stdin(&scratch.path), None, 0)?
            .stdout
            .contains_str(BASELINES[0].trim_ascii())
        {
            let advice = "the lexer seems to read standard input, and not the file that it is given: add --stdin";
            return Err(CannotRun(advice.into()).into());
        }
    }
    let advice = runner.lexer.advice().or(judge.book.material.advice.map(String::from));
    if is_same_each_time
        && matches!(run.ending, Ending::Exited(status) if status != 0 && !is_signal_status(status))
    {
        let said = [&run.stderr, &run.stdout]
            .map(|text| telling_lines(text))
            .into_iter()
            .find(|said| !said.is_empty());
        let lines = [format!("the command lists no token for any input. It {}", run.ending)]
            .into_iter()
            .chain(said)
            .chain(advice);
        return Err(CannotRun(lines.collect::<Vec<_>>().join("\n")).into());
    }

    let is_fatal = trouble(run, 0).is_some();
    let (mut ours, mut theirs) =
        (first.expected.lines_with_terminator(), run.stdout.lines_with_terminator());
    let mut pairs = std::iter::repeat_with(|| (ours.next(), theirs.next()));
    let (expected, actual) =
        pairs.find(|pair| pair.0 != pair.1 || pair.0.is_none()).unwrap_or_default();
    let witness = Witness::new(BASELINES[0].into(), expected, actual, describe(run));
    let help = advice.filter(|_| !is_fatal);
    Ok(Finding {
        is_fatal,
        help,
        ..Finding::new(if is_fatal { FINISH.id } else { LAYOUT.id }, witness)
    })
}

struct Study<'a, 'b> {
    judge: &'a mut Judge<'b>,
    /// The input that is shown as evidence.
    first: Vec<u8>,
    /// To that input, and then to others that are unlike it.
    answers: Vec<Answers>,
    findings: Vec<Finding>,
}

/// Two entries as they were printed.
type Evidence = [Option<Vec<u8>>; 2];

fn evidence(ours: Option<&Entry>, theirs: Option<&Entry>) -> Evidence {
    [ours, theirs].map(|entry| entry.map(|entry| entry.raw.to_vec()))
}

impl<'a, 'b> Study<'a, 'b> {
    fn new(judge: &'a mut Judge<'b>, first: Vec<u8>, answers: Vec<Answers>) -> Self {
        Self { judge, first, answers, findings: Vec::new() }
    }

    /// What `look` sees in the listings of each baseline.
    fn each<T>(&self, look: impl Fn(&[Entry], &[Entry]) -> T) -> Vec<T> {
        let look_at = |Answers { expected, run }: &Answers| {
            let stdout = self.judge.stdout(run);
            let Listings { ours, theirs, .. } = self.judge.read(expected, &stdout, b"");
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

    fn is_aligned(&self) -> bool {
        self.each(parting).iter().all(Option::is_none)
    }

    fn report(&mut self, rule: RuleId, [expected, actual]: Evidence) {
        let (input, ending) = (self.judge.file(&self.first), describe(&self.answers[0].run));
        self.findings.push(Finding::new(rule, Witness { input, expected, actual, ending }));
    }

    fn line_ends(&mut self) {
        let has_crlf = |answers: &Answers| {
            answers
                .run
                .stdout
                .lines_with_terminator()
                .any(|line| line.ends_with(b"\r\n") && line.len() > 2)
        };
        if self.answers.iter().all(has_crlf) {
            let Answers { expected, run } = &self.answers[0];
            let actual = run
                .stdout
                .lines_with_terminator()
                .find(|line| line.ends_with(b"\r\n") && line.len() > 2);
            let lines =
                [expected.lines_with_terminator().next(), actual].map(|line| line.map(Vec::from));
            self.judge.habits.crlf = true;
            // There it is what any program prints.
            if !cfg!(windows) {
                self.report(NEWLINE.id, lines);
            }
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
        self.answers = answers(runner, self.judge, &BASELINES)?;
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
            let key = |entry: &&Entry| {
                (entry.label.to_vec(), (entry.role != Role::Frame).then(|| entry.text.to_vec()))
            };
            let is_closing = our.is_none_or(|our| our.role == Role::Frame);
            (!culprits.iter().any(|entry| is_name(entry))).then(|| {
                ((culprits.iter().map(key).collect::<Vec<_>>(), is_closing), evidence(our, their))
            })
        });
        let Some(((keys, is_closing), evidence)) = wrong.filter(|wrong| !wrong.0.0.is_empty())
        else {
            return false;
        };
        let newline = self.judge.book.pieces(b"\n");
        let newline_rule = self.judge.book.rule_for(&newline[0]).map_or(LAYOUT.id, |rule| rule.id);
        self.report(if is_closing { CLOSING.id } else { newline_rule }, evidence);
        self.judge.habits.ignored.extend(keys);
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
            is_same(our, their) || their.is_foreign && our.text == their.text
        };
        !ours.get(at).zip(theirs.get(at)).is_some_and(is_alike)
    })
}
