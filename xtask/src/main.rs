//! `cargo xtask`: the chores of this repository.

mod accuracy;
mod bench;
mod checkout;
mod cross;
mod dist;
mod manual;
mod playground;
mod toolchain;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use lexgrade::cli::{self, exit_status};

/// The chores of this repository, and the commands of lexgrade. The status is 0 if all is well, 1
/// if a listing differs, and 2 if the work could not be done.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure the grader on faults that nobody chose
    Accuracy(accuracy::Options),
    /// Time our programs against logos, re2c and flex
    Bench(bench::Options),
    /// Try the builds for Windows, ARM and macOS
    Cross(cross::Options),
    /// Pack the programs, their manual pages and the playground into an archive, or one lexer's source
    Dist(dist::Options),
    /// Write the manual pages into a folder
    Manual(manual::Options),
    /// Write the five lexers as one web page, target/playground/index.html
    Playground,
    #[command(flatten)]
    Lexgrade(Box<cli::Task>),
}

fn main() -> ExitCode {
    exit_status("xtask", perform(Task::parse()))
}

fn perform(task: Task) -> Result<ExitCode> {
    match task {
        Task::Accuracy(options) => return Ok(u8::from(!accuracy::run(&options)?).into()),
        Task::Bench(options) => bench::run(&options)?,
        Task::Cross(options) => return Ok(u8::from(!cross::run(&options)?).into()),
        Task::Dist(options) => dist::run(&options)?,
        Task::Manual(options) => manual::run(&options)?,
        Task::Playground => playground::run()?,
        Task::Lexgrade(task) => return hand_over(*task),
    }
    Ok(ExitCode::SUCCESS)
}

/// In a checkout, `conform` tests the programs as `make` builds them. Windows has no make.
fn hand_over(mut task: cli::Task) -> Result<ExitCode> {
    if let cli::Task::Conform(options) = &mut task
        && options.programs.is_none()
        && options.command.is_empty()
        && cfg!(unix)
    {
        checkout::make_goals(&["all"])?;
        options.programs = Some(checkout::root().into());
    }
    task.perform()
}
