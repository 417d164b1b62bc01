//! The page's grids: the submissions against the rules, and against the course's own tests.

use lexgrade_run::visible;
use lexgrade_search::report::{BrokenRule, Example, Mismatch, ProgramResult, RuleInfo, RuleResult};

use super::row::Row;
use super::sign::Sign;

pub struct Grid<'a> {
    /// Its id on the page, which also begins the ids of its cells.
    pub id: &'static str,
    pub heading: &'static str,
    pub columns: Vec<Column<'a>>,
    pub lines: Vec<Line<'a>>,
}

pub struct Column<'a> {
    pub name: &'a str,
    /// `None` for a test.
    pub rule: Option<&'a RuleInfo>,
    pub classes: String,
}

pub struct Line<'a> {
    pub row: &'a Row,
    /// One for each column, which is `None` if the row was not marked by that rule or test. A row
    /// with no lexer has none at all.
    pub cells: Vec<Option<Cell<'a>>>,
}

pub struct Cell<'a> {
    pub sign: Sign,
    pub waits_on: Option<&'a str>,
    /// For each input that shows the fault, the labelled parts of the evidence.
    pub evidence: Vec<Parts>,
}

type Parts = Vec<(&'static str, String)>;

impl<'a> Grid<'a> {
    pub fn of_rules(rules: &'a [RuleInfo], rows: &[&'a Row]) -> Self {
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
        let lines = lines(rows, rules, |row, rule| Some(Cell::of_rule(row.result_of(rule)?, row)));
        Self { id: "grid", heading: "Submissions against rules", columns, lines }
    }

    /// `None` if no row was marked with `--tests`.
    pub fn of_tests(rows: &[&'a Row]) -> Option<Self> {
        let mut names = Vec::new();
        for test in rows.iter().flat_map(|row| row.course_tests()) {
            if !names.contains(&test.name.as_str()) {
                names.push(test.name.as_str());
            }
        }
        let lines = lines(rows, &names, |row, name| {
            row.course_tests().iter().find(|test| test.name == *name).map(Cell::of_test)
        });
        let column = |name| Column { name, rule: None, classes: "result".into() };
        let columns: Vec<_> = names.into_iter().map(column).collect();
        let heading = "Submissions against the course's tests";
        (!columns.is_empty()).then_some(Self { id: "tests", heading, columns, lines })
    }
}

fn lines<'a, T>(
    rows: &[&'a Row],
    columns: &[T],
    cell: impl Fn(&'a Row, &T) -> Option<Cell<'a>>,
) -> Vec<Line<'a>> {
    let line = |&row: &&'a Row| {
        let columns = if row.report.is_some() { columns } else { &[] };
        Line { row, cells: columns.iter().map(|column| cell(row, column)).collect() }
    };
    rows.iter().map(line).collect()
}

impl<'a> Cell<'a> {
    fn of_rule(result: &'a RuleResult, row: &'a Row) -> Self {
        let example = |example: &Example, help| {
            labelled(Some(command_for(example)), &example.mismatch, ("help", help))
        };
        let examples = |entry: &'a BrokenRule| {
            let likewise = entry.likewise.iter().map(|other| example(other, None));
            [example(&entry.example, entry.help.clone())].into_iter().chain(likewise)
        };
        let entries = row.report.iter().flat_map(|report| report.entries_under(&result.info.id));
        let evidence = entries.flat_map(examples).collect();
        Self { sign: Sign::of(result), waits_on: result.waits_on.as_deref(), evidence }
    }

    fn of_test(test: &ProgramResult) -> Self {
        let causes = Some(test.causes.join(" ")).filter(|causes| !causes.is_empty());
        let (sign, evidence) = match test.right {
            true => (Sign::Passed, Vec::new()),
            false => (Sign::Failed, vec![labelled(None, &test.mismatch, ("see", causes))]),
        };
        Self { sign, waits_on: None, evidence }
    }

    pub fn opens(&self) -> bool {
        !self.evidence.is_empty() || matches!(self.sign, Sign::Failed | Sign::Undecided)
    }
}

/// A command that gives the input. In JSON, only `printf` keeps the bytes that are not UTF-8.
fn command_for(example: &Example) -> String {
    match example.input.contains(char::REPLACEMENT_CHARACTER) {
        true => example.printf.clone(),
        false => visible::short_command(example.input.as_bytes()),
    }
}

/// The parts that there are, with the labels that the report gives them.
fn labelled(
    input: Option<String>,
    mismatch: &Mismatch,
    last: (&'static str, Option<String>),
) -> Parts {
    let Mismatch { expected, actual, ending } = mismatch.clone();
    let parts =
        [("input", input), ("expected", expected), ("actual", actual), ("the lexer", ending), last];
    parts.into_iter().filter_map(|(label, text)| Some((label, text?))).collect()
}
