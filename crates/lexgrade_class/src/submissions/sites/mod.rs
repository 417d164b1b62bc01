//! How the course sites name the entries of a download. The site is decided once, for all of them.

mod blackboard;
mod canvas;
mod canvas_names;
mod d2l;
mod gradescope;
mod moodle;
mod upload;

use anyhow::{Result, bail};

use crate::records::Marking;
use crate::student::{Site, Student};
pub use gradescope::is_export;
pub use upload::{DownloadEntry, Upload};

/// The most specific form comes first: a name of Blackboard's often fits Canvas's form too.
const SITES: [Site; 5] =
    [Site::Blackboard, Site::Moodle, Site::D2l, Site::Gradescope, Site::Canvas];

pub fn fits(site: Site, entry: &DownloadEntry) -> bool {
    match site {
        Site::Blackboard => blackboard::fits(entry),
        Site::Moodle => moodle::read(entry).is_some(),
        Site::D2l => d2l::read(entry).is_some(),
        Site::Gradescope => gradescope::fits(entry),
        Site::Canvas => canvas::fits(entry),
        Site::Folders => false,
    }
}

/// The most specific form that its name fits.
pub fn form_of(entry: &DownloadEntry) -> Option<Site> {
    SITES.into_iter().find(|&site| fits(site, entry))
}

/// The student and the order of the attempt, if a site gave a folder this name.
pub fn read_folder_name(name: &str) -> Option<(Student, Option<u64>)> {
    let entry = DownloadEntry { name: name.into(), path: Default::default(), is_folder: true };
    let upload = read(form_of(&entry)?, &[&entry], &[], "").ok()?.pop()?;
    Some((upload.student, upload.order))
}

/// What D2L and Gradescope put beside the submissions.
pub fn is_index(name: &str) -> bool {
    ["index.html", gradescope::METADATA].contains(&name)
}

/// The site whose form most of the names have. It is an error if the rest leave room for doubt.
pub fn guess(entries: &[DownloadEntry], earlier: &[&Marking]) -> Result<Site> {
    let forms: Vec<_> = entries.iter().filter_map(|it| Some((it, form_of(it)?))).collect();
    let count = |site: &Site| forms.iter().filter(|(_, form)| form == site).count();
    let commonest = SITES.into_iter().rev().max_by_key(count).filter(|site| count(site) > 0);
    let Some(site) = commonest else { return Ok(Site::Folders) };

    if let Some((entry, other)) = forms.iter().find(|(entry, _)| !fits(site, entry)) {
        let (name, option) = (entry.shown(), site.to_string().to_lowercase());
        bail!(
            "the download seems to be from {site}, but {name} is named as by {other}\n\
             Give --site {option} to leave out what does not fit."
        );
    }
    let named: Vec<_> = forms.into_iter().map(|(entry, _)| entry).collect();
    if site == Site::Canvas
        && let Some([first, second]) = canvas::doubt(&named, earlier)
    {
        bail!(
            "cannot tell whether {first} and {second} are one student's files or two students'\n\
             Give --site canvas if Canvas named them, or --site folders if each is a student's."
        );
    }
    Ok(site)
}

/// What the names tell, of `entries` that all fit the site's form. `commands` are the build and the
/// lexer's command.
pub fn read<'a>(
    site: Site,
    entries: &[&'a DownloadEntry],
    earlier: &[&Marking],
    commands: &str,
) -> Result<Vec<Upload<'a>>> {
    match site {
        Site::Blackboard => Ok(blackboard::read(entries, earlier)),
        Site::Moodle => Ok(entries.iter().filter_map(|entry| moodle::read(entry)).collect()),
        Site::D2l => {
            let uploads: Vec<_> = entries.iter().filter_map(|entry| d2l::read(entry)).collect();
            d2l::ensure_in_order(&uploads).map(|()| uploads)
        }
        Site::Gradescope => gradescope::read(entries),
        Site::Canvas => canvas::read(entries, commands),
        Site::Folders => Ok(Vec::new()),
    }
}
