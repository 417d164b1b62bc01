//! Knows again the students whom the records have met, and gives each student a folder of their own.

use std::collections::{BTreeMap, HashMap};
use std::str::FromStr;

use anyhow::{Context, Error, Result, bail, ensure};
use lexcore::toolkit::harmless;
use lexgrade_run::visible;

use super::names::is_reserved;
use super::record::{Change, Record, Stored, markings};
use crate::student::{Likeness, Site, Student};

/// `--id NAME=ID`: whose work a folder that was named by hand is.
#[derive(Clone)]
pub struct GivenId {
    name: String,
    id: String,
}

/// Where a submission's marking will go.
pub struct Seat {
    pub student: Student,
    pub folder: String,
    /// Whom we took it to be from, if no id of theirs said so.
    pub note: Option<String>,
}

/// A seat for each of the `arrivals`. It is an error if one of them might be either of two
/// students, or two of them the same one. `is_in_use` tells which names no folder can have.
pub fn enrol(
    arrivals: &[&Student],
    records: &[Stored],
    given: &[GivenId],
    is_in_use: impl Fn(&str) -> bool,
) -> Result<Vec<Seat>> {
    let mut known = known_students(records);
    let mut students: Vec<_> = arrivals.iter().map(|&it| it.clone()).collect();
    given.iter().try_for_each(|given| given.apply(&mut students, &mut known))?;

    // Those with an id go first: a folder beside the site's files may be named after one of them.
    let mut order: Vec<_> = (0..students.len()).collect();
    order.sort_by_key(|&at| students[at].id.is_none());
    let (mut notes, mut taken) = (vec![None; students.len()], HashMap::new());
    let earlier = known.len();
    for at in order {
        let others = if students[at].id.is_some() { &known[..earlier] } else { &known[..] };
        match recognise(&students[at], others)? {
            Some((student, likeness)) => {
                let note = format!("{} is taken to be {student}", arrivals[at].label);
                notes[at] = (likeness != Likeness::Id).then_some(note);
                students[at] = student;
            }
            None => known.push(students[at].clone()),
        }
        if let Some(other) = taken.insert(students[at].key.clone(), arrivals[at]) {
            bail!(
                "{other} and {} both seem to be one student\nIf they are, mark one at a time, the \
                 latest last. If not, say whose the folder is, with --id NAME=ID.",
                arrivals[at]
            );
        }
    }

    let folders = name_apart(&mut students, records, is_in_use);
    let seats = students.into_iter().zip(folders).zip(notes);
    Ok(seats.map(|((student, folder), note)| Seat { student, folder, note }).collect())
}

/// Each as the latest record has them.
fn known_students(records: &[Stored]) -> Vec<Student> {
    let mut known = BTreeMap::new();
    for Stored { record, .. } in records {
        match record {
            Record::Marking(marking) => _ = known.insert(&marking.student.key, &marking.student),
            Record::Edit { student, change: Change::RemoveRow } => _ = known.remove(&student.key),
            Record::Edit { student, .. } => _ = known.entry(&student.key).or_insert(student),
            Record::Run(run) => {
                run.students.iter().for_each(|it| _ = known.entry(&it.key).or_insert(it))
            }
            Record::Gradebook { .. } => {}
        }
    }
    known.into_values().cloned().collect()
}

/// The one of the `known` that `arrival` is, with the fuller of the two descriptions.
fn recognise(arrival: &Student, known: &[Student]) -> Result<Option<(Student, Likeness)>> {
    let (found, Some(likeness)) = arrival.find_among(known) else { return Ok(None) };
    let [at] = found[..] else {
        let candidates = visible::list(found.iter().map(|&at| known[at].to_string()));
        bail!(
            "cannot tell who {arrival} is, of {candidates}\nSay which with --id NAME=ID, or remove a row in marks.csv."
        );
    };
    let (known, has_handed_in) = (&known[at], !known[at].label.is_empty());
    // The attempts of two sites cannot be put in order.
    ensure!(
        likeness == Likeness::Id || !has_handed_in || arrival.id.is_none() || known.id.is_none(),
        "{arrival} may be {known}, who is from another site\nGive each site an --out of its own."
    );
    let student = match arrival.site {
        None | Some(Site::Folders) if has_handed_in => known.clone(),
        None | Some(Site::Folders) => Student { label: arrival.label.clone(), ..known.clone() },
        Some(_) => Student { key: known.key.clone(), ..arrival.clone() },
    };
    Ok(Some((student, likeness)))
}

/// Adds a number to each label that another student has, or has ever had. Gives their folders,
/// which differ even on a disk that ignores case.
fn name_apart(
    students: &mut [Student],
    records: &[Stored],
    is_in_use: impl Fn(&str) -> bool,
) -> Vec<String> {
    let (mut labels, mut folders) = (HashMap::new(), HashMap::new());
    for marking in markings(records) {
        labels.insert(marking.student.label.clone(), marking.student.key.clone());
        folders.insert(folder_key(&marking.folder), marking.student.key.clone());
    }
    let seat = |Student { key, label, .. }: &mut Student| {
        // A site's name for a student can be anything, such as `..`.
        let own = label.trim_start_matches('.').replace(['/', '\\'], "_");
        let own = if own.is_empty() { "unnamed".into() } else { own };
        *label = numbered(&own, |name| labels.entry(name.into()).or_insert(key.clone()) == key);
        numbered(label, |name| {
            let is_free = !is_reserved(name) && !is_in_use(name);
            is_free && folders.entry(folder_key(name)).or_insert(key.clone()) == key
        })
    };
    students.iter_mut().map(seat).collect()
}

/// Most disks of Windows and of a Mac take `Ann` and `ann` for one name.
fn folder_key(name: &str) -> String {
    if cfg!(target_os = "linux") { name.into() } else { name.to_lowercase() }
}

/// The first of `ann`, `ann (2)` and so on that can be claimed.
fn numbered(name: &str, mut claim: impl FnMut(&str) -> bool) -> String {
    let names = [name.into()].into_iter().chain((2..).map(|number| format!("{name} ({number})")));
    { names }.find(|name: &String| claim(name)).expect("the numbers have no end")
}

impl GivenId {
    fn apply(&self, arrivals: &mut [Student], known: &mut [Student]) -> Result<()> {
        let is_meant = |student: &&mut Student| student.id.is_none() && student.name == self.name;
        let mut is_used = known.iter().any(|student| student.id.as_ref() == Some(&self.id));
        for arrival in arrivals.iter_mut().filter(is_meant) {
            arrival.key = format!("id {}", self.id);
        }
        for student in arrivals.iter_mut().chain(known).filter(is_meant) {
            (student.site, student.id) = (None, Some(self.id.clone()));
            student.other_ids.push(self.id.clone());
            is_used = true;
        }
        ensure!(is_used, "--id names {}, but no folder or archive is called that", self.name);
        Ok(())
    }
}

impl FromStr for GivenId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parts = text.rsplit_once('=').filter(|(name, id)| !name.is_empty() && !id.is_empty());
        let (name, id) = parts.context("write it as NAME=ID")?;
        Ok(Self { name: harmless(name.as_bytes()), id: harmless(id.as_bytes()) })
    }
}
