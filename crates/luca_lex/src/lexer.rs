//! The loop that runs the automaton. The rules of Luca are in its tables: `classes.rs`,
//! `transitions.rs` and `states.rs`.

use lexcore::toolkit::{ByteSet, Columns, Cursor, Language, Layout, LineEnds, Spellings, rarely};

use crate::classes::{CLASSES, Class};
use crate::kind::{Kind, VOCABULARY};
use crate::states::{Outcome, State};
use crate::transitions::{HONORS, PLAIN, Transitions};

const STAYS_IN_WORD: ByteSet = ByteSet::new(b"a-zA-Z0-9");
const MAY_LEAVE_TEXT: ByteSet = ByteSet::new(b"\0-\x1F\x7F\"\\(*");

const SPELLINGS: &Spellings<Kind> = &Spellings::new(VOCABULARY);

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
    fn scan(self, _: u8, cursor: &mut Cursor) -> Option<Kind> {
        let transitions = match self {
            Self::Plain => &PLAIN,
            Self::Honors => &HONORS,
        };
        let state = match step(transitions, State::Start, cursor)? {
            // A word has only its arrow to itself, and that has been taken to the end.
            State::Word => return Some(SPELLINGS.kind_or(cursor, Kind::Ident)),
            state => run(transitions, state, cursor),
        };
        // Most other tokens end here, and are spared the bookkeeping of the rest.
        if let Outcome::Spelled = state.outcome() {
            return Some(SPELLINGS.kind_or(cursor, Kind::Ident));
        }
        rarely();
        conclude(transitions, state, cursor)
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

/// Follows the table from `state` for as long as it leads anywhere, and returns the last state.
#[inline(always)]
fn run(transitions: &Transitions, mut state: State, cursor: &mut Cursor) -> State {
    while let Some(next) = step(transitions, state, cursor) {
        state = next;
    }
    state
}

/// Takes the arrow for the next character, if there is one, and returns the state it leads to.
#[inline(always)]
fn step(transitions: &Transitions, state: State, cursor: &mut Cursor) -> Option<State> {
    let next = look_up(transitions, state, cursor.peek()?);
    if next == State::Stop {
        return None;
    }
    cursor.bump();
    take_loop(transitions, next, cursor);
    Some(next)
}

#[inline(always)]
fn look_up(transitions: &Transitions, state: State, byte: u8) -> State {
    transitions[state as usize][CLASSES[usize::from(byte)] as usize]
}

/// Takes a state's arrow to itself for many bytes at once. This only saves time: the table would
/// do the same, byte by byte.
#[inline(always)]
fn take_loop(transitions: &Transitions, state: State, cursor: &mut Cursor) {
    if state == State::Word {
        cursor.eat_while(&STAYS_IN_WORD);
    } else if transitions[state as usize][Class::Other as usize] == state {
        rarely();
        cursor.eat_until(&MAY_LEAVE_TEXT);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn a_loop_is_taken_only_where_the_table_has_one() {
        for table in [&PLAIN, &HONORS] {
            let mut looping = HashSet::new();
            let states = table.as_flattened().iter().filter(|&&state| state != State::Stop);
            for (&state, byte) in states.flat_map(|state| (0..=255).map(move |byte| (state, byte)))
            {
                let text = [byte];
                let mut cursor = Cursor::on(&text);
                take_loop(table, state, &mut cursor);
                if cursor.token_len() == 1 {
                    assert_eq!(look_up(table, state, byte), state);
                    looping.insert(state as usize);
                }
            }
            let from_word = table[State::Word as usize];
            assert!(from_word.iter().all(|next| matches!(next, State::Word | State::Stop)));
            let stays = |byte| look_up(table, State::Word, byte) == State::Word;
            assert!((0..=255).all(|byte| stays(byte) == STAYS_IN_WORD.contains(byte)));
            assert_eq!(looping.len(), 4, "words, strings and both kinds of comment");
        }
    }
}
