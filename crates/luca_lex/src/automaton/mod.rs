//! The automaton's three tables, which `lexer.rs` runs.

mod arrows;
pub(crate) mod classes;
pub(crate) mod states;
pub(crate) mod transitions;

pub use arrows::{next, resumed};
pub use states::{Outcome, State};
