//! The automaton in Graphviz's language, read from the tables that the lexer runs.

use super::labels::{class_of, describe};
use crate::classes::Class;
use crate::states::{Outcome, State};
use crate::transitions::{PLAIN, Transitions};

/// The plain drawing shows the way of this real literal.
const EXAMPLE: &str = "5.E-6";

const STYLE: &str = r#"  rankdir=LR; nodesep=0.3; ranksep=0.2; pad=0.2
  node [shape=box, style="rounded,filled", fontname="sans-serif", fontsize=13]
  edge [fontname="sans-serif", fontsize=13, arrowsize=0.7]
"#;

const TOKEN: &str = "#d5efd0";
const ERROR: &str = "#fadbd8";
const NO_TOKEN: &str = "#e8e8e8";
const ON_THE_WAY: &str = ", color=\"#0b57d0\", fontcolor=\"#0b57d0\", penwidth=3, weight=9";
const EXTENSION: &str = ", color=\"#7b1fa2\", fontcolor=\"#7b1fa2\", penwidth=2";

/// The statements of the graph.
pub fn statements(table: &Transitions) -> String {
    let is_plain = *table == PLAIN;
    let plain_states = reachable(&PLAIN);
    let mut graph = STYLE.to_string();
    for from in reachable(table) {
        graph += &node(from, is_plain, if plain_states.contains(&from) { "" } else { EXTENSION });
        for to in successors(table, from) {
            let mut lines = label(table, from, to);
            let mut style = if successors(&PLAIN, from).contains(&to) { "" } else { EXTENSION };
            if let Some(step) = step_of_example(table, from, to).filter(|_| is_plain) {
                lines.insert(0, format!("<b>step {step}</b>"));
                style = ON_THE_WAY;
            }
            graph += &arrow(from, to, &lines.join("<br/>"), style);
        }
        match resumption(from) {
            Some(_) if is_plain && matches!(from.outcome(), Outcome::CloseComment) => {}
            Some((to, why)) => graph += &arrow(from, to, why, ", style=dashed"),
            None => {}
        }
    }
    graph
}

/// A state's name, over what has been found if the automaton stops there.
fn node(state: State, is_plain: bool, style: &str) -> String {
    let (result, fill) = match state.outcome() {
        _ if state == State::Start => ("skips white space", "white"),
        Outcome::Spelled if state == State::Word => ("keyword or IDENT", TOKEN),
        Outcome::Spelled => ("that symbol", TOKEN),
        Outcome::Token(kind) => (kind.name(), TOKEN),
        Outcome::ZeroAlone => ("INTLIT 0; letter put back", TOKEN),
        Outcome::Error(kind) => (kind.name(), ERROR),
        Outcome::Skip => ("no token", NO_TOKEN),
        Outcome::OpenComment if is_plain => ("goes on", "white"),
        Outcome::CloseComment if is_plain => ("no token", NO_TOKEN),
        Outcome::CloseComment => ("depth - 1; at 0, no token", NO_TOKEN),
        Outcome::OpenComment => ("depth + 1", "white"),
        Outcome::Fault(_) => ("notes a fault", "white"),
    };
    let result = result.replace("UNTERMINATED_", "UNTERMINATED_<br/>");
    let label = format!("<b>{state:?}</b><br/><font point-size=\"10\">{result}</font>");
    format!("  {state:?} [label=<{label}>, fillcolor=\"{fill}\"{style}]\n")
}

fn arrow(from: State, to: State, label: &str, style: &str) -> String {
    if from != State::Start {
        return format!("  {from:?} -> {to:?} [label=<{label}>{style}]\n");
    }
    // So many arrows leave the start that a label beside one could be taken for its neighbour's.
    format!(
        "  To{to:?} [label=<{label}>, shape=plain, fillcolor=white{style}]\n  \
         Start -> To{to:?} [headport=w, arrowhead=none{style}]\n  \
         To{to:?} -> {to:?} [tailport=e, weight=9{style}]\n"
    )
}

fn next(table: &Transitions, from: State, class: Class) -> State {
    table[from as usize][class as usize]
}

/// The characters that lead from one state to another.
fn label(table: &Transitions, from: State, to: State) -> Vec<String> {
    let leading_to = |to| (0..=255).filter(move |&byte| next(table, from, class_of(byte)) == to);
    if next(table, from, Class::Other) != to {
        return describe(leading_to(to).collect());
    }
    let exceptions = describe(leading_to(State::Stop).collect());
    let exceptions = exceptions.iter().map(|exception| format!("<i>but</i> {exception}"));
    ["<i>other</i>".into()].into_iter().chain(exceptions).collect()
}

/// Where the loop starts the automaton again, after it has stopped in `state`.
fn resumption(state: State) -> Option<(State, &'static str)> {
    match state.outcome() {
        Outcome::Fault(next) => Some((next, " ")),
        Outcome::OpenComment => Some((State::InComment, " ")),
        Outcome::CloseComment => Some((State::InComment, "depth &gt; 0")),
        _ => None,
    }
}

fn successors(table: &Transitions, from: State) -> Vec<State> {
    let mut states = table[from as usize].to_vec();
    states.sort_by_key(|&state| state as usize);
    states.dedup();
    states.retain(|&state| state != State::Stop);
    states
}

fn reachable(table: &Transitions) -> Vec<State> {
    let (mut found, mut waiting) = (Vec::new(), vec![State::Start]);
    while let Some(state) = waiting.pop() {
        if !found.contains(&state) {
            found.push(state);
            waiting.extend(successors(table, state));
            waiting.extend(resumption(state).map(|(next, _)| next));
        }
    }
    found.sort_by_key(|&state| state as usize);
    found
}

/// Which character of the example takes this arrow, if any does.
fn step_of_example(table: &Transitions, from: State, to: State) -> Option<usize> {
    let mut state = State::Start;
    let index = EXAMPLE.bytes().position(|byte| {
        let before = state;
        state = next(table, before, class_of(byte));
        (before, state) == (from, to)
    });
    index.map(|index| index + 1)
}
