//! `--dry-run`: who would be marked, on which files, and what would be left out.

use std::fmt::{self, Display, Formatter};

use lexgrade_run::visible;

use super::plan::Plan;
use crate::student::Site;
use crate::submissions::Submission;
use crate::submissions::builds::{name_of, visible_entries};

pub struct DryRun<'a>(pub &'a Plan);

impl Display for DryRun<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Plan { download, roster, seats, gradebook, .. } = self.0;
        let name = visible::path(&download.name);
        match roster.site {
            Site::Folders => writeln!(f, "{name} has a folder or an archive for each student.\n")?,
            site => writeln!(f, "{name} is from {site}.\n")?,
        }
        let students: Vec<_> = seats.iter().map(|seat| &seat.student).collect();
        let places = gradebook.as_ref().map(|(gradebook, _)| gradebook.places(&students));
        for (at, (submission, seat)) in roster.submissions.iter().zip(seats).enumerate() {
            let attempt = &submission.attempt;
            let late = if attempt.is_late { "late" } else { "" };
            let facts = [&seat.student.to_string(), &attempt.when, late];
            writeln!(
                f,
                "{}",
                Vec::from_iter(facts.into_iter().filter(|it| !it.is_empty())).join(", ")
            )?;
            writeln!(f, "    {}", files_of(submission))?;
            submission
                .hand_in
                .notes
                .iter()
                .chain(&seat.note)
                .try_for_each(|it| writeln!(f, "    {it}"))?;
            if places.as_ref().is_some_and(|places| places[at].lines().is_empty()) {
                writeln!(f, "    They match no row of the gradebook, or more than one.")?;
            }
        }
        writeln!(f)?;
        roster.left_out.iter().try_for_each(|line| writeln!(f, "{line}"))?;
        if let Some((gradebook, _)) = gradebook {
            writeln!(f, "The marks would go in the column '{}'.", gradebook.heading())?;
        }
        let (students, left_out) = (seats.len(), roster.left_out.len());
        writeln!(f, "{students} to mark, and {left_out} left out. Nothing was built or written.")
    }
}

/// What will lie at the top of its copy.
fn files_of(submission: &Submission) -> String {
    let mut names = Vec::new();
    for (path, name) in &submission.hand_in.parts {
        match name.as_os_str().is_empty() {
            true => names.extend(
                visible_entries(path).iter().flatten().map(|it| visible::path(name_of(it))),
            ),
            false => names.push(visible::path(name)),
        }
    }
    names.sort();
    if names.is_empty() { "(no files)".into() } else { names.join(", ") }
}
