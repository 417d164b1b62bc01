//! `index.html`, from `templates/page.html`. The template escapes all that is put into it.

use anyhow::Result;
use askama::Template;

use super::class::Class;
use super::concerns::{Concern, concerns};
use super::grid::Grid;
use super::row::Row;
use super::sign::Sign;
use super::summary::{Band, Summary, programs_right, score};
use crate::records::REPORT;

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

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::records::{Assessment, ClassRun, Marking, REPORT_JSON, Record, Stored};
    use crate::student::Student;

    #[test]
    fn a_long_input_is_a_link_to_its_file() {
        let run = ClassRun { rules: vec!["input.large".into()], ..ClassRun::default() };
        let marking = Marking {
            student: Student::of_folder("ann".as_ref()),
            folder: "Ann Lee".into(),
            attempt: Default::default(),
            options: None,
            assessment: Assessment::default(),
        };
        let records = [(1, Record::Run(run)), (2, Record::Marking(marking))];
        let records = records.map(|(number, record)| Stored { number, record });
        let input = "a b ".repeat(500);
        let rule = json!({
            "id": "input.large", "topic": "", "rule": "", "source": "", "counts": true,
            "status": "failed", "input": input, "printf": input,
        });
        let files = [
            (REPORT_JSON, json!({ "faults": [rule], "rules": [rule] }).to_string()),
            ("inputs/input-large-1.args", "-x".into()),
            ("inputs/input-large-1.dl", input.clone()),
        ];
        let mut class = Class::of(&records, None);
        class.rows[0].attach(files.map(|(name, text)| (name.into(), text.into())).into()).unwrap();
        let page = html(&class, &[]).unwrap();
        assert!(page.contains(r#"href="Ann%20Lee/inputs/input-large-1.dl""#), "{page}");
        assert!(!page.contains(&input) && !page.contains("--save"));
    }
}
