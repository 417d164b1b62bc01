//! `cargo xtask conform` must be able to fail.

use xtask::conform::{Options, run};

use crate::support::{folder_with, program};

fn conform(files: &[(&str, &str)]) -> Option<bool> {
    let folder = folder_with(files);
    run(&Options { dir: folder.path().into() }, |course| Ok(program(course))).ok()
}

#[test]
fn a_listing_must_match_to_the_byte() {
    assert_eq!(conform(&[("a.lexi", ""), ("a.out", "a.lexi:1:1:$EOF\n")]), Some(true));
    assert_eq!(conform(&[("a.lexi", ""), ("a.out", "a.lexi:1:1:$EOF")]), Some(false));
    assert_eq!(conform(&[("a.lexi", ""), ("a.lexo", "a.lexi:1:2:$EOF\n")]), Some(false));
}

#[test]
fn an_input_with_no_listing_must_exit_cleanly() {
    assert_eq!(conform(&[("a.luc", "$")]), Some(true));
    assert_eq!(conform(&[("a.luc", "$"), ("a.args", "--bogus")]), Some(false));
}

#[test]
fn nothing_to_run_and_a_listing_with_no_input_are_failures() {
    assert_eq!(conform(&[("notes.txt", "")]), None);
    assert_eq!(conform(&[("a.dl", ""), ("b.out", "")]), Some(false));
}
