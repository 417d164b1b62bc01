//! `cargo xtask`: the command line of the tools.

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use xtask::{bench, checkout, conform, dist, generate, grade, process};

/// Tools around the five lexers. The status is 0 if all is well, 1 if a listing differs, and 2 if
/// the tool could not do its work.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run our programs over a folder of inputs and expected listings
    Conform(conform::Options),
    /// Find and explain the faults of someone else's lexer
    Grade(grade::Options),
    /// Write a fresh set of inputs with their listings
    Generate(generate::Options),
    /// Time our programs against logos, re2c and flex
    Bench(bench::Options),
    /// Pack the five programs and their manual pages into an archive
    Dist,
}

fn main() -> ExitCode {
    match perform(Task::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            eprintln!("xtask: {error:#}");
            ExitCode::from(2)
        }
    }
}

/// Tells whether all was well.
fn perform(task: Task) -> Result<bool> {
    if matches!(task, Task::Conform(_) | Task::Grade(_)) {
        process::end_children_on_interrupt()?;
    }
    match task {
        Task::Conform(options) => conform::run(&options, checkout::make),
        Task::Grade(options) => grade::run(&options),
        Task::Generate(options) => generate::run(&options).map(|()| true),
        Task::Bench(options) => bench::run(&options).map(|()| true),
        Task::Dist => dist::run().map(|()| true),
    }
}
