//! Finds which rules a lexer breaks. `docs/project/grader.md` follows one fault through it.
//!
//! ```text
//! schedule -> runner, pack -> results -> triage (minimize, blame) -> faults, triggers -> schedule
//! results, faults -> doubts, programs -> the report
//! ```

mod budget;
pub mod calibrate;
pub mod command;
pub mod doubts;
#[cfg(test)]
mod fake;
mod faults;
pub mod first_runs;
mod history;
mod minimize;
mod pack;
pub mod programs;
mod random_crashes;
mod results;
pub mod runner;
pub mod schedule;
mod shrink;
mod triage;
mod triggers;
