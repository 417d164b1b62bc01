//! The invariants, on random bytes and on random runs of each language's fragments.

use lexgrade_courses::Course;
use proptest::prelude::*;
use proptest::sample::select;
use suite::{Mode, check_invariants, check_scanner};

use crate::random;

fn check(course: Course) {
    let cut = prop_oneof![Just(1), 2..40usize];
    let mode = select(Mode::all_of(course).collect::<Vec<_>>());
    let checked =
        random::runner().run(&(mode, random::input(course), cut), |(mode, input, cut)| {
            check_scanner(mode, &input);
            check_invariants(mode, &input, cut);
            Ok(())
        });
    checked.unwrap();
}

#[test]
fn spike1() {
    check(Course::Spike1);
}

#[test]
fn floyd() {
    check(Course::Floyd);
}

#[test]
fn datalog() {
    check(Course::Datalog);
}

#[test]
fn luca() {
    check(Course::Luca);
}

#[test]
fn oberon() {
    check(Course::Oberon);
}

#[test]
fn what_a_refill_may_cut() {
    let input = "x (* a *) #|b|# //c\r\n--d\r\n1.5E+7 'é' \"€\" _\r\n😀 1..2 0x1F :- :=".as_bytes();
    for mode in Course::ALL.into_iter().flat_map(Mode::all_of) {
        (1..=4).for_each(|cut| check_invariants(mode, input, cut));
    }
}

#[test]
fn inputs_longer_than_the_context_that_a_window_keeps() {
    let long = "é ".repeat(400);
    let input = format!("a{} $ (*{long}*) #|{long}|# \"{long}\" '{long}'\n", "b".repeat(1100));
    for course in Course::ALL {
        check_invariants(Mode { course, flags: &[] }, input.as_bytes(), 97);
    }
}
