//! One test as `generate` and `--save` write it, and as `conform` reads it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use bstr::ByteSlice;
use lexgrade_courses::edition::Edition;
use lexgrade_courses::spec::CourseSpec;
use lexgrade_run::visible;

use crate::scratch::Scratch;

/// The name and content of each.
pub type Files = Vec<(String, Vec<u8>)>;

/// The input, its listing, our program's options if it needs any, and the files that it names.
/// The listing is that of the input named bare, from its own folder.
pub fn test_files(spec: &CourseSpec, edition: &Edition, stem: &str, input: &[u8]) -> Result<Files> {
    let name = format!("{stem}.{}", edition.extension(spec));
    let mut files = vec![(name.clone(), input.to_vec())];
    if spec.seeds.names_companion(input) {
        files.extend(spec.seeds.companions.iter().map(|&(name, text)| (name.into(), text.into())));
    }

    let scratch = Scratch::new(spec, &name, input)?;
    let listing = spec.listing_of(&scratch.path).replace(scratch.prefix(), "");
    let listing = edition.to_theirs(spec, input, &listing).into();
    files.push((format!("{stem}.{}", edition.listing_extension(spec)), listing));
    if !spec.flags.is_empty() {
        files.push((format!("{stem}.args"), (spec.flags.join(" ") + "\n").into_bytes()));
    }
    Ok(files)
}

/// A file of the same name is replaced. Nothing else in `folder` is touched.
pub fn write_all(folder: &Path, files: &Files) -> Result<()> {
    fs::create_dir_all(folder)
        .and_then(|()| files.iter().try_for_each(|(name, text)| fs::write(folder.join(name), text)))
        .with_context(|| format!("cannot write in {}", visible::path(folder)))
}
