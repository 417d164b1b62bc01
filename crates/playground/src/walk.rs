//! Follows one Luca token through the tables that the lexer runs.

use std::collections::BTreeSet;
use std::ops::Range;

use lexcore::toolkit::{characters, harmless};
use luca_lex::automaton::{State, next, resumed};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::scan::{Piece, Scan};

/// Of a long token, this many characters are shown on each side of the one being read.
const REACH: usize = 10;

/// What is shown after some steps.
#[wasm_bindgen(getter_with_clone)]
pub struct Frame {
    pub step_count: usize,
    /// The ids in the drawing of the arrows and states so far, and of the last of each.
    pub passed: Vec<String>,
    pub now: Vec<String>,
    /// The characters just before and just after this point.
    pub read: Vec<String>,
    pub unread: Vec<String>,
    pub story: String,
}

/// A step with no character is the lexer's: it starts the automaton again.
struct Step<'a> {
    from: State,
    character: Option<&'a [u8]>,
    to: State,
}

/// The steps of a piece, and the character that no arrow takes, unless the input ends.
fn walk(honors: bool, source: &[u8], piece: Range<usize>) -> (Vec<Step<'_>>, Option<&[u8]>) {
    let (mut from, mut at, mut steps) = (State::Start, piece.start, Vec::new());
    loop {
        let ahead = characters(&source[at..]).next();
        let arrow = ahead.and_then(|character| next(honors, from, character[0]));
        // The lexer has counted the depth: a `*)` before the end of the piece is a nested one.
        let Some(to) = arrow.or_else(|| resumed(from, at < piece.end)) else {
            return (steps, ahead);
        };
        let character = arrow.and(ahead);
        steps.push(Step { from, character, to });
        (from, at) = (to, at + character.map_or(0, <[u8]>::len));
    }
}

#[wasm_bindgen]
pub fn frame(scan: &Scan, honors: bool, piece: &Piece, taken: usize) -> Frame {
    let (steps, ahead) = walk(honors, &scan.source.bytes, piece.bytes.clone());
    let (past, future) = steps.split_at(taken.min(steps.len()));
    let mut story = match past.last() {
        None if steps.is_empty() => String::new(),
        None => "Every token begins in Start, after any white space.".into(),
        Some(Step { from, character: None, to }) => {
            format!("The automaton stops in {from:?}, and the lexer starts it again in {to:?}.")
        }
        Some(Step { from, character: Some(character), to }) => {
            format!("“{}” leads from {from:?} to {to:?}.", picture(character))
        }
    };
    if future.is_empty() {
        let refused = ahead.map(|ahead| format!("No arrow takes “{}”", picture(ahead)));
        let reason = refused.unwrap_or("The input ends".into());
        story += &format!(" {reason}, so the result is {}.", piece.kind.unwrap_or("no token"));
    }
    let ids = |Step { from, to, .. }: &Step| [format!("{from:?}-{to:?}"), format!("{to:?}")];
    let tape = |steps: &[Step]| steps.iter().flat_map(|step| step.character).map(picture).collect();
    // A long token takes the same few arrows many times.
    let mut seen = BTreeSet::new();
    let distinct = past.iter().filter(|step| seen.insert((step.from as u8, step.to as u8)));
    Frame {
        step_count: steps.len(),
        passed: distinct.flat_map(ids).chain(["Start".into()]).collect(),
        now: past.last().map_or(vec!["Start".into()], |step| ids(step).into()),
        read: tape(&past[past.len().saturating_sub(REACH)..]),
        unread: tape(&future[..future.len().min(REACH)]),
        story,
    }
}

fn picture(character: &[u8]) -> String {
    match character {
        b" " => "␣".into(),
        b"\n" | b"\r" => "⏎".into(),
        _ => harmless(character),
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use luca_lex::automaton::Outcome;

    use super::*;

    fn way(honors: bool, source: &str, len: usize) -> String {
        let read = |step: &Step| step.character.map(picture).unwrap_or_default();
        let (steps, _) = walk(honors, source.as_bytes(), 0..len);
        steps.iter().map(|step| format!("{} {:?},", read(step), step.to)).collect()
    }

    #[test]
    fn a_walk_takes_the_arrows_that_the_lexer_takes() {
        assert_eq!(way(false, "5.E6;", 4), "5 Integer,. Fraction,E ExponentMark,6 Exponent,");
        assert_eq!(way(false, "'é'", 4), "' OpenChar,é FullChar,' ClosedChar,");
        assert_eq!(way(false, "\"\0", 2), "\" InString,␀ FaultInString, InString,");
        assert_eq!(way(true, "0xg", 1), "0 LoneZero,x HexMark,");
    }

    #[test]
    fn every_walk_in_the_test_data_ends_where_the_lexer_did() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/luca_lex");
        let mut walks = 0;
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            for flags in [vec![], vec!["--honors".to_string()]] {
                let scan = Scan::new::<luca_lex::Command>(&flags, "a", &fs::read(&path).unwrap());
                for piece in &scan.pieces {
                    let (steps, _) =
                        walk(!flags.is_empty(), &scan.source.bytes, piece.bytes.clone());
                    let read = steps.iter().flat_map(|step| step.character).flatten().count();
                    let outcome = steps.last().map(|step| step.to.outcome());
                    let put_back = usize::from(matches!(outcome, Some(Outcome::ZeroAlone)));
                    assert_eq!(read - put_back, piece.bytes.len(), "{path:?}:{}", piece.place);
                    walks += 1;
                }
            }
        }
        assert!(walks > 1000);
    }
}
