//! The `lexgrade` program.

use lexgrade::cli::{Task, exit_status};

fn main() -> std::process::ExitCode {
    exit_status("lexgrade", Task::from_arguments().perform())
}
