//! `lexgrade generate`: a fresh set of inputs with their listings.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::courses::Syllabus;
use crate::edition::Edition;
use crate::probes::{is_clear, random};
use crate::test_files::test_files;
use crate::visible;

const EXAMPLES: &str = "\
Examples:
  lexgrade generate spike1 tests          Write 20 inputs and their listings in tests
  lexgrade generate floyd_lex tests --cases 50 --seed 7 --extension dream
                                          Write t01.dream, t01.out and so on, the same each time";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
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
    #[command(flatten)]
    pub edition: Edition,
}

pub fn run(options: &Options) -> Result<()> {
    let Options { syllabus, dir, cases, edition, .. } = options;
    let book = syllabus.rulebook()?;
    edition.check(book.material)?;
    let seed = options.seed.unwrap_or_else(|| fastrand::u64(..1_000_000));
    let is_fit = |input: &[u8]| options.rulings || is_clear(&book, input);

    let mut files = Vec::new();
    for (number, input) in (1..).zip(random::programs(&book, seed, *cases as usize, is_fit)) {
        let stem = format!("t{number:0width$}", width = cases.to_string().len());
        files.extend(test_files(book.material, edition, &stem, &input)?);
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
    let dir = visible::path(dir);
    visible::print(&format!("wrote {cases} inputs with their listings to {dir} (--seed {seed})\n"))
}
