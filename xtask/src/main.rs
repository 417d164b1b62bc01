//! `cargo xtask`: the chores of this repository.

mod bench;
mod checkout;
mod dist;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use lexgrade::cli::{self, exit_status};
use lexgrade::course::Course;

/// The chores of this repository, and the commands of lexgrade. The status is 0 if all is well, 1
/// if a listing differs, and 2 if the work could not be done.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Time our programs against logos, re2c and flex
    Bench(bench::Options),
    /// Pack the programs and their manual pages into an archive
    Dist,
    #[command(flatten)]
    Lexgrade(cli::Task),
}

fn main() -> ExitCode {
    exit_status("xtask", perform(Task::parse()))
}

fn perform(task: Task) -> Result<ExitCode> {
    match task {
        Task::Bench(options) => bench::run(&options)?,
        Task::Dist => dist::run()?,
        Task::Lexgrade(task) => return hand_over(task),
    }
    Ok(ExitCode::SUCCESS)
}

/// In a checkout, `conform` tests the programs as `make` builds them.
fn hand_over(mut task: cli::Task) -> Result<ExitCode> {
    if let cli::Task::Conform(options) = &mut task
        && options.programs.is_none()
    {
        Course::ALL.into_iter().try_for_each(|course| checkout::make(course).map(drop))?;
        options.programs = Some(checkout::root().into());
    }
    task.perform()
}
