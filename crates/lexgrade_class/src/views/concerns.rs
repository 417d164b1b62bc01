//! What needs the TA. Each cause is named once, with the students that it touched.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Formatter};

use super::cause::cause_of;
use super::class::Class;
use super::gradebook::Placement;
use super::row::{BY_HAND, Row};
use crate::records::Work;

/// It reads as "TOPIC for Ann, Bo: DETAIL".
pub struct Concern<'a> {
    pub topic: &'static str,
    pub rows: Vec<&'a Row<'a>>,
    pub detail: String,
}

type Detail = fn(&Class, &Row) -> Option<String>;

/// The most pressing come first.
const TOPICS: [(&str, Detail); 7] = [
    ("no marking yet", waiting),
    ("no mark", no_mark),
    ("no row in the gradebook", no_place),
    ("newer work", newer_work),
    ("an earlier marking stands", failed_again),
    ("check the mark", |_, row| row.assessment()?.caution.clone().filter(|_| row.typed.is_none())),
    ("different options", options),
];

pub fn concerns<'a>(class: &'a Class) -> Vec<Concern<'a>> {
    let all_options: BTreeSet<_> =
        class.rows.iter().filter_map(|row| options(class, row)).collect();
    let topics = if all_options.len() > 1 { &TOPICS[..] } else { &TOPICS[..TOPICS.len() - 1] };
    let mut concerns = Vec::new();
    for &(topic, detail_of) in topics {
        let mut by_detail = BTreeMap::<_, Vec<_>>::new();
        for row in &class.rows {
            if let Some(detail) = detail_of(class, row) {
                by_detail.entry(detail).or_default().push(row);
            }
        }
        let mut groups = Vec::from_iter(by_detail);
        groups.sort_by_key(|(_, rows)| Reverse(rows.len()));
        concerns.extend(groups.into_iter().map(|(detail, rows)| Concern { topic, rows, detail }));
    }
    concerns
}

fn waiting(_: &Class, row: &Row) -> Option<String> {
    Some(format!(
        "the run on {} has not reached them. If it has stopped, run it again",
        row.waits_in?
    ))
}

fn no_mark(class: &Class, row: &Row) -> Option<String> {
    let detail = || match row.assessment() {
        Some(assessment) => cause_of(assessment),
        None if row.is_in_doubt => "some work may be theirs, or a namesake's".into(),
        None if class.has_stray_work() => {
            "nothing was handed in, unless it is among the work named below".into()
        }
        None => "nothing was handed in".into(),
    };
    (row.mark().is_none() && row.waits_in.is_none()).then(detail)
}

fn no_place(class: &Class, row: &Row) -> Option<String> {
    let (gradebook, Placement::InDoubt(lines)) = (class.gradebook?, class.place_of(row)?) else {
        return None;
    };
    let listed = gradebook.students().enumerate().filter(|(line, _)| lines.contains(line));
    let listed: Vec<_> = listed.map(|(_, student)| student.to_string()).collect();
    Some(match &listed[..] {
        [] => format!("nobody in {} has their id or name", gradebook.name),
        [one] => format!("the work of more than one student matches {one}"),
        _ => format!("they might be {}", listed.join(" or ")),
    })
}

fn newer_work(_: &Class, row: &Row) -> Option<String> {
    row.has_newer_work().then(|| {
        format!(
            "it came after their mark was typed. In marks.csv, empty the mark to take the new one, \
             or make the status '{BY_HAND}' to keep yours"
        )
    })
}

/// The newest marking gave no mark, and is not shown.
fn failed_again(_: &Class, row: &Row) -> Option<String> {
    let (newest, shown) = (row.passed_over()?.marking, row.shown?.marking);
    let is_older_attempt = shown.attempt.work != Work::Unknown
        && newest.attempt.work != Work::None
        && (newest.attempt.order, &newest.attempt.work)
            != (shown.attempt.order, &shown.attempt.work);
    let is_news = !newest.assessment.ran() && !is_older_attempt && row.typed.is_none();
    is_news.then(|| format!("the newest gave no mark ({})", cause_of(&newest.assessment)))
}

/// Only a mark that a marking gave can be spoiled by its options.
fn options(_: &Class, row: &Row) -> Option<String> {
    row.shown?
        .marking
        .options
        .clone()
        .filter(|_| row.earned_mark().is_some() && row.typed.is_none())
}

impl Display for Concern<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} for {}: {}", self.topic, names(&self.rows), self.detail)
    }
}

/// As many as a terminal has room for. The page names them all.
pub fn names(rows: &[&Row]) -> String {
    const MOST: usize = 12;
    let first: Vec<_> = rows.iter().take(MOST).map(|row| row.title.as_str()).collect();
    let between = if first.iter().any(|name| name.contains(',')) { "; " } else { ", " };
    match rows.len() - first.len() {
        0 => first.join(between),
        more => format!("{} and {more} more", first.join(between)),
    }
}
