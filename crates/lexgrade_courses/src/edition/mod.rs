//! Another year's edition of a course, which has renamed a label or the extension of its inputs.

mod labels;

use std::borrow::Cow;

use anyhow::{Result, bail, ensure};
use labels::Labels;

use crate::courses::Course;
use crate::spec::course_spec::CourseSpec;

/// How an edition differs from the handout. The default is the handout's own edition.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::Args))]
pub struct Edition {
    /// Your edition of the course prints THEIRS for our label OURS, as in EOF=END; may be repeated
    #[cfg_attr(feature = "clap", arg(long = "label", value_name = "OURS=THEIRS", value_parser = renaming))]
    pub labels: Vec<Renaming>,
    /// The extension of an input in your edition of the course, such as dream
    #[cfg_attr(feature = "clap", arg(long, value_name = "EXT", value_parser = extension))]
    pub extension: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renaming {
    pub ours: String,
    pub theirs: String,
}

impl Edition {
    /// Fails unless each renamed label is the course's, and every label can still be told apart.
    pub fn check(&self, spec: &CourseSpec) -> Result<()> {
        let (program, known) = (spec.program, Labels::of(spec).names);
        for (number, Renaming { ours, theirs }) in self.labels.iter().enumerate() {
            ensure!(
                known.contains(&ours.as_str()),
                "--label: {program} has no label '{ours}'. Ours goes before the =, and is one of: {}",
                known.join(", ")
            );
            ensure!(
                self.labels[..number].iter().all(|it| it.ours != *ours || it.theirs == *theirs),
                "--label: '{ours}' is given two new names"
            );
            let is_rival = |other: &&&str| *other != ours && self.their_label(other) == theirs;
            if let Some(other) = known.iter().find(is_rival) {
                bail!("--label: '{theirs}' would stand for both '{ours}' and '{other}'");
            }
        }
        Ok(())
    }

    pub fn extension<'a>(&'a self, spec: &CourseSpec) -> &'a str {
        self.extension.as_deref().unwrap_or(spec.extension)
    }

    /// What takes the place of an input's extension in the name of its listing.
    pub fn listing_extension(&self, spec: &CourseSpec) -> String {
        spec.listing_extension.replace(spec.extension, self.extension(spec))
    }

    /// A listing of `input`, or some of its lines, with the edition's labels in place of ours.
    pub fn to_theirs<'a>(
        &self,
        spec: &CourseSpec,
        input: &[u8],
        listing: &'a [u8],
    ) -> Cow<'a, [u8]> {
        labels::swap(spec, input, listing, &self.swaps())
    }

    /// Undoes [`Self::to_theirs`].
    pub fn to_ours<'a>(&self, spec: &CourseSpec, input: &[u8], listing: &'a [u8]) -> Cow<'a, [u8]> {
        let swaps: Vec<_> = self.swaps().into_iter().map(|(ours, theirs)| (theirs, ours)).collect();
        labels::swap(spec, input, listing, &swaps)
    }

    /// The `--label` that would turn our line into theirs. Both are given in our labels.
    pub fn renaming_between(
        &self,
        spec: &CourseSpec,
        ours: &[u8],
        theirs: &[u8],
    ) -> Option<Renaming> {
        let (labels, theirs) = (Labels::of(spec), self.to_theirs(spec, b"", theirs));
        let [our_start, our_label, our_end] = labels.split(ours.trim_ascii())?;
        let [their_start, their_label, their_end] = labels.split(theirs.trim_ascii())?;
        let [ours, theirs] = [our_label, their_label].map(String::from_utf8_lossy);
        let is_renamed = (our_start, our_end) == (their_start, their_end)
            && labels.names.contains(&&*ours)
            && !labels.names.contains(&&*theirs);
        renaming(&format!("{ours}={theirs}")).ok().filter(|_| is_renamed)
    }

    fn their_label<'a>(&'a self, ours: &'a str) -> &'a str {
        self.labels.iter().find(|it| it.ours == ours).map_or(ours, |it| &it.theirs)
    }

    /// The labels trade places: `EOF=END` also turns END into EOF. So a lexer that still prints EOF
    /// is as wrong in our labels as it is in theirs, and a listing comes back as it was printed.
    fn swaps(&self) -> Vec<(&str, &str)> {
        let renamed = self.labels.iter().map(|it| (it.ours.as_str(), it.theirs.as_str()));
        let is_new = |theirs: &&str| renamed.clone().all(|(ours, _)| ours != *theirs);
        let is_freed = |ours: &&str| renamed.clone().all(|(_, theirs)| theirs != *ours);
        let mut new: Vec<_> = renamed.clone().map(|(_, theirs)| theirs).filter(is_new).collect();
        let mut freed: Vec<_> = renamed.clone().map(|(ours, _)| ours).filter(is_freed).collect();
        for labels in [&mut new, &mut freed] {
            labels.sort_unstable();
            labels.dedup();
        }
        renamed.chain(new.into_iter().zip(freed)).collect()
    }
}

/// Reads `OURS=THEIRS`.
pub fn renaming(text: &str) -> Result<Renaming> {
    // The `$` of spike1's labels is not part of the name, so that a shell needs no quotes.
    let name = |side: &str| side.trim().trim_start_matches('$').to_string();
    let Some((ours, theirs)) = text.split_once('=') else {
        bail!("write our label, then =, then yours, as in EOF=END");
    };
    let (ours, theirs) = (name(ours), name(theirs));
    ensure!(
        theirs.starts_with(char::is_alphabetic)
            && theirs.chars().all(|c| c.is_alphanumeric() || " _-.".contains(c)),
        "your label must begin with a letter, and hold only letters, digits, spaces and _ - ."
    );
    Ok(Renaming { ours, theirs })
}

/// Reads the value of `--extension`.
pub fn extension(text: &str) -> Result<String> {
    let extension = text.strip_prefix('.').unwrap_or(text);
    ensure!(
        (1..=32).contains(&extension.len())
            && extension.chars().all(|c| c.is_ascii_alphanumeric() || "_-+".contains(c)),
        "an extension is 1 to 32 letters, digits and _ - +, as in dream"
    );
    let mut taken = Course::ALL.map(Course::listing_extension).into_iter().chain(["args"]);
    ensure!(
        !taken.any(|it| it.eq_ignore_ascii_case(extension)),
        "it is kept for a test's listing or options"
    );
    Ok(extension.into())
}

#[cfg(test)]
mod tests;
