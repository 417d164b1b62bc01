//! Gathers what one student uploaded to a site: their latest attempt, under the files' own names.

use std::fs;
use std::path::{Path, PathBuf};

use bstr::ByteSlice;
use lexcore::toolkit::harmless;
use lexgrade_run::file_kind::is_document;

use super::site::{Label, Site, without_upload_number};
use crate::hand_in::HandIn;
use crate::hand_in::archive::is_archive;

pub struct Upload<'a> {
    pub path: &'a Path,
    pub label: Label<'a>,
}

/// It has no parts if the student only typed an answer.
pub fn gather(mut uploads: Vec<Upload>) -> HandIn {
    let mut hand_in = HandIn::default();
    uploads.retain(|upload| !upload.label.is_typed);
    // The latest comes first, and so takes a name that two uploads share.
    uploads.sort_by_key(|upload| std::cmp::Reverse(upload.label.order));

    let is_one_attempt =
        |a: &Upload, b: &Upload| a.label.site != Site::D2l || a.label.order == b.label.order;
    let attempts: Vec<_> = uploads.chunk_by(is_one_attempt).collect();
    if attempts.len() > 1 {
        hand_in.notes.push(format!("The latest of {} attempts was marked.", attempts.len()));
    }
    let latest = attempts.first().copied().unwrap_or_default();
    for upload in latest {
        let (given, own) = (upload.label.file, own_name(upload, latest));
        let [shown, shown_own] = [given, &own].map(|name| harmless(name.as_bytes()));
        if hand_in.parts.iter().any(|(_, taken)| *taken == Path::new(&own)) {
            hand_in.notes.push(format!("An earlier upload of {shown_own} was left out."));
            continue;
        } else if own != given {
            hand_in.notes.push(format!("{shown} was given back its name, {shown_own}."));
        }
        hand_in.parts.push((upload.path.into(), PathBuf::from(own)));
    }
    hand_in
}

/// `part-1.c` may be the student's own name for it. Then their makefile, say, mentions `part-1`.
fn own_name(upload: &Upload, all: &[Upload]) -> String {
    const LARGEST_SOURCE: u64 = 1 << 20;
    let given = upload.label.file;
    let stem = Path::new(given).with_extension("");
    let mentions_it = |other: &Upload| {
        other.path != upload.path
            && !is_document(other.label.file.as_ref())
            && !is_archive(other.path)
            && other.path.metadata().is_ok_and(|it| it.is_file() && it.len() <= LARGEST_SOURCE)
            && fs::read(other.path)
                .is_ok_and(|it| it.contains_str(stem.as_os_str().as_encoded_bytes()))
    };
    let plain = without_upload_number(given).filter(|_| upload.label.site == Site::Canvas);
    plain.filter(|_| !all.iter().any(mentions_it)).unwrap_or_else(|| given.into())
}
