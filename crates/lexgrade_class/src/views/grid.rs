//! The page's grids: the students against the rules, and against the course's own tests.

use bstr::ByteSlice;
use lexgrade_run::visible;
use lexgrade_search::report::{BrokenRule, Example, Mismatch, ProgramResult, RuleInfo, RuleResult};

use super::row::Row;
use super::sign::{Sign, result_under};
use crate::records::INPUTS;

pub struct Grid<'a> {
    /// Its id on the page, which also begins the ids of its cells.
    pub id: &'static str,
    pub heading: &'static str,
    pub columns: Vec<Column<'a>>,
    pub lines: Vec<GridRow<'a>>,
}

pub struct Column<'a> {
    pub name: &'a str,
    /// `None` for a test.
    pub rule: Option<&'a RuleInfo>,
    pub classes: String,
}

pub struct GridRow<'a> {
    pub row: &'a Row<'a>,
    /// One for each column, which is `None` if the row was not marked by that rule or test. A row
    /// with no lexer has none at all.
    pub cells: Vec<Option<Cell<'a>>>,
}

pub struct Cell<'a> {
    pub sign: Sign,
    pub waits_on: Option<&'a str>,
    /// For each input that shows the fault.
    pub evidence: Vec<Evidence<'a>>,
}

pub struct Evidence<'a> {
    /// The input's file in the student's folder, if it is too long to be one of the parts.
    pub input_file: Option<&'a str>,
    /// Each with its label.
    pub parts: Vec<(&'static str, String)>,
}

impl<'a> Grid<'a> {
    pub fn of_rules(rules: &[&'a RuleInfo], rows: &[&'a Row]) -> Self {
        let mut columns = Vec::new();
        for topic in rules.chunk_by(|a, b| a.topic == b.topic) {
            let first = topic.iter().position(|rule| rule.counts);
            for (index, rule) in topic.iter().enumerate() {
                let first = if first == Some(index) { " first" } else { "" };
                let note = if rule.counts { "" } else { " note" };
                let classes = format!("result{first}{note}");
                columns.push(Column { name: &rule.id, rule: Some(rule), classes });
            }
        }
        let lines =
            lines(rows, rules, |row, rule| Some(Cell::of_rule(result_under(&rule.id, row)?, row)));
        Self { id: "grid", heading: "Students against rules", columns, lines }
    }

    /// `None` if no row was marked with `--tests`.
    pub fn of_tests(rows: &[&'a Row]) -> Option<Self> {
        let mut names = Vec::new();
        for test in rows.iter().flat_map(|row| course_tests(row)) {
            if !names.contains(&test.name.as_str()) {
                names.push(test.name.as_str());
            }
        }
        let lines = lines(rows, &names, |row, name| {
            course_tests(row).iter().find(|test| test.name == *name).map(Cell::of_test)
        });
        let column = |name| Column { name, rule: None, classes: "result".into() };
        let columns: Vec<_> = names.into_iter().map(column).collect();
        let heading = "Students against the course's tests";
        (!columns.is_empty()).then_some(Self { id: "tests", heading, columns, lines })
    }
}

fn lines<'a, T>(
    rows: &[&'a Row],
    columns: &[T],
    cell: impl Fn(&'a Row, &T) -> Option<Cell<'a>>,
) -> Vec<GridRow<'a>> {
    let line = |&row: &&'a Row| {
        let columns = if row.report.is_some() { columns } else { &[] };
        GridRow { row, cells: columns.iter().map(|column| cell(row, column)).collect() }
    };
    rows.iter().map(line).collect()
}

impl<'a> Cell<'a> {
    fn of_rule(result: &'a RuleResult, row: &'a Row) -> Self {
        let mut evidence = Vec::new();
        for entry in row.report.iter().flat_map(|report| report.entries_under(&result.info.id)) {
            for (number, example) in (1..).zip(entry.examples()) {
                let input_file = is_long(example).then(|| input_file(row, entry, number)).flatten();
                let input = input_file.is_none().then(|| command_for(example));
                let help = entry.help.clone().filter(|_| number == 1);
                let parts = labelled(input, &example.mismatch, ("help", help));
                evidence.push(Evidence { input_file, parts });
            }
        }
        Self { sign: Sign::of(result), waits_on: result.waits_on.as_deref(), evidence }
    }

    fn of_test(test: &ProgramResult) -> Self {
        let causes = Some(test.causes.join(" ")).filter(|causes| !causes.is_empty());
        let parts = labelled(None, &test.mismatch, ("see", causes));
        let (sign, evidence) = match test.right {
            true => (Sign::Passed, Vec::new()),
            false => (Sign::Failed, vec![Evidence { input_file: None, parts }]),
        };
        Self { sign, waits_on: None, evidence }
    }

    pub fn opens(&self) -> bool {
        !self.evidence.is_empty() || matches!(self.sign, Sign::Failed | Sign::Undecided)
    }
}

fn is_long(example: &Example) -> bool {
    const LONGEST_COMMAND: usize = 200;
    example.printf.len() > LONGEST_COMMAND
}

/// As `inputs/keyword-each-1.dl`. Its listing and its options lie beside it, under the same stem.
fn input_file<'a>(row: &'a Row, entry: &BrokenRule, number: usize) -> Option<&'a str> {
    let stem = format!("{INPUTS}/{}.", entry.stem_of_example(number));
    let input = entry.examples().nth(number - 1)?.input.as_str();
    let mut files = row.files.iter().filter(|(name, _)| name.starts_with(&stem));
    files.find(|(_, bytes)| bytes.to_str_lossy() == input).map(|(name, _)| name.as_str())
}

/// A command that gives the input. In JSON, only `printf` keeps the bytes that are not UTF-8.
fn command_for(example: &Example) -> String {
    match is_long(example) || example.input.contains(char::REPLACEMENT_CHARACTER) {
        true => example.printf.clone(),
        false => visible::short_command(example.input.as_bytes()),
    }
}

/// The parts that there are, with the labels that the report gives them.
fn labelled(
    input: Option<String>,
    mismatch: &Mismatch,
    last: (&'static str, Option<String>),
) -> Vec<(&'static str, String)> {
    let Mismatch { expected, actual, ending } = mismatch.clone();
    let parts =
        [("input", input), ("expected", expected), ("actual", actual), ("the lexer", ending), last];
    parts.into_iter().filter_map(|(label, text)| Some((label, text?))).collect()
}

fn course_tests<'a>(row: &'a Row) -> &'a [ProgramResult] {
    row.report.as_ref().filter(|report| report.course_tests).map_or(&[], |report| &report.programs)
}
