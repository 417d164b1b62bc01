//! The loop that runs the automaton. The rules of Luca are in its tables, in `automaton/`.

use lexcore::toolkit::{ByteSet, Columns, Cursor, Language, Layout, LineEnds, rarely};

use crate::automaton::classes::CLASSES;
use crate::automaton::states::{Outcome, State};
use crate::automaton::transitions::{HONORS, PLAIN, Transitions};
use crate::kind::{Kind, SPELLINGS};

const STAYS_IN_WORD: ByteSet = ByteSet::new(b"a-zA-Z0-9");
const STAYS_IN_NUMBER: ByteSet = ByteSet::new(b"0-9");
const MAY_LEAVE_TEXT: ByteSet = ByteSet::new(b"\0-\x1F\x7F\"\\(*");

#[derive(Clone, Copy)]
pub enum Luca {
    Plain,
    Honors,
}

impl Language for Luca {
    type Kind = Kind;

    const LAYOUT: Layout = Layout { line_ends: LineEnds::LfOrCr, columns: Columns::Characters };
    const WHITE_SPACE: ByteSet = ByteSet::new(b" \t\n\r");
    const EOF: Option<Kind> = Some(Kind::Eof);

    #[inline(always)]
    fn scan(self, first: u8, cursor: &mut Cursor) -> Option<Kind> {
        let transitions = match self {
            Self::Plain => &PLAIN,
            Self::Honors => &HONORS,
        };
        // `Start` has an arrow for every character.
        let state = enter(look_up(transitions, State::Start, first), cursor);
        let last = run(transitions, state, cursor);
        conclude(transitions, last, cursor)
    }

    fn is_extended(self) -> bool {
        matches!(self, Self::Honors)
    }
}

/// Acts on the state that the automaton stopped in, and runs it again if there is more to read.
#[inline(always)]
fn conclude(transitions: &Transitions, mut state: State, cursor: &mut Cursor) -> Option<Kind> {
    let mut open_comments = 0u64;
    let mut has_fault = false;
    let kind = loop {
        let next = match state.outcome() {
            Outcome::Spelled => return Some(SPELLINGS.kind_or(cursor, Kind::Ident)),
            Outcome::Error(kind) => return Some(kind),
            Outcome::Token(kind) => break Some(kind),
            Outcome::Skip => break None,
            Outcome::ZeroAlone => {
                cursor.give_back();
                break Some(Kind::IntLit);
            }
            Outcome::Fault(next) => {
                has_fault = true;
                next
            }
            Outcome::OpenComment => {
                open_comments += 1;
                State::InComment
            }
            Outcome::CloseComment if open_comments == 1 => break None,
            Outcome::CloseComment => {
                open_comments -= 1;
                State::InComment
            }
        };
        state = run(transitions, next, cursor);
    };
    if has_fault { Some(Kind::ErrorIllegalCharacter) } else { kind }
}

/// Follows the table from `state` until no arrow takes the next character, and returns the last
/// state.
#[inline(always)]
fn run(transitions: &Transitions, mut state: State, cursor: &mut Cursor) -> State {
    while let Some(byte) = cursor.peek() {
        let next = look_up(transitions, state, byte);
        if next == State::Stop {
            break;
        }
        // Most tokens end after their first arrow and the loop that follows it.
        rarely();
        state = enter(next, cursor);
    }
    state
}

/// Consumes the character whose arrow leads to `state`, and returns that state.
#[inline(always)]
fn enter(state: State, cursor: &mut Cursor) -> State {
    cursor.bump();
    take_loop(state, cursor);
    state
}

#[inline(always)]
fn look_up(transitions: &Transitions, state: State, byte: u8) -> State {
    transitions[state as usize][CLASSES[usize::from(byte)] as usize]
}

/// Takes a state's arrow to itself for many bytes at once. This only saves time: the table would
/// do the same, byte by byte.
#[inline(always)]
fn take_loop(state: State, cursor: &mut Cursor) {
    match state {
        State::Word => cursor.eat_while(&STAYS_IN_WORD),
        State::Integer | State::Fraction => cursor.eat_while(&STAYS_IN_NUMBER),
        State::InString | State::InLineComment | State::InComment => {
            _ = cursor.eat_until(&MAY_LEAVE_TEXT)
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn start_has_an_arrow_for_every_character() {
        for table in [&PLAIN, &HONORS] {
            assert!((0..=255).all(|byte| look_up(table, State::Start, byte) != State::Stop));
        }
    }

    #[test]
    fn a_loop_is_taken_only_where_the_table_has_one() {
        for table in [&PLAIN, &HONORS] {
            let mut states = table.as_flattened().to_vec();
            states.sort_by_key(|&state| state as usize);
            states.dedup();
            let mut looping = HashSet::new();
            for state in states {
                for byte in 0..=255 {
                    let text = [byte];
                    let mut cursor = Cursor::on(&text);
                    take_loop(state, &mut cursor);
                    if cursor.token_len() == 1 {
                        assert_eq!(look_up(table, state, byte), state);
                        looping.insert(state as usize);
                    }
                }
            }
            assert_eq!(looping.len(), 6, "words, integers, fractions, strings and two comments");
        }
    }
}
