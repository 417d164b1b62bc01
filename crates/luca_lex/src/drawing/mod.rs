//! Draws the automaton from its tables, for Luca's page of the docs and for the playground.
//!
//! The tests check that the pictures in `docs/lexers/automata` are up to date. With `REDRAW=1` they write
//! them anew.

mod graph;
mod layout;
mod svg;

use std::path::Path;
use std::{env, fs};

use graph::{reachable, successors};

#[test]
fn the_pictures_are_up_to_date() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/lexers/automata");
    for (name, honors) in [("luca_plain.svg", false), ("luca_honors.svg", true)] {
        let (path, picture) = (folder.join(name), svg::picture(honors));
        if env::var_os("REDRAW").is_some() {
            fs::write(&path, &picture).unwrap();
        }
        assert!(
            fs::read_to_string(path).unwrap().lines().eq(picture.lines()),
            "{name} is out of date: run REDRAW=1 cargo test -p luca_lex drawing"
        );
    }
}

#[test]
fn every_arrow_of_the_tables_is_drawn_once() {
    for honors in [false, true] {
        let picture = svg::picture(honors);
        for from in reachable(honors) {
            for to in successors(honors, from) {
                let drawn = picture.matches(&format!("id='{from:?}-{to:?}'")).count();
                assert_eq!(drawn, 1, "{from:?} and {to:?} need places in one group of layout.rs");
            }
        }
        assert_eq!(picture.contains("LoneZero"), honors);
    }
}
