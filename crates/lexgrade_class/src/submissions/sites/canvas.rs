//! Canvas: `NAME_USERID_FILEID_FILE` or `NAME_USERID_text.html`, perhaps with `LATE` after NAME.
//! Anonymous work has `anon_ID` or `LATE_anon_ID` in place of `NAME_USERID`.

use std::collections::{BTreeSet, HashMap, HashSet};

use anyhow::{Result, bail};

use super::canvas_names::{restore_names, without_upload_number};
use super::upload::{DownloadEntry, Upload};
use crate::records::Marking;
use crate::student::{Site, Student, is_number};
use crate::submissions::archive::is_archive;

/// One way to split an entry's name into its parts.
#[derive(Clone, Debug)]
struct CanvasName<'a> {
    name: String,
    id: &'a str,
    is_late: bool,
    /// `None` for a typed answer.
    file_id: Option<u64>,
    file: &'a str,
}

pub fn fits(entry: &DownloadEntry) -> bool {
    !entry.is_folder && !readings(&entry.name).is_empty()
}

/// A download holds one attempt of each student. `commands` are the build and the lexer's command.
pub fn read<'a>(entries: &[&'a DownloadEntry], commands: &str) -> Result<Vec<Upload<'a>>> {
    let all: Vec<_> = entries.iter().map(|entry| readings(&entry.name)).collect();
    let certain: Vec<_> = all.iter().filter(|readings| readings.len() == 1).flatten().collect();
    let mut by_student = HashMap::<_, Vec<_>>::new();
    for (entry, readings) in entries.iter().zip(&all) {
        let reading = likeliest(entry, readings, &certain)?;
        by_student.entry(reading.id).or_default().push((*entry, reading));
    }

    let mut uploads = Vec::new();
    for mut files in by_student.into_values() {
        // The latest comes first, and so takes a name that two files share.
        files.sort_by_key(|(_, reading)| std::cmp::Reverse(reading.file_id));
        let CanvasName { name, id, is_late, file_id: order, .. } = files[0].1;
        let upload = |(entry, reading): &(&'a DownloadEntry, &CanvasName)| Upload {
            order: *order,
            when: order.map(|id| format!("file {id}")).unwrap_or_default(),
            is_late: *is_late,
            is_file: reading.file_id.is_some(),
            ..Upload::new(entry, Student::new(Site::Canvas, name, Some(id)), reading.file)
        };
        let mut attempt: Vec<_> = files.iter().map(upload).collect();
        restore_names(&mut attempt, commands);
        uploads.extend(attempt);
    }
    Ok(uploads)
}

/// Canvas's form is so loose that other names fit it by chance: `lab_1_20231234_lexer.zip` would be
/// a file of the student `lab`. Gives two entries that may belong to two students, if there are any.
pub fn doubt(entries: &[&DownloadEntry], earlier: &[&Marking]) -> Option<[String; 2]> {
    let read: Vec<_> =
        entries.iter().filter_map(|it| Some((it, readings(&it.name).pop()?))).collect();
    let is_one_name = read.iter().map(|(_, it)| &it.name).collect::<HashSet<_>>().len() == 1;
    let own_name = |file: &str| without_upload_number(file).unwrap_or(file.into());
    for (at, (entry, ours)) in read.iter().enumerate() {
        // Canvas numbers a name that is used twice, and one student seldom uploads two archives.
        let is_unlikely = |(other, theirs): &&(&&DownloadEntry, CanvasName)| {
            let are_archives = || is_archive(&entry.path) && is_archive(&other.path);
            (&ours.name, ours.id) == (&theirs.name, theirs.id)
                && (ours.file == theirs.file
                    || is_one_name
                        && own_name(ours.file) != own_name(theirs.file)
                        && are_archives())
        };
        if let Some((other, _)) = read[at + 1..].iter().find(is_unlikely) {
            return Some([entry.shown(), other.shown()]);
        }
    }
    // Such names were marked as students' own before.
    let folders = earlier.iter().filter(|marking| marking.student.site == Some(Site::Folders));
    folders.map(|marking| &marking.attempt.entry).find_map(|folder| {
        let theirs = readings(folder).pop()?;
        let (entry, _) =
            read.iter().find(|(_, it)| (&it.name, it.id) == (&theirs.name, theirs.id))?;
        Some([folder.clone(), entry.shown()])
    })
}

/// There are two if a group's NAME may end in a number, as in `team_2_41_9001_lexer.c`.
fn readings(entry: &str) -> Vec<CanvasName<'_>> {
    const LONGEST_GROUP_NUMBER: usize = 3;
    if let Some(reading) = anonymous(entry) {
        return vec![reading];
    }
    // NAME may hold `_` itself, so each one is tried as its end.
    let mut ends = entry.match_indices('_').map(|(at, _)| at);
    let split_at = |at: usize| named(&entry[..at], &entry[at + 1..]);
    let Some(first) = ends.find_map(split_at) else { return Vec::new() };
    let may_be_group = !first.is_late && first.id.len() <= LONGEST_GROUP_NUMBER;
    let as_group = ends.next().and_then(split_at).filter(|_| may_be_group);
    as_group.into_iter().chain([first]).collect()
}

fn anonymous(entry: &str) -> Option<CanvasName<'_>> {
    let (is_late, rest) = without_late(entry);
    let reading = after_name(rest.strip_prefix("anon_")?)?;
    let name = format!("anon_{}", reading.id);
    Some(CanvasName { name, is_late: is_late || reading.is_late, ..reading })
}

fn named<'a>(name: &str, rest: &'a str) -> Option<CanvasName<'a>> {
    let is_name = !name.is_empty() && !name.contains(['.', ' ']);
    let reading = after_name(rest).filter(|reading| is_name && is_id(reading.id))?;
    Some(CanvasName { name: name.into(), ..reading })
}

/// `ID_FILEID_FILE` or `ID_text.html`, perhaps after `LATE_`.
fn after_name(text: &str) -> Option<CanvasName<'_>> {
    let (is_late, text) = without_late(text);
    let (id, rest) = text.split_once('_')?;
    let typed = CanvasName { name: String::new(), id, is_late, file_id: None, file: rest };
    if ["text.html", "link.html"].contains(&rest) {
        return Some(typed);
    }
    let (file_id, file) = rest.split_once('_').filter(|(file_id, _)| is_id(file_id))?;
    // As in `grades_2026_11_15.csv`.
    let is_date = id.len() == 4 && id.starts_with("20") && file_id.len() == 2 && file_id <= "12";
    let reading = CanvasName { file_id: Some(file_id.parse().ok()?), file, ..typed };
    (!is_date && !["", ".", ".."].contains(&file)).then_some(reading)
}

fn without_late(text: &str) -> (bool, &str) {
    match text.split_once('_') {
        Some(("LATE" | "late", rest)) => (true, rest),
        _ => (false, text),
    }
}

/// The reading whose two ids have about as many digits as those of the names that are `certain`.
fn likeliest<'a, 'b>(
    entry: &DownloadEntry,
    readings: &'a [CanvasName<'b>],
    certain: &[&CanvasName],
) -> Result<&'a CanvasName<'b>> {
    const USUAL_DIGITS: (usize, usize) = (5, 7);
    let [first, second] = readings else { return Ok(&readings[0]) };
    let digits = |it: &CanvasName| (it.id.len(), it.file_id.map(|id| id.to_string().len()));
    let mut models: BTreeSet<_> =
        certain.iter().map(|it| digits(it)).filter_map(|(id, file)| Some((id, file?))).collect();
    if models.is_empty() {
        models.insert(USUAL_DIGITS);
    }
    let oddness = |reading: &CanvasName| {
        let is_known = certain.iter().any(|it| (&it.name, it.id) == (&reading.name, reading.id));
        let (id, file) = digits(reading);
        let distance = |model: &(usize, usize)| {
            id.abs_diff(model.0) + file.map_or(0, |file| file.abs_diff(model.1))
        };
        (!is_known, models.iter().map(distance).min())
    };
    match oddness(first).cmp(&oddness(second)) {
        std::cmp::Ordering::Less => Ok(first),
        std::cmp::Ordering::Greater => Ok(second),
        std::cmp::Ordering::Equal => bail!(
            "cannot tell whether {} is from the student with id {} or {}\n\
             In its name, change the _ that does not stand beside an id to a -.",
            entry.shown(),
            first.id,
            second.id
        ),
    }
}

fn is_id(text: &str) -> bool {
    is_number(text) && !text.starts_with('0')
}
