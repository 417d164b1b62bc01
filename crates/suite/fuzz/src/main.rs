//! Under `cargo fuzz`, the fuzz target. Built without it, it replays the files that it is given.
//!
//! The variable `LEXER` names the program to try.

#![cfg_attr(fuzzing, no_main)]

use lexgrade::course::Course;
use suite::{Mode, check_invariants};

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|data: &[u8]| try_input(data));

#[cfg(not(fuzzing))]
fn main() -> std::io::Result<()> {
    std::env::args_os()
        .skip(1)
        .try_for_each(|path| std::fs::read(path).map(|data| try_input(&data)))
}

/// The first byte chooses the mode and the size of the reads.
fn try_input(data: &[u8]) {
    let name = std::env::var("LEXER").unwrap_or_default();
    let course = Course::ALL.into_iter().find(|course| course.program() == name);
    let modes: Vec<_> =
        Mode::all_of(course.expect("LEXER names one of the five programs")).collect();
    if let [choice, input @ ..] = data {
        let choice = usize::from(*choice);
        check_invariants(modes[choice % modes.len()], input, 1 + choice / 8);
    }
}
