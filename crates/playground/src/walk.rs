//! Follows one Luca token through the tables that the lexer runs.

use std::collections::BTreeSet;
use std::ops::Range;

use lexcore::toolkit::{characters, harmless};
use luca_lex::automaton::{Outcome, State, next, resumed};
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

/// The step that read a bad character, if that turns a well-formed token into an error.
fn noted_error(steps: &[Step]) -> Option<usize> {
    let is_well_formed = !matches!(steps.last()?.to.outcome(), Outcome::Error(_));
    let notes_error = |step: &Step| matches!(step.to.outcome(), Outcome::Fault(_));
    steps.iter().position(notes_error).filter(|_| is_well_formed)
}

fn story_of(Step { from, character, to }: &Step) -> String {
    match (character, from.outcome()) {
        (Some(character), _) => format!("“{}” leads from {from:?} to {to:?}.", picture(character)),
        (None, Outcome::Fault(_)) => {
            format!("In {from:?} the lexer notes an error, and goes on in {to:?}.")
        }
        (None, _) => {
            format!("The automaton stops in {from:?}, and the lexer starts it again in {to:?}.")
        }
    }
}

#[wasm_bindgen]
pub fn frame(scan: &Scan, honors: bool, piece: &Piece, taken: usize) -> Frame {
    let (steps, ahead) = walk(honors, &scan.source.bytes, piece.bytes.clone());
    let (past, future) = steps.split_at(taken.min(steps.len()));
    let (noted, result) = (noted_error(&steps), piece.kind.unwrap_or("no token"));
    let mut now = past.last();
    let mut story = match now {
        Some(step) => story_of(step),
        None if steps.is_empty() => String::new(),
        None => "Every token begins in Start, after any white space.".into(),
    };
    let refused = ahead.map(|ahead| format!("No arrow takes “{}”", picture(ahead)));
    let reason = refused.unwrap_or("The input ends".into());
    match noted {
        _ if !future.is_empty() => {}
        None => story += &format!(" {reason}, so the result is {result}."),
        Some(_) if taken == steps.len() => story += &format!(" {reason}, so the automaton stops."),
        // One more step goes back to the character that is to blame.
        Some(index) => {
            let before = steps[..index].iter().flat_map(|step| step.character).collect::<Vec<_>>();
            let place = scan.layout.place_after(piece.place, &before.concat());
            let Step { character, to, .. } = &steps[index];
            let culprit = picture(character.unwrap_or_default());
            story = format!(
                "An error was noted in {to:?}, on reading “{culprit}” at {place}, \
                 so the result is {result}."
            );
            now = Some(&steps[index]);
        }
    }
    let ids = |Step { from, to, .. }: &Step| [format!("{from:?}-{to:?}"), format!("{to:?}")];
    let tape = |steps: &[Step]| steps.iter().flat_map(|step| step.character).map(picture).collect();
    // A long token takes the same few arrows many times.
    let mut seen = BTreeSet::new();
    let distinct = past.iter().filter(|step| seen.insert((step.from as u8, step.to as u8)));
    Frame {
        step_count: steps.len() + usize::from(noted.is_some()),
        passed: distinct.flat_map(ids).chain(["Start".into()]).collect(),
        now: now.map_or(vec!["Start".into()], |step| ids(step).into()),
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

    use super::*;
    use crate::file::TextFile;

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

    fn last_story(source: &str) -> String {
        let file = TextFile::decode(source.as_bytes());
        let scan = crate::scan("luca_lex", vec!["--honors".into()], "a", &file);
        let step_count = frame(&scan, true, &scan.pieces[0], 0).step_count;
        frame(&scan, true, &scan.pieces[0], step_count).story
    }

    #[test]
    fn the_last_step_says_where_an_error_was_noted() {
        for (source, noted) in [
            (r#""a\qb";"#, "FaultInString, on reading “q” at 1:4"),
            ("'\x01';", "FaultInChar, on reading “␁” at 1:2"),
            ("-- \x01\x02\n", "FaultInLineComment, on reading “␁” at 1:4"),
            ("(*\né\x01*)", "FaultInComment, on reading “␁” at 2:2"),
        ] {
            let result = "so the result is ERROR_ILLEGAL_CHARACTER.";
            assert_eq!(last_story(source), format!("An error was noted in {noted}, {result}"));
        }
        let unclosed = "The input ends, so the result is ERROR_UNTERMINATED_STRING.";
        assert!(last_story(r#""a\qb"#).ends_with(unclosed));
    }

    #[test]
    fn every_walk_in_the_test_data_ends_where_the_lexer_did() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/luca_lex");
        let mut walks = 0;
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            for flags in [vec![], vec!["--honors".to_string()]] {
                let file = TextFile::decode(&fs::read(&path).unwrap());
                let scan = crate::scan("luca_lex", flags.clone(), "a", &file);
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
