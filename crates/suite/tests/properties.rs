//! The invariants, on random bytes and on random runs of each language's fragments.

use lexgrade::courses::Course;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use suite::{Mode, check_invariants};

/// What every language must cope with: line ends, controls, marks, and whole and broken UTF-8.
const AWKWARD: &[&[u8]] = &[
    b" ",
    b"\t",
    b"\n",
    b"\r",
    b"\r\n",
    b"\0",
    b"\x0C",
    b"\x1A",
    b"\x1B[2J",
    b"\x7F",
    b"\xFF",
    b"\xC3\xA9",
    b"\xE2\x80\x9C",
    b"\xF0\x9F\x98\x80",
    b"\xE2\x80",
    b"\xA9",
    b"\xEF\xBB\xBF",
    b"\xEF\xBF\xBF",
    b"\xC2\x9B",
    b"a",
    b"0",
    b"17",
    b"aRatherLongNameOfOver32Characters",
    b"                    ",
];

fn fragments(course: Course) -> &'static str {
    match course {
        Course::Spike1 => "// / . _ if while < = : & - 1.5 #",
        Course::Floyd => r#"" "a" \ \" \n \10 ~ _ - : = > if inherits <"#,
        Course::Datalog => "' '' 'a' # #| |# | : - Facts ( ,",
        Course::Luca => r#"(* *) ( * ) -- - " "a" ' 'a' \ \n . E e + 0x 0b F : = < & BEGIN"#,
        Course::Oberon => {
            r#"(* *) ( * ) " ' "a" . .. E D + H X F 1.5 0000 123456789 : = IF INCLUDE"#
        }
    }
}

fn check(course: Course) {
    let own: Vec<_> = fragments(course).split(' ').map(str::as_bytes).collect();
    let fragment = prop_oneof![2 => select(own), 1 => select(AWKWARD)];
    let input = prop_oneof![
        4 => prop::collection::vec(fragment, 0..30).prop_map(|fragments| fragments.concat()),
        1 => prop::collection::vec(any::<u8>(), 0..40),
    ];
    let cut = prop_oneof![Just(1), 2..40usize];
    let mode = select(Mode::all_of(course).collect::<Vec<_>>());
    // PROPTEST_CASES and PROPTEST_RNG_SEED deepen or vary a run.
    let defaults = Config {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let mut runner = TestRunner::new(proptest::test_runner::contextualize_config(defaults));
    let checked = runner.run(&(mode, input, cut), |(mode, input, cut)| {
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
