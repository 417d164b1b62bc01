//! Gradescope: folders `submission_ID`, and a file that says who handed in each.

use std::collections::HashMap;
use std::fs;

use anyhow::{Context, Result, ensure};
use bstr::ByteSlice;
use yaml_rust2::{Yaml, YamlLoader};

use super::upload::{DownloadEntry, Upload};
use crate::student::{Site, Student, is_number};

pub const METADATA: &str = "submission_metadata.yml";

/// `assignment_4711_export`, the one folder in the download.
pub fn is_export(name: &str) -> bool {
    name.strip_prefix("assignment_")
        .and_then(|it| it.strip_suffix("_export"))
        .is_some_and(is_number)
}

pub fn fits(entry: &DownloadEntry) -> bool {
    entry.is_folder && submission_id(&entry.name).is_some()
}

/// It is greater for a later submission.
fn submission_id(folder: &str) -> Option<u64> {
    folder.strip_prefix("submission_").filter(|id| is_number(id))?.parse().ok()
}

/// A group's folder gives an upload for each member.
pub fn read<'a>(entries: &[&'a DownloadEntry]) -> Result<Vec<Upload<'a>>> {
    let file = entries.first().and_then(|entry| Some(entry.path.parent()?.join(METADATA)));
    let metadata = match file.filter(|file| file.exists()) {
        Some(file) => parse(&fs::read(file)?).with_context(|| format!("cannot read {METADATA}"))?,
        None => Yaml::Null,
    };
    let mut uploads = Vec::new();
    for entry in entries {
        let submitters = metadata[entry.name.as_str()][":submitters"].as_vec();
        let mut students: Vec<_> = submitters.into_iter().flatten().filter_map(student).collect();
        if students.is_empty() {
            students.push(Student::new(Site::Gradescope, &entry.name, None));
        }
        uploads.extend(students.into_iter().map(|student| Upload {
            order: submission_id(&entry.name),
            when: entry.shown(),
            ..Upload::new(entry, student, "")
        }));
    }
    ensure_ids_differ(&uploads)?;
    Ok(uploads)
}

fn parse(bytes: &[u8]) -> Result<Yaml> {
    let documents = YamlLoader::load_from_str(bytes.to_str_lossy().trim_start_matches('\u{FEFF}'))?;
    Ok(documents.into_iter().next().unwrap_or(Yaml::Null))
}

fn student(submitter: &Yaml) -> Option<Student> {
    let [name, sid, email] = [":name", ":sid", ":email"].map(|key| match &submitter[key] {
        Yaml::String(text) | Yaml::Real(text) => text.trim().into(),
        Yaml::Integer(number) => number.to_string(),
        _ => String::new(),
    });
    let id = [&sid, &email, &name].into_iter().find(|id| !id.is_empty())?;
    let name = if name.is_empty() { id } else { &name };
    Some(Student::new(Site::Gradescope, name, Some(id)).with_other_ids([&*sid, &*email]))
}

/// Gradescope lets students type their own student number, so two may have the same.
fn ensure_ids_differ(uploads: &[Upload]) -> Result<()> {
    let mut seen = HashMap::new();
    for Upload { student, .. } in uploads {
        let first: &Student = seen.entry(&student.key).or_insert(student);
        ensure!(
            first.other_ids == student.other_ids || first.name == student.name,
            "{first} and {student} have the same id\nCorrect a :sid: in {METADATA}."
        );
    }
    Ok(())
}
