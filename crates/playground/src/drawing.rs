//! Draws Luca's automaton in SVG. The states and arrows come from the tables: only their places
//! are chosen here.

use luca_lex::Kind;
use luca_lex::automaton::{Outcome, State, State::*};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::automaton::{next, resumed};

type Point = (f32, f32);
/// A state, its column, and the distance of its centre from the top.
type Place = (State, u8, f32);

/// No arrow leads from one part to another, so each is a figure with its own copy of `Start`.
#[rustfmt::skip]
const PARTS: [(&str, &[Place]); 6] = [
    ("Words and symbols", &[
        (Word, 1, 52.), (Symbol, 2, 90.), (SymbolBeforeEquals, 1, 128.), (Illegal, 0, 166.),
    ]),
    ("Characters", &[
        (OpenChar, 0, 22.),   (FullChar, 1, 22.), (ClosedChar, 2, 22.),
        (EmptyChar, 0, 112.), (FaultInChar, 1, 112.),
    ]),
    ("Strings", &[
                                      (InString, 1, 52.),       (ClosedString, 2, 52.),
        (BackslashInString, 0, 156.), (FaultInString, 1, 156.),
    ]),
    ("Line comments", &[
        (AfterMinus, 0, 52.), (InLineComment, 1, 52.), (FaultInLineComment, 2, 52.),
    ]),
    ("Numbers", &[
        (AfterPeriod, 0, 52.), (Fraction, 1, 52.),      (Exponent, 2, 52.),
        (Integer, 0, 142.),    (ExponentMark, 1, 142.), (ExponentSign, 2, 142.),
        (LoneZero, 0, 232.),                            (BadExponent, 2, 232.),
        (BinaryMark, 0, 328.), (OctalMark, 1, 328.),    (HexMark, 2, 328.),
        (Binary, 0, 418.),     (Octal, 1, 418.),        (Hex, 2, 418.),
    ]),
    ("Comments", &[
        (AfterLParen, 0, 22.),
        (OpenedComment, 0, 112.),   (InComment, 1, 112.),      (ClosedComment, 2, 112.),
                                    (FaultInComment, 1, 252.),
        (LParenInComment, 0, 300.),                            (StarInComment, 2, 300.),
    ]),
];
/// Other arrows end on top of these, so their arrows to themselves go underneath.
const LOOPS_BELOW: [State; 5] = [Binary, Octal, Hex, LParenInComment, StarInComment];
/// Half the width and half the height of a state.
const HALF: Point = (66., 19.);
/// `Start` is a bar down the left side, so that all its arrows are level.
const START_WIDTH: f32 = 24.;

/// A state's id is its name, and an arrow's is `FROM-TO`.
#[wasm_bindgen]
pub fn drawing(honors: bool) -> String {
    let states = reachable(honors);
    let figures = PARTS.map(|(title, places)| {
        let places = places.iter().filter(|(state, ..)| states.contains(state));
        let centre = |&(state, column, y): &Place| (state, (156. + 224. * f32::from(column), y));
        figure(honors, title, &places.map(centre).collect::<Vec<_>>())
    });
    figures.concat()
}

fn figure(honors: bool, title: &str, states: &[(State, Point)]) -> String {
    let bottom = |&(state, (_, y)): &(State, Point)| y + HALF.1 + depth_of_loop(state).max(0.);
    let height = states.iter().map(bottom).fold(0., f32::max) + 4.;
    let (x, y) = (START_WIDTH / 2. + 2., height / 2.);
    let bar = rectangle((x, y), (START_WIDTH / 2., y - 2.), "");
    let name = format!("<text transform='translate({x} {y}) rotate(-90)'>Start</text>");
    let mut parts = format!("<g class='start'>{bar}{name}</g>");
    for &(to, head) in states {
        let beside = (Start, (START_WIDTH + 2. - HALF.0, head.1));
        for &(from, tail) in states.iter().chain([&beside]) {
            if successors(honors, from).contains(&to) {
                parts += &arrow(honors, (from, tail), (to, head));
            }
        }
        parts += &node(honors, to, head);
    }
    let svg = format!("<svg viewBox='0 0 682 {height}'>{parts}</svg>");
    format!("<figure><figcaption>{title}</figcaption>{svg}</figure>")
}

/// A state's name, over what has been found if the automaton stops there.
fn node(honors: bool, state: State, (x, y): Point) -> String {
    let (class, result) = match state.outcome() {
        Outcome::Spelled if state == Word => ("accepting", "keyword or IDENT".into()),
        Outcome::Spelled => ("accepting", "that symbol".into()),
        Outcome::Token(kind) => ("accepting", kind.name().into()),
        Outcome::ZeroAlone => ("accepting", "INTLIT 0; letter put back".into()),
        Outcome::Error(Kind::ErrorRealLit) => ("failing", "✗ bad exponent".into()),
        Outcome::Error(kind) => {
            ("failing", kind.name().replace("ERROR", "✗").replace('_', " ").to_lowercase())
        }
        Outcome::Fault(_) => ("", "notes an error".into()),
        Outcome::OpenComment => ("", if honors { "depth + 1" } else { "goes on" }.into()),
        Outcome::CloseComment if honors => ("", "depth − 1; at 0, no token".into()),
        Outcome::CloseComment | Outcome::Skip => ("", "no token".into()),
    };
    let outer = rectangle((x, y), HALF, "");
    let inner = rectangle((x, y), (HALF.0 - 3., HALF.1 - 3.), "inner");
    let words = text((x, y - 6.), &format!("{state:?}")) + &text((x, y + 8.), &result);
    format!("<g id='{state:?}' class='state {class}'>{outer}{inner}{words}</g>")
}

fn arrow(honors: bool, (from, tail): (State, Point), (to, head): (State, Point)) -> String {
    let label = label(honors, from, to);
    let (class, letter_width) = match label.as_str() {
        "" => ("dashed", 0.),
        words if words.starts_with("other") || words == "control" => ("worded", 5.4),
        _ => ("spelled", 8.),
    };
    let half_width = label.chars().count() as f32 * letter_width / 2. + 6.;
    let (path, tip, (dx, dy), centre) = if from == to {
        let depth = depth_of_loop(from);
        let (x, y) = (tail.0 - 46., tail.1 + HALF.1.copysign(depth));
        let path = format!("M{},{y} c-12,{depth} 30,{depth} 18,0", x - 9.);
        (path, (x + 9., y), (-6., -depth), (x + 16. + half_width, y + depth / 2.))
    } else {
        let is_two_way = successors(honors, to).contains(&from);
        let (tail, head) = between_borders(tail, head, is_two_way);
        let (dx, dy) = (head.0 - tail.0, head.1 - tail.1);
        let path = format!("M{},{} l{dx},{dy}", tail.0, tail.1);
        // The label keeps clear of the arrow that comes back.
        let aside = if is_two_way && dy != 0. { (half_width - 8.).copysign(dy) } else { 0. };
        let share = if is_two_way && dx != 0. && dy != 0. { 0.34 } else { 0.5 };
        (path, head, (dx, dy), (tail.0 + dx * share + aside, tail.1 + dy * share))
    };
    let turn = format!("translate({} {}) rotate({})", tip.0, tip.1, dy.atan2(dx).to_degrees());
    let lines =
        format!("<path d='{path}'/><polygon points='-1,0 -9,-3.5 -9,3.5' transform='{turn}'/>");
    let label = rectangle(centre, (half_width, 9.), "") + &text(centre, &label);
    format!("<g id='{from:?}-{to:?}' class='arrow {class}'>{lines}{label}</g>")
}

fn depth_of_loop(state: State) -> f32 {
    if LOOPS_BELOW.contains(&state) { 30. } else { -30. }
}

/// The line from one state's border to another's. Of two opposite arrows, each keeps to its left.
fn between_borders(tail: Point, head: Point, is_two_way: bool) -> (Point, Point) {
    let (dx, dy) = (head.0 - tail.0, head.1 - tail.1);
    let shift = if is_two_way { 11. / dx.hypot(dy) } else { 0. };
    let (left_x, left_y) = (dy * shift, -dx * shift);
    let border = |(x, y): Point, dx: f32, dy: f32| {
        let share_x = (HALF.0.copysign(dx) - left_x) / dx;
        let share = share_x.min((HALF.1.copysign(dy) - left_y) / dy);
        (x + left_x + dx * share, y + left_y + dy * share)
    };
    (border(tail, dx, dy), border(head, -dx, -dy))
}

fn rectangle((x, y): Point, (half_width, half_height): Point, class: &str) -> String {
    let (x, y, width, height) =
        (x - half_width, y - half_height, 2. * half_width, 2. * half_height);
    format!("<rect class='{class}' x='{x}' y='{y}' width='{width}' height='{height}' rx='8'/>")
}

fn text((x, y): Point, words: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x='{x}' y='{y}'>{words}</text>")
}

fn successors(honors: bool, from: State) -> Vec<State> {
    (0..=255).filter_map(|byte| next(honors, from, byte)).chain(resumed(from, honors)).collect()
}

fn reachable(honors: bool) -> Vec<State> {
    let (mut found, mut waiting) = (Vec::new(), vec![Start]);
    while let Some(state) = waiting.pop() {
        if !found.contains(&state) {
            found.push(state);
            waiting.extend(successors(honors, state));
        }
    }
    found
}

/// The characters that lead from one state to another, such as `0-9 A-F a-f`.
fn label(honors: bool, from: State, to: State) -> String {
    let leads_there = |byte: &u8| next(honors, from, *byte) == Some(to);
    if leads_there(&0xFF) {
        return if next(honors, from, b'\n').is_some() { "other" } else { "other but ⏎" }.into();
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_arrow_of_the_tables_is_drawn_once() {
        for honors in [false, true] {
            let svg = drawing(honors);
            for from in reachable(honors) {
                for to in successors(honors, from) {
                    let drawn = svg.matches(&format!("id='{from:?}-{to:?}'")).count();
                    assert_eq!(drawn, 1, "{from:?} and {to:?} need places in one of the PARTS");
                }
            }
            assert_eq!(svg.contains("LoneZero"), honors);
        }
    }

    #[test]
    fn an_arrow_is_labelled_with_its_characters() {
        assert_eq!(label(true, HexMark, Hex), "0-9 A-F a-f");
        assert_eq!(label(false, InString, InString), "other but ⏎");
        assert_eq!(label(false, InComment, InComment), "other");
        assert_eq!(label(false, InComment, FaultInComment), "control");
    }
}
