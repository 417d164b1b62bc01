//! The automaton, one arrow at a time, for its drawing and for the playground.

use super::classes::CLASSES;
use super::states::{Outcome, State};
use super::transitions::{HONORS, PLAIN};

/// Where the arrow for `byte` leads, if there is one.
pub fn next(honors: bool, from: State, byte: u8) -> Option<State> {
    let table = if honors { &HONORS } else { &PLAIN };
    let to = table[from as usize][CLASSES[usize::from(byte)] as usize];
    (to != State::Stop).then_some(to)
}

/// Where the lexer starts the automaton again, after it has stopped in `state`.
pub fn resumed(state: State, in_nested_comment: bool) -> Option<State> {
    match state.outcome() {
        Outcome::Fault(next) => Some(next),
        Outcome::OpenComment => Some(State::InComment),
        Outcome::CloseComment if in_nested_comment => Some(State::InComment),
        _ => None,
    }
}
