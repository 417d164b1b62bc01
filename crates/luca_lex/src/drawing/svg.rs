//! The picture as SVG. A state's id is its name, and an arrow's is `FROM-TO`: the playground lights
//! them up by these.

use super::graph::{label, reachable, result, successors};
use super::layout::{Group, LOOPS_BELOW, sides};
use crate::automaton::State::{self, *};

/// The middle of `Start` has an x of 0.
type Point = (i32, i32);

/// Half the width and half the height of a state.
const STATE: Point = (74, 19);
const HALF_OF_START: i32 = 15;
/// The x of each column on the right side, and of the outer edge of its groups.
const COLUMNS: [i32; 3] = [156, 396, 636];
const EDGE: i32 = 722;
/// How far from its state an arrow to itself turns back.
const LOOP: i32 = 27;
const GAP: i32 = 10;

/// The plain picture shows the way of `5.E-6`, which the docs walk through.
const EXAMPLE: [State; 6] = [Start, Integer, Fraction, ExponentMark, ExponentSign, Exponent];

pub fn picture(honors: bool) -> String {
    let [left, right] = sides(honors);
    let height_of_side = |groups: &[Group]| groups.iter().map(|group| height(honors, group)).sum();
    let tallest: i32 = std::cmp::max(height_of_side(&left), height_of_side(&right));
    let mut parts = String::new();
    for (direction, groups) in [(-1, left), (1, right)] {
        // The groups of the shorter side share the room that is left over.
        let spare = (tallest - height_of_side(&groups)) / groups.len() as i32;
        let mut top = GAP;
        for group in &groups {
            parts += &draw_group(honors, group, direction, top, spare);
            top += height(honors, group) + spare;
        }
    }
    let (width, height) = (2 * (EDGE + GAP), tallest + GAP);
    let bar = rectangle((0, height / 2), (HALF_OF_START, height / 2 - GAP), "");
    let name = "<text transform='translate(0 124) rotate(-90)'>Start</text>";
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' class='automaton' viewBox='{} 0 {width} {height}'>\n\
         <!-- Written by the tests in crates/luca_lex/src/drawing. -->\n\
         <style>\n{}</style>\n{parts}<g id='Start' class='state{}'>{bar}{name}</g>\n</svg>\n",
        -width / 2,
        include_str!("style.css"),
        emphasis(honors, &[Start]),
    )
}

fn places(honors: bool, (_, places): &Group) -> impl Iterator<Item = &(State, i32, i32)> {
    places.iter().filter(move |(state, ..)| reachable(honors).contains(state))
}

/// With the gap under the group.
fn height(honors: bool, group: &Group) -> i32 {
    let bottom = |&(state, _, y): &_| y + if LOOPS_BELOW.contains(&state) { LOOP + 8 } else { 0 };
    places(honors, group).map(bottom).max().unwrap() + STATE.1 + 14 + GAP
}

/// `direction` is -1 on the left of `Start`, and 1 on its right.
fn draw_group(honors: bool, group: &Group, direction: i32, top: i32, spare: i32) -> String {
    let half = ((EDGE - HALF_OF_START - GAP) / 2, (height(honors, group) + spare - GAP) / 2);
    let middle = direction * (EDGE - half.0);
    let mut parts = rectangle((middle, top + half.1), half, "group");
    let side = if direction < 0 { "title left" } else { "title right" };
    parts += &text((direction * (HALF_OF_START + GAP + 10), top + 16), group.0, side);
    parts += "\n";

    let centre = |column: i32, y| (direction * COLUMNS[column as usize], top + spare / 2 + y);
    let states: Vec<_> =
        places(honors, group).map(|&(state, column, y)| (state, centre(column, y))).collect();
    for &(to, head) in &states {
        // As if `Start` were a state like any other, level with this one.
        let start = (Start, (direction * (HALF_OF_START - STATE.0), head.1));
        for &(from, tail) in states.iter().chain([&start]) {
            if successors(honors, from).contains(&to) {
                parts += &draw_arrow(honors, (from, tail), (to, head));
            }
        }
        parts += &draw_state(honors, to, head);
    }
    parts
}

fn draw_state(honors: bool, state: State, (x, y): Point) -> String {
    let (result, class) = result(honors, state);
    let parts = [
        rectangle((x, y), STATE, ""),
        rectangle((x, y), (STATE.0 - 3, STATE.1 - 3), "inner"),
        text((x, y - 6), &format!("{state:?}"), ""),
        text((x, y + 8), &result, "result"),
    ];
    let emphasis = emphasis(honors, &[state]);
    format!("<g id='{state:?}' class='state {class}{emphasis}'>{}</g>\n", parts.concat())
}

fn draw_arrow(honors: bool, (from, tail): (State, Point), (to, head): (State, Point)) -> String {
    let (path, tip, (dx, dy), middle) = if from == to {
        let down = if LOOPS_BELOW.contains(&from) { 1 } else { -1 };
        // A curve of this shape gets three quarters as far as its control points.
        let (x, y, pull) = (tail.0, tail.1 + down * STATE.1, down * LOOP * 4 / 3);
        let path = format!("M{},{y} c-18,{pull} 54,{pull} 36,0", x - 18);
        (path, (x + 18, y), (-14, -pull), (x, y + down * LOOP))
    } else {
        let is_two_way = successors(honors, to).contains(&from);
        let ((x, y), tip) = ends(tail, head, is_two_way);
        let (dx, dy) = (tip.0 - x, tip.1 - y);
        // The labels of two opposite arrows are kept apart.
        let percent = if is_two_way && dx != 0 && dy != 0 { 36 } else { 46 };
        let middle = (x + dx * percent / 100, y + dy * percent / 100);
        (format!("M{x},{y} l{dx},{dy}"), tip, (dx, dy), middle)
    };
    let angle = f64::from(dy).atan2(dx.into()).to_degrees();
    let turn = format!("translate({} {}) rotate({angle:.0})", tip.0, tip.1);
    let mut parts =
        format!("<path d='{path}'/><polygon points='-1,0 -8,-3.5 -8,3.5' transform='{turn}'/>");

    let label = label(honors, from, to);
    let len = label.chars().count() as i32;
    let (class, half) = match label.as_str() {
        "" => ("dashed", None),
        "other" | "other but ⏎" | "control" => ("worded", Some((len * 11 / 4 + 3, 7))),
        _ => ("spelled", Some((len * 9 / 2 + 5, 10))),
    };
    parts.extend(half.map(|half| rectangle(middle, half, "") + &text(middle, &label, "")));
    let emphasis = emphasis(honors, &[from, to]);
    format!("<g id='{from:?}-{to:?}' class='arrow {class}{emphasis}'>{parts}</g>\n")
}

/// Where an arrow leaves the border of one state and meets that of another, given their centres.
fn ends(tail: Point, head: Point, is_two_way: bool) -> (Point, Point) {
    let (dx, dy) = (head.0 - tail.0, head.1 - tail.1);
    let is_level = dy.abs() < 3 * STATE.1;
    let (x, y) = match (is_level, is_two_way) {
        (true, _) => (dx.signum() * STATE.0, dy / 4),
        (false, true) => (dx / 5, dy.signum() * STATE.1),
        (false, false) => ((dx * STATE.1 / dy.abs()).clamp(-64, 64), dy.signum() * STATE.1),
    };
    // Of two opposite arrows, each keeps to its left.
    let left = match (is_level, is_two_way) {
        (_, false) => (0, 0),
        (true, true) => (0, -11 * dx.signum()),
        (false, true) => (16 * dy.signum(), 0),
    };
    ((tail.0 + x + left.0, tail.1 + y + left.1), (head.0 - x + left.0, head.1 - y + left.1))
}

/// The class that sets off a state, or an arrow between two, if it is part of the example or of the
/// honors extensions.
fn emphasis(honors: bool, states: &[State]) -> &'static str {
    if !honors && EXAMPLE.windows(states.len()).any(|way| way == states) {
        " passed"
    } else if states.iter().any(|state| !reachable(false).contains(state)) {
        " extension"
    } else {
        ""
    }
}

fn rectangle((x, y): Point, (half_width, half_height): Point, class: &str) -> String {
    let (x, y, width, height) = (x - half_width, y - half_height, 2 * half_width, 2 * half_height);
    let rx = (half_height / 2).min(9);
    format!("<rect class='{class}' x='{x}' y='{y}' width='{width}' height='{height}' rx='{rx}'/>")
}

fn text((x, y): Point, words: &str, class: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text class='{class}' x='{x}' y='{y}'>{words}</text>")
}
