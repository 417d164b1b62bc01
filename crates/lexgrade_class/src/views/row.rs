//! What the records say of each student. A row shows:
//!
//! 1. a mark that the TA typed; or else
//! 2. the student's latest attempt, and of its markings the newest in which the lexer ran, or else
//!    the newest.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use lexgrade_search::report::Report;

use crate::records::{
    Assessment, Attempt, Change, FINDINGS, FileMap, Mark, Marking, REPORT, REPORT_JSON, Record,
    Stored, Work, record_folder,
};
use crate::student::Student;

pub const BY_HAND: &str = "set by hand";

pub struct Row<'a> {
    pub student: &'a Student,
    /// The gradebook's, if there is one.
    pub name: &'a str,
    /// Their name in a message, with their id if another student has the same name.
    pub title: String,
    /// The oldest first.
    pub markings: Vec<Numbered<'a>>,
    /// `None` if they have no marking.
    pub shown: Option<Numbered<'a>>,
    /// The number of the record in which their latest attempt was first marked.
    pub attempt_since: usize,
    pub typed: Option<Typed>,
    pub comment: &'a str,
    /// The name of a download with work of theirs, if its run has not reached them.
    pub waits_in: Option<&'a str>,
    /// Whether they are from the gradebook, and some work may be theirs or a namesake's.
    pub is_in_doubt: bool,
    /// Those of the marking that is shown, once they are attached.
    pub files: FileMap,
    pub report: Option<Report>,
}

/// A marking, with the number of its record.
#[derive(Clone, Copy)]
pub struct Numbered<'a> {
    pub number: usize,
    pub marking: &'a Marking,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Typed {
    pub mark: Mark,
    /// The number of the last record that the TA could know of.
    seen: usize,
}

pub fn rows(records: &[Stored]) -> Vec<Row<'_>> {
    let mut rows = BTreeMap::new();
    for Stored { number, record } in records {
        match record {
            Record::Marking(marking @ Marking { student, .. }) => {
                let row = rows.entry(&student.key).or_insert_with(|| Row::new(student));
                (row.student, row.waits_in) = (student, None);
                row.markings.push(Numbered { number: *number, marking });
            }
            Record::Edit { student, change } => {
                let row = rows.entry(&student.key).or_insert_with(|| Row::new(student));
                match change {
                    &Change::TypeMark { mark, seen } => row.typed = Some(Typed { mark, seen }),
                    Change::TakeMarkBack => row.typed = None,
                    Change::Comment(comment) => row.comment = comment,
                    Change::RemoveRow => _ = rows.remove(&student.key),
                }
            }
            Record::Run(run) => {
                for student in &run.students {
                    let row = rows.entry(&student.key).or_insert_with(|| Row::new(student));
                    row.waits_in = Some(&run.download);
                }
            }
            Record::Gradebook { .. } => {}
        }
    }
    rows.retain(|_, row| row.has_handed_in() || row.typed.is_some() || !row.comment.is_empty());
    rows.into_values().map(Row::with_marking_chosen).collect()
}

impl<'a> Row<'a> {
    pub fn new(student: &'a Student) -> Self {
        Self {
            student,
            name: &student.name,
            title: student.name.clone(),
            markings: Vec::new(),
            shown: None,
            attempt_since: 0,
            typed: None,
            comment: "",
            waits_in: None,
            is_in_doubt: false,
            files: FileMap::new(),
            report: None,
        }
    }

    fn with_marking_chosen(mut self) -> Self {
        let attempt = latest_attempt(&self.markings);
        let ran = attempt.iter().rfind(|it| it.marking.assessment.ran());
        self.shown = ran.or(attempt.last()).copied();
        let first_known = attempt.iter().find(|it| it.marking.attempt.work != Work::Unknown);
        self.attempt_since = first_known.map_or(0, |it| it.number);
        self.name = self.shown.map_or(self.name, |shown| &shown.marking.student.name);
        self
    }

    /// Gives it the files of the marking that it shows.
    pub fn attach(&mut self, files: FileMap) -> Result<()> {
        let json = files.get(FINDINGS).or(files.get(REPORT_JSON));
        let report = json.map(|json| serde_json::from_slice(json)).transpose();
        self.report =
            report.with_context(|| format!("cannot read the report on {}", self.student))?;
        self.files = files;
        Ok(())
    }

    pub fn has_handed_in(&self) -> bool {
        !self.markings.is_empty() || self.waits_in.is_some()
    }

    /// The mark to upload.
    pub fn mark(&self) -> Option<Mark> {
        self.typed.map(|typed| typed.mark).or(self.earned_mark())
    }

    pub fn earned_mark(&self) -> Option<Mark> {
        self.assessment()?.earned_mark()
    }

    pub fn assessment(&self) -> Option<&'a Assessment> {
        self.shown.map(|shown| &shown.marking.assessment)
    }

    /// Whether an attempt has arrived since the TA typed the mark.
    pub fn has_newer_work(&self) -> bool {
        self.typed.is_some_and(|typed| self.attempt_since > typed.seen)
    }

    pub fn shows(&self, marking: &Numbered) -> bool {
        self.shown.is_some_and(|shown| shown.number == marking.number)
    }

    /// Their newest marking, if it is not the one that is shown.
    pub fn passed_over(&self) -> Option<Numbered<'a>> {
        self.markings.last().copied().filter(|newest| !self.shows(newest))
    }

    pub fn status(&self) -> &'static str {
        match self.assessment() {
            _ if self.has_newer_work() => "set by hand before newer work",
            _ if self.typed.is_some() => BY_HAND,
            Some(assessment) => assessment.status.words(),
            None if self.waits_in.is_some() => "not marked yet",
            None if self.is_in_doubt => "not matched",
            None => "nothing handed in",
        }
    }
}

impl Numbered<'_> {
    /// The path of its report, from the top of the results.
    pub fn report_file(&self) -> String {
        format!("{}/{REPORT}", record_folder(self.number))
    }
}

/// The markings of the latest attempt, by the site's order. Where the site gives none, the latest
/// is the last that we met: marking an old download again does not make its attempts new.
fn latest_attempt<'a>(markings: &[Numbered<'a>]) -> Vec<Numbered<'a>> {
    let last = |attempt: &[Numbered<'a>]| &attempt[attempt.len() - 1].marking.attempt;
    let mut attempts: Vec<Vec<Numbered>> = Vec::new();
    for &new in markings {
        match attempts.iter_mut().find(|known| is_same_attempt(last(known), &new.marking.attempt)) {
            Some(known) => known.push(new),
            None => attempts.push(vec![new]),
        }
    }
    // A report that was uploaded after the code does not take its place.
    let is_work =
        |it: &Numbered| it.marking.attempt.work != Work::None || it.marking.assessment.ran();
    if markings.iter().any(is_work) {
        attempts.retain(|attempt| attempt.iter().any(is_work));
    }
    let highest = attempts.iter().map(|attempt| last(attempt).order).max().flatten();
    attempts.retain(|attempt| [None, highest].contains(&last(attempt).order));
    attempts.pop().unwrap_or_default()
}

fn is_same_attempt(earlier: &Attempt, later: &Attempt) -> bool {
    match (earlier.order, later.order) {
        (Some(earlier), Some(later)) => earlier == later,
        // It may be the same, so a failure now must not cost the mark from an earlier format.
        _ if earlier.work == Work::Unknown => later.work != Work::None,
        (None, None) => earlier.work == later.work,
        _ => false,
    }
}

/// No figure is an empty cell, and never a 0.
pub fn figure(number: Option<impl ToString>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}
