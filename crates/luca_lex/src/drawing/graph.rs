//! What the tables say: which arrows there are, and the words on each arrow and state.

use crate::Kind;
use crate::automaton::{Outcome, State, next, resumed};

pub fn successors(honors: bool, from: State) -> Vec<State> {
    (0..=255).filter_map(|byte| next(honors, from, byte)).chain(resumed(from, honors)).collect()
}

pub fn reachable(honors: bool) -> Vec<State> {
    let (mut found, mut waiting) = (Vec::new(), vec![State::Start]);
    while let Some(state) = waiting.pop() {
        if !found.contains(&state) {
            found.push(state);
            waiting.extend(successors(honors, state));
        }
    }
    found
}

/// The characters that lead from one state to another, such as `0-9 A-F a-f`.
pub fn label(honors: bool, from: State, to: State) -> String {
    let leads_there = |byte: &u8| next(honors, from, *byte) == Some(to);
    if leads_there(&0xFF) {
        let takes_line_end = next(honors, from, b'\n').is_some();
        return if takes_line_end { "other" } else { "other but ⏎" }.into();
    }
    let bytes: Vec<u8> = (b'!'..=b'~').filter(leads_there).collect();
    let runs = bytes.chunk_by(|a, b| a.is_ascii_alphanumeric() && a + 1 == *b);
    let words = runs.map(|run| match *run {
        [first, second] => format!("{} {}", char::from(first), char::from(second)),
        [first, .., last] => format!("{}-{}", char::from(first), char::from(last)),
        _ => char::from(run[0]).into(),
    });
    words.chain(leads_there(&0).then(|| "control".into())).collect::<Vec<_>>().join(" ")
}

/// What has been found if the automaton stops in `state`, and its class in `style.css`.
pub fn result(honors: bool, state: State) -> (String, &'static str) {
    match state.outcome() {
        Outcome::Spelled if state == State::Word => ("keyword or IDENT".into(), "accepting"),
        Outcome::Spelled => ("that symbol".into(), "accepting"),
        Outcome::Token(kind) => (kind.name().into(), "accepting"),
        Outcome::ZeroAlone => ("INTLIT 0; letter put back".into(), "accepting"),
        Outcome::Error(Kind::ErrorRealLit) => ("✗ bad exponent".into(), "failing"),
        Outcome::Error(kind) => {
            (kind.name().replace("ERROR", "✗").replace('_', " ").to_lowercase(), "failing")
        }
        Outcome::Fault(_) => ("notes an error".into(), "silent"),
        Outcome::OpenComment if honors => ("depth + 1".into(), "silent"),
        Outcome::OpenComment => ("goes on".into(), "silent"),
        Outcome::CloseComment if honors => ("depth − 1; at 0, no token".into(), "silent"),
        Outcome::CloseComment | Outcome::Skip => ("no token".into(), "silent"),
    }
}

#[test]
fn an_arrow_is_labelled_with_its_characters() {
    use State::*;
    assert_eq!(label(true, HexMark, Hex), "0-9 A-F a-f");
    assert_eq!(label(false, InString, InString), "other but ⏎");
    assert_eq!(label(false, InComment, InComment), "other");
    assert_eq!(label(false, InComment, FaultInComment), "control");
}
