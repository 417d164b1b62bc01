//! A site's own export, which goes back to it with one column filled in.

mod forms;
mod places;

use anyhow::{Context, Result, bail, ensure};
use lexcore::toolkit::harmless;

use crate::records::Mark;
use crate::spreadsheet::{Sheet, number};
use crate::student::Student;
use forms::{Form, GradeColumn};
pub use places::Placement;

pub struct Gradebook {
    /// That of the file that the TA gave.
    pub name: String,
    sheet: Sheet,
    form: Form,
    column: GradeColumn,
}

/// Which column to fill.
#[derive(Clone, Copy)]
pub enum ColumnChoice<'a> {
    /// A part of its heading. It may be empty if only one column takes marks.
    Called(&'a str),
    /// The first is 0.
    At(usize),
}

impl Gradebook {
    /// `names` are likely to be in it.
    pub fn read(name: &str, bytes: &[u8], choice: ColumnChoice, names: &[&str]) -> Result<Self> {
        let read = || {
            let (sheet, form) = Sheet::read(bytes, names, |sheet| Form::of(sheet, names))?
                .context(forms::NO_KNOWN_FORM)?;
            ensure!(!form.lines.is_empty(), "it lists no students");
            let column = match choice {
                ColumnChoice::Called(part) => column_called(&form, part),
                ColumnChoice::At(position) => form
                    .columns
                    .iter()
                    .find(|it| it.position == position)
                    .context("its column is gone"),
            };
            let column = column?.clone();
            let has_points = number(&column.points).is_some_and(|points| points > 0.0);
            ensure!(has_points, "it gives no points for the column '{}'", column.heading);
            Ok(Self { name: name.into(), sheet, form, column })
        };
        read().with_context(|| format!("cannot use {name} as a gradebook"))
    }

    /// That of the column that is filled in.
    pub fn heading(&self) -> &str {
        &self.column.heading
    }

    pub fn position(&self) -> usize {
        self.column.position
    }

    pub fn students(&self) -> impl Iterator<Item = &Student> {
        self.form.lines.iter().map(|line| &line.student)
    }

    /// A place for each of them.
    pub fn places(&self, students: &[&Student]) -> Vec<Placement> {
        places::find(&self.form, students)
    }

    /// The file with these marks in it, scaled to the column's points.
    pub fn filled<'a>(&self, marks: impl Iterator<Item = (&'a Placement, Mark)>) -> Vec<u8> {
        let written = &self.column.points;
        let points = number(written).expect("it was checked when it was read");
        // Where cells are separated by semicolons, it is because commas are decimal signs.
        let has_comma =
            written.contains(',') || self.sheet.separator == b';' && !written.contains('.');
        let mut cells = Vec::new();
        for (place, mark) in marks {
            let cell = ((mark * points).round() / 100.0).to_string();
            let cell = if has_comma { cell.replace('.', ",") } else { cell };
            cells.extend(
                place.lines().iter().map(|&line| (self.form.lines[line].row, cell.clone())),
            );
        }
        cells.sort();
        self.sheet.with_numbers(self.column.position, &cells)
    }
}

fn column_called<'a>(form: &'a Form, part: &str) -> Result<&'a GradeColumn> {
    let wanted = harmless(part.trim().as_bytes());
    let is_called = |name: &str| name.to_lowercase() == wanted.to_lowercase();
    let holds_it =
        |column: &&GradeColumn| column.heading.to_lowercase().contains(&wanted.to_lowercase());
    let mut found: Vec<_> = form.columns.iter().filter(holds_it).collect();
    // `Lab 1` is a part of `Lab 10` too.
    if found.iter().any(|column| is_called(&column.title) || is_called(&column.heading)) {
        found.retain(|column| is_called(&column.title) || is_called(&column.heading));
    }
    let list = |columns: &[&GradeColumn]| -> String {
        columns.iter().map(|column| format!("\n  {}", column.heading)).collect()
    };
    match found[..] {
        [column] => Ok(column),
        [] if form.columns.is_empty() => {
            bail!("it is from {}, but has no column that is marked in points", form.site)
        }
        [] => bail!(
            "no column has '{wanted}' in its heading. It has:{}",
            list(&Vec::from_iter(&form.columns))
        ),
        _ => bail!("say which column with --column, and a part of its heading:{}", list(&found)),
    }
}
