//! `cargo xtask bench`: our programs against lexer generators, on the whole job.

mod contest;
mod contestants;
mod corpus;
mod inputs;
mod measure;
mod report;
mod table;
mod times;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use inputs::{Inputs, Supply};
use lexgrade_courses::Course;

#[derive(clap::Args)]
pub struct Options {
    /// The programs to measure [default: all five]
    programs: Vec<Course>,
    /// Measure on this file, in the language of its extension or of the one program named
    #[arg(long)]
    file: Option<PathBuf>,
    /// Measure on the programs under this folder that have no lexical error, joined and repeated
    #[arg(long, value_name = "DIR", conflicts_with = "file")]
    corpus: Option<PathBuf>,
    /// The size of each generated or repeated input
    #[arg(long, default_value_t = 32, value_parser = clap::value_parser!(u16).range(1..))]
    megabytes: u16,
    /// How many times each contestant runs; the median counts
    #[arg(long, default_value_t = 11, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
}

pub fn run(options: &Options) -> Result<()> {
    let courses = match (&options.file, &options.programs[..]) {
        (None, []) => Course::ALL.to_vec(),
        (Some(file), []) => vec![
            Course::of_input(file)
                .context("the file's extension names no language; name a program")?,
        ],
        (file, named) => {
            ensure!(file.is_none() || named.len() == 1, "--file goes with one program");
            named.to_vec()
        }
    };
    let supply = match (&options.file, &options.corpus) {
        (Some(file), _) => Supply::File(file),
        (None, Some(folder)) => Supply::Corpus(folder),
        (None, None) => Supply::Generated,
    };
    let mut results = Vec::new();
    for course in courses {
        eprintln!("measuring {}", course.program());
        let inputs = Inputs::new(course, supply, options.megabytes)?;
        results.push(contest::hold(course, &inputs, options.rounds)?);
    }
    print!("{}", report::render(&results));
    Ok(())
}
