//! `scores.csv`, for scripts: each student's result under each rule. Its columns are released, and
//! so are its zeros for a lexer that never ran.

use super::class::Class;
use super::row::{Row, figure};
use super::sign::Sign;
use crate::records::{Mark, MarkingStatus};
use crate::spreadsheet::{self, defused};

pub fn csv(class: &Class) -> Vec<u8> {
    let rules = class.rule_ids();
    let heading = [&["submission", "score", "status"], &rules[..], &["mark", "id"]].concat();
    let mut rows: Vec<_> =
        class.rows.iter().filter_map(|row| Some((row.shown?.marking, row))).collect();
    rows.sort_by_cached_key(|(it, _)| (it.student.label.to_lowercase(), &it.student.label));

    let rows = rows.into_iter().map(|(marking, row)| {
        let (label, assessment) = (&marking.student.label, &marking.assessment);
        let status = if assessment.status == MarkingStatus::ListedNothing {
            MarkingStatus::Graded
        } else {
            assessment.status
        };
        let mark = row.typed.map(|typed| typed.mark).or(assessment.mark.map(Mark::from));
        let first = [defused(label), figure(assessment.score), status.words().into()];
        let signs = rules.iter().map(|rule| figure(Sign::under(rule, row).map(Sign::word)));
        first.into_iter().chain(signs).chain([figure(mark), defused(id_of(row))]).collect()
    });
    spreadsheet::csv([heading.into_iter().map(String::from).collect()].into_iter().chain(rows))
}

/// A folder of Gradescope's that came without its metadata has only its own number.
fn id_of<'a>(Row { student, .. }: &Row<'a>) -> &'a str {
    let number = student.name.strip_prefix("submission_");
    student.id.as_deref().or(number).unwrap_or_default()
}
