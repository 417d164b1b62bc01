//! Finds which rules someone else's lexer breaks. Start with `exam.rs`.
//!
//! ```text
//!   facts    run -> judge, pack (compare) -> examiner -> search -> results -> statuses and mark
//!   guesses  results -> inquiry (triggers) -> trace (shrink, blame) -> an example of a broken rule
//! ```
//!
//! A guess may choose what is run next. Only a run can make a probe agree or a rule fail.

mod blame;
mod calibrate;
mod command;
mod compare;
mod difference;
mod ending;
mod exam;
mod examiner;
mod habits;
mod hopeless;
mod inquiry;
mod judge;
mod pack;
mod plan;
mod programs;
mod results;
mod run;
mod search;
mod shrink;
mod subject;
mod trace;
mod triggers;
mod turns;

pub use ending::{describe, telling_lines};
pub use exam::Exam;
pub use judge::first_difference;
pub use plan::{Plan, seconds};
pub use subject::{CannotRun, Feed, Lexer, Subject};
pub use turns::Turns;
