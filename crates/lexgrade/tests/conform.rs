//! `lexgrade conform` must be able to fail.

use crate::support::{folder_with, lexgrade};

fn conform(files: &[(&str, &str)]) -> i32 {
    lexgrade(folder_with(files).path(), &["conform", "."]).0
}

#[test]
fn a_listing_must_match_to_the_byte() {
    assert_eq!(conform(&[("a.lexi", ""), ("a.out", "a.lexi:1:1:$EOF\n")]), 0);
    assert_eq!(conform(&[("a.lexi", ""), ("a.out", "a.lexi:1:1:$EOF")]), 1);
    assert_eq!(conform(&[("a.lexi", ""), ("a.lexo", "a.lexi:1:2:$EOF\n")]), 1);
}

#[test]
fn an_input_with_no_listing_must_exit_cleanly() {
    assert_eq!(conform(&[("a.luc", "$")]), 0);
    assert_eq!(conform(&[("a.luc", "$"), ("a.args", "--bogus")]), 1);
}

#[test]
fn nothing_to_run_and_a_listing_with_no_input_are_failures() {
    assert_eq!(conform(&[("notes.txt", "")]), 2);
    assert_eq!(conform(&[("a.dl", ""), ("b.out", "")]), 1);
}
