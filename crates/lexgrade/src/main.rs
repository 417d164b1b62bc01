//! The `lexgrade` program.

use clap::Parser;
use lexgrade::cli::{Task, exit_status};

fn main() -> std::process::ExitCode {
    exit_status("lexgrade", Task::parse().perform())
}
