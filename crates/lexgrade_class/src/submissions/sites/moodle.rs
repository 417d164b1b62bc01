//! Moodle: `Full Name_ID_assignsubmission_file`, and then perhaps `_` or `_FILE`.

use super::upload::{DownloadEntry, Upload};
use crate::student::{Site, Student, is_number};

pub fn read(entry: &DownloadEntry) -> Option<Upload<'_>> {
    let (owner, rest) = entry.name.split_once("_assignsubmission_")?;
    let student = match owner.rsplit_once('_').filter(|(_, id)| is_number(id)) {
        Some((name, id)) => Student::new(Site::Moodle, name, Some(id)),
        // The default group has no id.
        None => Student::new(Site::Moodle, owner, None),
    };
    let (kind, file) = rest.split_once('_').unwrap_or((rest, ""));
    let upload = Upload { is_file: kind == "file", ..Upload::new(entry, student, file) };
    entry.can_be_called(file).then_some(upload)
}
