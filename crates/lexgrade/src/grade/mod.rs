//! Finds which rules someone else's lexer breaks. Start with `exam.rs`.
//!
//! ```text
//!   facts    run -> pack, ../compare -> examiner -> search -> results -> statuses and mark
//!   guesses  results -> inquiry (triggers) -> trace (shrink, blame) -> an example of a broken rule
//! ```
//!
//! A guess may choose what is run next. Only a run can make a probe agree or a rule fail.

mod blame;
mod calibrate;
mod command;
mod exam;
mod examiner;
mod hopeless;
mod inquiry;
mod pack;
mod programs;
mod results;
mod run;
mod search;
mod shrink;
#[cfg(test)]
mod stand_in;
mod trace;
mod triggers;
mod turns;

pub use exam::Exam;
pub use turns::Turns;
