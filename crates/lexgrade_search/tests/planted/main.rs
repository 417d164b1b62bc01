//! `grade` on our own lexers with faults planted in them, all inside this process.

mod faults;
mod guesses;
mod habits;
mod lexer;
mod marks;
mod right;
mod snapshot;
mod unsteady;
mod wording;
