//! `cargo xtask accuracy lex`: an automaton as a program, for the grader to run.

use std::fs;
use std::io::{self, Read, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use lexgrade_courses::Course;

use super::automaton::Automaton;
use super::fault::{Fault, with_faults};
use super::languages;

#[derive(clap::Args)]
pub struct Options {
    course: Course,
    /// Have this fault, by the number that the list of misses gives it
    #[arg(long = "fault", value_name = "NUMBER")]
    faults: Vec<usize>,
    /// [default: standard input]
    file: Option<PathBuf>,
}

pub fn run(Options { course, faults, file }: &Options) -> Result<()> {
    let right = Automaton::new(languages::of(*course));
    let numbered = |&number: &usize| {
        let fault = Fault::all(&right).nth(number);
        fault.with_context(|| format!("{} has no fault {number}", course.program()))
    };
    let faults = faults.iter().map(numbered).collect::<Result<Vec<_>>>()?;
    let mut bytes = Vec::new();
    if let Some(file) = file {
        bytes = fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
    } else {
        io::stdin().read_to_end(&mut bytes)?;
    }
    let listing = with_faults(&right, &faults).listing(file.as_deref(), &decoded(&bytes))?;
    Ok(io::stdout().write_all(&listing)?)
}

/// Drops a byte-order mark and decodes UTF-16, as our programs do.
pub fn decoded(bytes: &[u8]) -> Vec<u8> {
    let (units, unit): (_, fn([u8; 2]) -> u16) = match bytes {
        [0xFF, 0xFE, units @ ..] => (units, u16::from_le_bytes),
        [0xFE, 0xFF, units @ ..] => (units, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, text @ ..] | text => return text.into(),
    };
    let (pairs, odd_byte) = units.as_chunks();
    let replacement = odd_byte.iter().map(|_| 0xFFFD);
    let units: Vec<_> = pairs.iter().copied().map(unit).chain(replacement).collect();
    String::from_utf16_lossy(&units).into()
}
