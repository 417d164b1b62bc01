//! Blackboard: `ASSIGNMENT_USERNAME_attempt_2026-10-01-23-59-10_FILE`, and for each attempt a
//! receipt with `.txt` in place of `_FILE`.

use std::collections::{BTreeSet, HashMap};

use bstr::ByteSlice;
use lexgrade_run::file_kind::head;

use super::upload::{DownloadEntry, Upload};
use crate::records::Marking;
use crate::student::{Site, Student, is_number};

const ATTEMPT: &str = "_attempt_";

struct NameParts<'a> {
    /// `ASSIGNMENT_USERNAME`. Either part may hold `_`.
    owner: &'a str,
    time: &'a str,
    /// `None` for a receipt.
    file: Option<&'a str>,
}

pub fn fits(entry: &DownloadEntry) -> bool {
    NameParts::of(entry).is_some()
}

pub fn read<'a>(entries: &[&'a DownloadEntry], earlier: &[&Marking]) -> Vec<Upload<'a>> {
    let names: Vec<_> = entries.iter().filter_map(|&it| Some((it, NameParts::of(it)?))).collect();
    let receipts = names.iter().filter(|(_, name)| name.file.is_none());
    let by_receipt: HashMap<_, _> =
        receipts.filter_map(|(it, name)| Some((name.owner, receipt(it, name.owner)?))).collect();

    // `Lab_1_ann_lee` is split after an assignment that we know, or else after all that the names
    // have in common.
    let owners = by_receipt.iter().map(|(owner, student)| (*owner, student));
    let earlier = earlier.iter().filter_map(|marking| {
        Some((marking.attempt.entry.split_once(ATTEMPT)?.0, &marking.student))
    });
    let assignments: BTreeSet<_> = owners
        .chain(earlier)
        .filter_map(|(owner, it)| owner.strip_suffix(it.id.as_ref()?))
        .collect();
    let shared = shared_start(names.iter().map(|(_, name)| name.owner));
    let by_name = |owner: &str| {
        let known = assignments.iter().rev().find_map(|assignment| owner.strip_prefix(assignment));
        let username = known.unwrap_or(&owner[shared.len()..]);
        student(username, username)
    };

    let upload = |(entry, NameParts { owner, time, file }): &(&'a DownloadEntry, NameParts)| {
        let student = by_receipt.get(owner).cloned().unwrap_or_else(|| by_name(owner));
        Upload {
            order: time.replace('-', "").parse().ok(),
            when: time.to_string(),
            is_file: file.is_some(),
            ..Upload::new(entry, student, file.unwrap_or("receipt"))
        }
    };
    names.iter().map(upload).collect()
}

impl<'a> NameParts<'a> {
    fn of(entry: &'a DownloadEntry) -> Option<Self> {
        entry.name.match_indices(ATTEMPT).find_map(|(at, _)| {
            let (owner, rest) = (&entry.name[..at], &entry.name[at + ATTEMPT.len()..]);
            let (time, rest) = rest.split_at_checked("2026-10-01-23-59-10".len())?;
            let file = rest.strip_prefix('_').filter(|file| entry.can_be_called(file));
            let is_time = time.split('-').filter(|part| is_number(part)).count() == 6;
            let fits = is_time && owner.contains('_') && (file.is_some() || rest == ".txt");
            fits.then_some(Self { owner, time, file })
        })
    }
}

/// A receipt may begin `Name: Ann Lee (ann_lee)`. It is believed if its own name agrees.
fn receipt(entry: &DownloadEntry, owner: &str) -> Option<Student> {
    let start = head(&entry.path);
    let line = start.lines().next()?.to_str_lossy();
    let (name, username) = line.split_once(": ")?.1.strip_suffix(')')?.rsplit_once(" (")?;
    owner.strip_suffix(username)?.ends_with('_').then(|| student(name, username))
}

fn student(name: &str, username: &str) -> Student {
    let student = Student::new(Site::Blackboard, name, Some(username)).with_other_ids([username]);
    Student { label: student.any_id().into(), ..student }
}

/// The longest start that they all have, up to a `_`.
fn shared_start<'a>(mut owners: impl Iterator<Item = &'a str> + Clone) -> &'a str {
    let first = owners.next().unwrap_or_default();
    let mut starts = first.rmatch_indices('_').map(|(at, _)| &first[..=at]);
    starts.find(|start| owners.clone().all(|owner| owner.starts_with(start))).unwrap_or_default()
}
