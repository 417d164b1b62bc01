//! `index.html`. The template escapes all that is put into it.

mod grid;

use anyhow::Result;
use askama::Template;

use super::class::Class;
use super::concerns::{Concern, concerns};
use super::row::Row;
use super::sign::Sign;
use super::summary::{Band, Summary, programs_right, score};
use crate::records::REPORT;
use grid::Grid;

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
    /// How many submissions the last run has not reached.
    unmarked: usize,
    concerns: Vec<Concern<'a>>,
    /// What was left out, and what could not be taken in.
    notices: Vec<String>,
    summary: &'a Summary<'a>,
    bands: Vec<Band>,
    grids: Vec<Grid<'a>>,
}

pub fn html(class: &Class, notices: &[String]) -> Result<String> {
    let summary = &Summary::of(class);
    let mut grids = vec![Grid::of_rules(&summary.rules, &summary.ranking)];
    grids.extend(Grid::of_tests(&summary.ranking));
    let page = Page {
        program: class.runs.last().map_or("", |run| &run.program),
        unmarked: class.unmarked,
        concerns: concerns(class),
        notices: [&class.left_out(), notices].concat(),
        summary,
        bands: summary.bands(),
        grids,
    };
    Ok(page.render()?)
}

impl Page<'_> {
    /// The length of a band's bar, as a percentage of the longest.
    fn width(&self, band: &Band) -> usize {
        100 * band.rows.len() / self.bands.iter().map(|band| band.rows.len()).fold(1, usize::max)
    }

    /// A student who has handed in nothing and has no mark is not in the grid.
    fn place_of(&self, row: &Row) -> Option<usize> {
        self.summary.ranking.iter().position(|other| std::ptr::eq(*other, row))
    }
}

/// The student's folder, if it holds `file`.
fn folder_with<'a>(row: &'a Row, file: &str) -> Option<&'a str> {
    row.shown.filter(|_| row.files.contains_key(file)).map(|shown| shown.marking.folder.as_str())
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
