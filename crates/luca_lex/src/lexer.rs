//! The loop that runs the automaton. The rules of Luca are in its tables: `classes.rs`,
//! `transitions.rs` and `states.rs`.

use lexcore::toolkit::{ByteSet, Columns, Cursor, Language, Layout, LineEnds, Spellings};

use crate::classes::{CLASSES, Class};
use crate::states::{Outcome, State};
use crate::token::{Kind, VOCABULARY};
use crate::transitions::{HONORS, PLAIN, Transitions};

static SPELLINGS: Spellings<Kind> = Spellings::new(VOCABULARY);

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
        let mut state = State::Start;
        let mut open_comments = 0u64;
        let mut has_fault = false;
        let kind = loop {
            state = match run(transitions, state, cursor).outcome() {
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
        };
        if has_fault { Some(Kind::ErrorIllegalCharacter) } else { kind }
    }
}

/// Follows the table from `state` for as long as it leads anywhere, and returns the last state.
#[inline(always)]
fn run(transitions: &Transitions, mut state: State, cursor: &mut Cursor) -> State {
    loop {
        let class = cursor.peek().map_or(Class::EndOfInput, |byte| CLASSES[usize::from(byte)]);
        match transitions[state as usize][class as usize] {
            State::Stop => return state,
            next => state = next,
        }
        cursor.bump();
    }
}
