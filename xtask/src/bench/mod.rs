//! `cargo xtask bench`: our programs against lexer generators, on the whole job.

mod contestants;
mod measure;
mod table;

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::checkout;
use contestants::Contestant;
use lexgrade::courses::Course;
use lexgrade::visible;
use measure::{Sink, medians};

const SEED: u64 = 1;
const MEGABYTE: usize = 1_000_000;
const SMALL_INPUT: usize = 1000;
const START_UP_ROUNDS: usize = 500;

#[derive(clap::Args)]
pub struct Options {
    /// The programs to measure [default: all five]
    programs: Vec<Course>,
    /// Measure on this file, in the language of its extension or of the one program named
    #[arg(long)]
    file: Option<PathBuf>,
    /// The size of each generated input
    #[arg(long, default_value_t = 64, value_parser = clap::value_parser!(u16).range(1..))]
    megabytes: u16,
    /// How many times each contestant runs; the median counts
    #[arg(long, default_value_t = 9, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
}

/// What one contestant did.
struct Row {
    name: &'static str,
    to_null: Duration,
    to_pipe: Duration,
    start_up: Duration,
    peak_kib: Option<u64>,
}

/// One language's results. The first row is ours.
struct Results {
    course: Course,
    bytes: u64,
    tokens: usize,
    floor: Duration,
    wide_floor: Duration,
    rows: Vec<Row>,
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
    let mut results = Vec::new();
    for course in courses {
        eprintln!("measuring {}", course.program());
        results.push(contest(course, options)?);
    }
    print!("{}", table::render(&results));
    Ok(())
}

fn contest(course: Course, options: &Options) -> Result<Results> {
    fs::create_dir_all(checkout::target())?;
    let folder = tempfile::tempdir_in(checkout::target())?;
    // Three listings print the path on every line, so it is short, and the same on any machine.
    let [large, small] = ["large", "small"].map(|name| format!("{name}.{}", course.extension()));
    let large_path = folder.path().join(&large);
    match &options.file {
        Some(file) => {
            fs::copy(file, &large_path)
                .with_context(|| format!("cannot read {}", visible::path(file)))?;
        }
        None => generate(course, &large_path, options.megabytes)?,
    }
    let program = course.writer(SEED).write(SMALL_INPUT);
    let line_end =
        program[SMALL_INPUT - 1..].find('\n').map_or(program.len(), |at| SMALL_INPUT + at);
    fs::write(folder.path().join(&small), &program[..line_end])?;

    let mut field = contestants::all(course, folder.path())?;
    field[0].save_listing(&large, &folder.path().join("listing"))?;
    let mut peaks = Vec::new();
    for contestant in std::mem::take(&mut field) {
        let (same, peak_kib) = contestant.compare(&large, &folder.path().join("listing"))?;
        if same {
            peaks.push(peak_kib);
            field.push(contestant);
        } else {
            let name = contestant.name;
            ensure!(options.file.is_some(), "{name} does not print our listing");
            eprintln!(
                "skipping {name}: it covers only valid input, and lists this file differently"
            );
        }
    }

    let floor = Contestant::floor(folder.path());
    let runs = |input, sink| field.iter().map(move |contestant| (contestant, input, sink));
    let large_runs = runs(&*large, Sink::Null).chain(runs(&*large, Sink::Pipe));
    let floor_runs = [Sink::Pipe, Sink::WidePipe].map(|sink| (&floor, "listing", sink));
    let large_runs: Vec<_> = large_runs.chain(floor_runs).collect();
    let times = medians(&large_runs, options.rounds.into())?;
    let start_up = medians(&runs(&*small, Sink::Null).collect::<Vec<_>>(), START_UP_ROUNDS)?;

    let rows = field.iter().enumerate().map(|(at, contestant)| Row {
        name: contestant.name,
        to_null: times[at],
        to_pipe: times[field.len() + at],
        start_up: start_up[at],
        peak_kib: peaks[at],
    });
    let source = fs::read(&large_path)?;
    Ok(Results {
        course,
        bytes: source.len() as u64,
        tokens: course.count_tokens(&source),
        floor: times[2 * field.len()],
        wide_floor: times[2 * field.len() + 1],
        rows: rows.collect(),
    })
}

fn generate(course: Course, path: &Path, megabytes: u16) -> Result<()> {
    let (mut writer, mut file) = (course.writer(SEED), File::create(path)?);
    (0..megabytes).try_for_each(|_| file.write_all(writer.write(MEGABYTE).as_bytes()))?;
    // Writing back during the contest would disturb it.
    Ok(file.sync_all()?)
}
