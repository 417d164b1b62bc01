//! `lexgrade generate`: a fresh set of inputs with their listings.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use bstr::ByteSlice;

use crate::syllabus::Syllabus;
use crate::visible;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    pub syllabus: Syllabus,
    /// Where the files go; it is created if need be, and nothing in it is overwritten
    pub dir: PathBuf,
    /// Gives the same set again [default: a new one each time]
    #[arg(long)]
    pub seed: Option<u64>,
    /// How many inputs to write
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    pub cases: u32,
    /// Also use inputs whose listing rests on a ruling of ours
    #[arg(long)]
    pub rulings: bool,
}

pub fn run(options: &Options) -> Result<()> {
    let Options { syllabus, dir, cases, .. } = options;
    syllabus.validate()?;
    let seed = options.seed.unwrap_or_else(|| fastrand::u64(..1_000_000));
    let is_fit = |input: &[u8]| options.rulings || syllabus.is_clear_of_rulings(input);

    let mut files = Vec::new();
    for (number, input) in (1..).zip(syllabus.random_cases(seed, *cases as usize, is_fit)) {
        let stem = format!("t{number:0width$}", width = cases.to_string().len());
        let name = format!("{stem}.{}", syllabus.course.extension());
        let listing = listing(*syllabus, &name, &input)?;
        files.push((format!("{stem}.{}", syllabus.course.listing_extension()), listing));
        files.push((name, input.into_bytes()));
        if let [flag] = syllabus.flags() {
            files.push((format!("{stem}.args"), format!("{flag}\n").into_bytes()));
        }
    }

    for path in files.iter().map(|(name, _)| dir.join(name)) {
        ensure!(
            path.symlink_metadata().is_err(),
            "{} exists; choose another folder",
            visible::path(&path)
        );
    }
    fs::create_dir_all(dir)
        .and_then(|()| files.iter().try_for_each(|(name, bytes)| fs::write(dir.join(name), bytes)))
        .with_context(|| format!("cannot write in {}", visible::path(dir)))?;
    println!("wrote {cases} inputs with their listings to {} (--seed {seed})", visible::path(dir));
    Ok(())
}

/// What our program prints when it is given a file by this bare name.
fn listing(syllabus: Syllabus, name: &str, input: &str) -> Result<Vec<u8>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join(name);
    fs::write(&path, input)?;
    Ok(syllabus.listing_of(&path).replace(path.as_os_str().as_encoded_bytes(), name))
}
