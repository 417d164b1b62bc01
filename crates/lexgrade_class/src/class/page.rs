//! `index.html`. The template escapes all that is put into it.

use anyhow::Result;
use askama::Template;
use lexgrade_search::report::RuleInfo;

use super::grid::Grid;
use super::results::REPORT;
use super::sign::Sign;
use super::summary::Summary;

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
    grids: Vec<Grid<'a>>,
}

pub fn html(
    program: &str,
    rules: &[RuleInfo],
    summary: &Summary,
    unmarked: usize,
) -> Result<String> {
    let mut grids = vec![Grid::of_rules(rules, &summary.ranking)];
    grids.extend(Grid::of_tests(&summary.ranking));
    Ok(Page { program, summary, unmarked, grids }.render()?)
}

impl Page<'_> {
    /// The length of a band's bar, as a percentage of the longest.
    fn band_width(&self, count: &usize) -> usize {
        100 * count / self.summary.bands.iter().map(|band| band.count).fold(1, usize::max)
    }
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
