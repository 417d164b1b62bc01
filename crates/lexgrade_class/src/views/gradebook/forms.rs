//! How each site lays out its export: who each row is, and which columns take marks.

use lexcore::toolkit::harmless;

use crate::spreadsheet::{Sheet, number};
use crate::student::{Site, Student, is_number};

pub const NO_KNOWN_FORM: &str = "it has the headings of no site that we know
  Canvas's export has Student and ID.
  Moodle's grading worksheet has Identifier, Grade and Maximum Grade.
  D2L's export has OrgDefinedId or Username, and End-of-Line Indicator.
  Blackboard's has Username, and columns with [Total Pts: ...].";

pub struct Form {
    pub site: Site,
    pub lines: Vec<ListedStudent>,
    pub columns: Vec<GradeColumn>,
}

pub struct ListedStudent {
    /// Its position in the sheet.
    pub row: usize,
    pub student: Student,
    pub group: Option<String>,
}

#[derive(Clone)]
pub struct GradeColumn {
    pub position: usize,
    pub heading: String,
    /// The assignment's name, without what the site adds to it.
    pub title: String,
    /// As the site wrote them.
    pub points: String,
}

impl Form {
    pub fn of(sheet: &Sheet, names: &[&str]) -> Option<Self> {
        canvas(sheet)
            .or_else(|| d2l(sheet))
            .or_else(|| blackboard(sheet))
            .or_else(|| moodle(sheet, names))
    }

    /// `student` reads a row. `column` reads a heading and its position as a title and points.
    fn new<'a>(
        site: Site,
        sheet: &'a Sheet,
        student: impl Fn(usize) -> Option<Student>,
        column: impl Fn(&'a str, usize) -> Option<(&'a str, &'a str)>,
    ) -> Self {
        let line = |row| {
            Some(ListedStudent {
                row,
                student: Student { label: String::new(), ..student(row)? },
                group: None,
            })
        };
        let column = |(position, heading): (usize, &'a String)| {
            let (title, points) = column(heading, position)?;
            let [heading, title] =
                [heading.as_str(), title.trim()].map(|it| harmless(it.as_bytes()));
            Some(GradeColumn { position, heading, title, points: points.into() })
        };
        let columns = sheet.heading().iter().enumerate().filter_map(column).collect();
        Self { site, lines: sheet.body().filter_map(line).collect(), columns }
    }
}

/// A column is `Lab 1 (4711)`, and its points are in the row `Points Possible`.
fn canvas(sheet: &Sheet) -> Option<Form> {
    let (name, id) = (sheet.column("Student")?, sheet.column("ID")?);
    let others = ["SIS User ID", "SIS Login ID"].map(|heading| sheet.column(heading));
    let points = sheet.body().find(|&row| sheet.cell(row, name) == "Points Possible");
    let student = |row| {
        let id = Some(sheet.cell(row, id)).filter(|id| is_number(id))?;
        let student = Student::new(Site::Canvas, sheet.cell(row, name), Some(id));
        Some(student.with_other_ids(others.map(|column| sheet.cell(row, column))))
    };
    Some(Form::new(Site::Canvas, sheet, student, |heading, position| {
        let (title, _) =
            heading.strip_suffix(')')?.rsplit_once('(').filter(|it| is_number(it.1))?;
        Some((title, points.map_or("", |row| sheet.cell(row, position))))
    }))
}

/// A column is `Lab 1 Points Grade <Numeric MaxPoints:50>`. The ids of a download are not in it.
fn d2l(sheet: &Sheet) -> Option<Form> {
    let ids = ["OrgDefinedId", "Username", "Email"].map(|heading| sheet.column(heading));
    let end = ids[0].or(ids[1]).and(sheet.column("End-of-Line Indicator"))?;
    let student = |row| {
        (sheet.cell(row, end) == "#").then_some(())?;
        let ids = ids.map(|column| sheet.cell(row, column).trim_start_matches('#'));
        let name =
            full_name(sheet, row).unwrap_or(ids.iter().find(|id| !id.is_empty())?.to_string());
        Some(Student::new(Site::D2l, &name, None).with_other_ids(ids))
    };
    Some(Form::new(Site::D2l, sheet, student, |heading, _| {
        let (title, rest) = heading.split_once("Points Grade")?;
        Some((title, rest.split_once("MaxPoints:")?.1.split([' ', '>']).next()?))
    }))
}

/// A column is `Lab 1 [Total Pts: 50 Score] |660463`.
fn blackboard(sheet: &Sheet) -> Option<Form> {
    const POINTS: &str = "[Total Pts:";
    let username = sheet.column("Username")?;
    sheet.heading().iter().find(|heading| heading.contains(POINTS))?;
    let student = |row| {
        let id = Some(sheet.cell(row, username)).filter(|id| !id.is_empty())?;
        let student =
            Student::new(Site::Blackboard, &full_name(sheet, row).unwrap_or(id.into()), Some(id));
        Some(student.with_other_ids([id, sheet.cell(row, sheet.column("Student ID"))]))
    };
    Some(Form::new(Site::Blackboard, sheet, student, |heading, _| {
        let (title, rest) = heading.split_once(POINTS)?;
        // A total is `up to 50 Score`, and a column may take a `Percentage` or a `Letter`.
        let points = rest.split_once(']')?.0.trim().trim_end_matches(" Score");
        number(points).map(|_| (title, points))
    }))
}

/// Each row begins as `Participant 77`. `names` are those of the people or groups who handed in.
fn moodle(sheet: &Sheet, names: &[&str]) -> Option<Form> {
    let identifier = sheet.column("Identifier").unwrap_or(0);
    let rows: Vec<_> =
        sheet.body().filter(|&row| participant(sheet.cell(row, identifier)).is_some()).collect();
    let first = *rows.first()?;
    let by_heading = sheet.column("Grade").zip(sheet.column("Maximum Grade"));
    let (grade, maximum) = by_heading.or_else(|| moodle_grades_by_shape(sheet, &rows))?;
    // Anonymous marking leaves the names out.
    let usual = if sheet.column("Status") == Some(1) { identifier } else { 1 };
    let name = sheet.column("Full name").unwrap_or(usual);
    let holds_groups =
        |&column: &usize| rows.iter().any(|&row| names.contains(&sheet.cell(row, column)));
    let groups = sheet.column("Group").or_else(|| (2..grade).find(holds_groups));

    let student = |row| {
        let (id, name) = (participant(sheet.cell(row, identifier))?, sheet.cell(row, name));
        // A download of groups' work has groups' ids, and group 7 is not participant 7.
        let id_in_download = (groups.is_none() || names.contains(&name)).then_some(id);
        let email = sheet.row(row).iter().take(grade).find(|cell| cell.contains('@'));
        let number = sheet.cell(row, sheet.column("ID number"));
        let others = [sheet.cell(row, identifier), number, email.map_or("", String::as_str)];
        Some(Student::new(Site::Moodle, name, id_in_download).with_other_ids(others))
    };
    let mut form = Form::new(Site::Moodle, sheet, student, |heading, position| {
        (position == grade).then(|| (heading, sheet.cell(first, maximum)))
    });
    for line in &mut form.lines {
        line.group = groups.map(|column| harmless(sheet.cell(line.row, column).as_bytes()));
    }
    Some(form)
}

/// The headings are in the site's language. But the maximum grade is the last column that has the
/// same number in all the participants' `rows`, and the grade is just before it.
fn moodle_grades_by_shape(sheet: &Sheet, rows: &[usize]) -> Option<(usize, usize)> {
    const FIRST_POSSIBLE: usize = 3;
    let heading = sheet.heading();
    let is_heading = sheet.body().next() == Some(rows[0]) && participant(&heading[0]).is_none();
    let is_maximum = |&column: &usize| {
        let points = number(sheet.cell(rows[0], column));
        points.is_some() && rows.iter().all(|&row| number(sheet.cell(row, column)) == points)
    };
    let maximum = (FIRST_POSSIBLE..heading.len()).rfind(is_maximum).filter(|_| is_heading)?;
    Some((maximum - 1, maximum))
}

/// `77` for `Participant 77`.
fn participant(cell: &str) -> Option<&str> {
    let word = cell.trim_end_matches(|it: char| it.is_ascii_digit());
    Some(&cell[word.len()..]).filter(|id| !id.is_empty() && word.chars().count() > 1)
}

/// As `Lee, Ann`.
fn full_name(sheet: &Sheet, row: usize) -> Option<String> {
    let parts = ["Last Name", "First Name"].map(|heading| sheet.cell(row, sheet.column(heading)));
    let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    (!parts.is_empty()).then(|| parts.join(", "))
}
