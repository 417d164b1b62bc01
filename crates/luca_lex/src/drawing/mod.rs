//! Holds the drawings on Luca's page to the tables. With `REDRAW=1` and Graphviz, the tests here
//! draw them anew.

mod graph;
mod labels;

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::transitions::{HONORS, PLAIN, Transitions};

const REMEDY: &str = "is out of date: run REDRAW=1 cargo test -p luca_lex drawing";

#[test]
fn the_plain_automaton_is_drawn_as_it_is() {
    check("luca_plain", &PLAIN);
}

#[test]
fn the_automaton_with_the_extensions_is_drawn_as_it_is() {
    check("luca_honors", &HONORS);
}

fn check(name: &str, table: &Transitions) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/automata");
    let [dot, svg] = ["dot", "svg"].map(|extension| folder.join(name).with_extension(extension));
    let statements = graph::statements(table);
    // Graphviz copies this into the picture, which so tells what it was drawn from.
    let id = format!("id=\"tables_{:08x}\"", checksum(&statements));
    let source = format!(
        "// Written by the tests in crates/luca_lex/src/drawing.\n\
         digraph {name} {{\n  {id}\n{statements}}}\n"
    );
    if env::var_os("REDRAW").is_some() {
        fs::write(&dot, &source).unwrap();
        let status = Command::new("dot").args(["-Tsvg", "-o"]).args([&svg, &dot]).status();
        assert!(status.expect("Graphviz is installed").success());
    }
    assert!(fs::read_to_string(dot).unwrap().lines().eq(source.lines()), "{name}.dot {REMEDY}");
    assert!(fs::read_to_string(svg).unwrap().contains(&id), "{name}.svg {REMEDY}");
}

/// The standard library's hash may change with any release of Rust.
fn checksum(text: &str) -> u32 {
    text.bytes().fold(0, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()))
}
