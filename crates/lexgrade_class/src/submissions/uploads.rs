//! Gathers what one student uploaded into a submission: their latest attempt that holds work.

use std::cmp::Reverse;
use std::path::Path;

use lexcore::toolkit::harmless;
use lexgrade_run::file_kind::{is_clutter, is_document};
use walkdir::WalkDir;

use super::builds::HandIn;
use super::sites::Upload;
use crate::digest;
use crate::records::{Attempt, Work};
use crate::student::Student;

pub struct Submission {
    pub student: Student,
    pub attempt: Attempt,
    /// It has no parts if the student only typed an answer.
    pub hand_in: HandIn,
}

impl Submission {
    /// `uploads` are not empty. Of two in one attempt that have the same name, the first is kept.
    pub fn of(mut uploads: Vec<Upload>) -> Self {
        uploads.sort_by_key(|upload| Reverse(upload.order));
        let attempts: Vec<_> = uploads.chunk_by(|a, b| a.order == b.order).collect();
        let with_work = attempts.iter().position(|attempt| attempt.iter().any(holds_work));
        let (chosen, later) = (attempts[with_work.unwrap_or(0)], with_work.unwrap_or(0));
        let first = chosen.iter().find(|upload| upload.is_file).unwrap_or(&chosen[0]);

        let mut hand_in = HandIn::default();
        if let count @ 2.. = attempts.len() {
            let why = if later == 0 { "it is the latest" } else { "no later one holds code" };
            hand_in.notes.push(format!("Of {count} attempts, {} was marked: {why}.", first.when));
        }
        for Upload { entry, file, note, .. } in chosen.iter().filter(|upload| upload.is_file) {
            if hand_in.parts.iter().any(|(_, taken)| taken == Path::new(file)) {
                let name = if file.is_empty() { entry.shown() } else { harmless(file.as_bytes()) };
                hand_in.notes.push(format!("An earlier upload of {name} was left out."));
            } else {
                hand_in.parts.push((entry.path.clone(), file.into()));
                hand_in.notes.extend(note.clone());
            }
        }

        let parts = hand_in.parts.iter().map(|(path, name)| (&**path, &**name));
        let digest = with_work.and_then(|_| digest::of_files(parts).ok());
        let attempt = Attempt {
            entry: first.entry.shown(),
            order: first.order,
            when: first.when.clone(),
            is_late: first.is_late,
            work: digest.map_or(Work::None, Work::Digest),
        };
        Self { student: first.student.clone(), attempt, hand_in }
    }
}

/// A report is no work to mark.
fn holds_work(upload: &Upload) -> bool {
    let walk = WalkDir::new(&upload.entry.path).min_depth(1).into_iter();
    let mut inside = walk.filter_entry(|entry| !is_clutter(entry.path())).flatten();
    upload.is_file
        && match upload.entry.is_folder {
            true => inside.any(|entry| !entry.file_type().is_dir() && !is_document(entry.path())),
            false => !is_document(upload.file.as_ref()),
        }
}
