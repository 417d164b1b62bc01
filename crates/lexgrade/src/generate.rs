//! `lexgrade generate`: a fresh set of inputs with their listings.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use lexgrade_courses::edition::Edition;
use lexgrade_run::{output, visible};
use lexgrade_search::course_tests::test_files::{test_files, write_all};
use lexgrade_search::options::CourseArgs;
use lexgrade_search::probes::{is_clear, random};

const EXAMPLES: &str = "\
Examples:
  lexgrade generate spike1 tests          Write 20 inputs and their listings in tests
  lexgrade generate floyd_lex tests --cases 50 --seed 7 --extension dream
                                          Write t01.dream, t01.out and so on, the same each time";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Options {
    #[command(flatten)]
    pub course_args: CourseArgs,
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
    let Options { course_args, dir, cases, edition, .. } = options;
    let book = course_args.rulebook()?;
    edition.check(book.spec)?;
    let seed = options.seed.unwrap_or_else(|| fastrand::u64(..1_000_000));
    let is_fit = |input: &[u8]| options.rulings || is_clear(&book, input);

    let mut files = Vec::new();
    for (number, input) in (1..).zip(random::programs(&book, seed, *cases as usize, is_fit)) {
        let stem = format!("t{number:0width$}", width = cases.to_string().len());
        files.extend(test_files(book.spec, edition, &stem, &input)?);
    }

    for path in files.iter().map(|(name, _)| dir.join(name)) {
        ensure!(
            path.symlink_metadata().is_err(),
            "{} exists; choose another folder",
            visible::path(&path)
        );
    }
    write_all(dir, &files)?;
    let dir = visible::path(dir);
    output::print(&format!("wrote {cases} inputs with their listings to {dir} (--seed {seed})\n"))
}
