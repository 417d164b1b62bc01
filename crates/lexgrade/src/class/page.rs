//! `index.html`. The template escapes all that is put into it.

use anyhow::Result;
use askama::Template;

use super::mark::{Mark, Sign};
use super::marker::REPORT;
use super::summary::Summary;
use crate::report::{Entry, Evidence, Report, RuleResult, Standing};
use crate::visible;

const KEY: [(Sign, &str); 6] = [
    (Sign::Passed, "passed"),
    (Sign::Failed, "failed"),
    (Sign::Waiting, "waits on another fault"),
    (Sign::Undecided, "undecided"),
    (Sign::Untried, "not tried"),
    (Sign::Differs, "differs, and does not count"),
];

#[derive(Template)]
#[template(path = "page.html")]
struct Page<'a> {
    program: &'a str,
    summary: &'a Summary<'a>,
    /// How many submissions an interrupt left without a mark.
    unmarked: usize,
    columns: Vec<Column<'a>>,
    rows: Vec<Row<'a>>,
}

struct Column<'a> {
    rule: &'a Standing,
    classes: String,
}

struct Row<'a> {
    mark: &'a Mark<'a>,
    cells: Vec<Cell<'a>>,
}

struct Cell<'a> {
    sign: Sign,
    waits_on: Option<&'a str>,
    /// For each input that shows the fault, the labelled parts of the evidence.
    evidence: Vec<Vec<(&'static str, String)>>,
    /// What the report has to say, where the rule is undecided.
    remarks: &'a [String],
}

pub fn html(
    program: &str,
    rules: &[Standing],
    summary: &Summary,
    unmarked: usize,
) -> Result<String> {
    let mut columns = Vec::new();
    for topic in rules.chunk_by(|a, b| a.topic == b.topic) {
        let first = topic.iter().position(|rule| rule.counts);
        for (index, rule) in topic.iter().enumerate() {
            let first = if first == Some(index) { " first" } else { "" };
            let note = if rule.counts { "" } else { " note" };
            columns.push(Column { rule, classes: format!("rule{first}{note}") });
        }
    }
    let rows = summary.ranking.iter().map(|mark| {
        let reports = mark.outcome.report().into_iter();
        let cells = reports.flat_map(|report| report.rules.iter().map(|it| Cell::of(it, report)));
        Row { mark, cells: cells.collect() }
    });
    Ok(Page { program, summary, unmarked, columns, rows: rows.collect() }.render()?)
}

impl Page<'_> {
    /// The length of a band's bar, as a percentage of the longest.
    fn band_width(&self, count: &usize) -> usize {
        100 * count / self.summary.bands.iter().map(|band| band.count).fold(1, usize::max)
    }
}

impl<'a> Cell<'a> {
    fn of(rule: &'a RuleResult, report: &'a Report) -> Self {
        let sign = Sign::of(rule);
        let evidence = report.entries_under(rule.standing.id).flat_map(|entry| {
            let likewise = entry.likewise.iter().map(|other| labelled(other, None));
            [labelled(&entry.evidence, Some(entry))].into_iter().chain(likewise)
        });
        let remarks = if sign == Sign::Undecided { &report.remarks[..] } else { &[] };
        Self { sign, waits_on: rule.waits_on, evidence: evidence.collect(), remarks }
    }

    fn opens(&self) -> bool {
        !self.evidence.is_empty() || !self.remarks.is_empty()
    }
}

fn labelled(evidence: &Evidence, entry: Option<&Entry>) -> Vec<(&'static str, String)> {
    let parts = [
        ("input", Some(visible::short_command(&evidence.bytes))),
        ("expected", evidence.expected.clone()),
        ("actual", evidence.actual.clone()),
        ("the lexer", evidence.ending.clone()),
        ("help", entry.and_then(|entry| entry.help.clone())),
    ];
    parts.into_iter().filter_map(|(label, text)| Some((label, text?))).collect()
}

fn symbol(sign: &Sign) -> char {
    match sign {
        Sign::Passed => '·',
        Sign::Failed => '×',
        Sign::Differs => '≠',
        Sign::Waiting => '…',
        Sign::Undecided => '?',
        Sign::Untried => '–',
    }
}
