//! Random inputs: bytes, and runs of each language's fragments.

use lexgrade_courses::Course;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// What every language must cope with: line ends, controls, BOMs, and whole and broken UTF-8.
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

pub fn input(course: Course) -> impl Strategy<Value = Vec<u8>> {
    let own: Vec<_> = fragments(course).split(' ').map(str::as_bytes).collect();
    let fragment = prop_oneof![2 => select(own), 1 => select(AWKWARD)];
    prop_oneof![
        4 => prop::collection::vec(fragment, 0..30).prop_map(|fragments| fragments.concat()),
        1 => prop::collection::vec(any::<u8>(), 0..40),
    ]
}

pub fn runner() -> TestRunner {
    // PROPTEST_CASES and PROPTEST_RNG_SEED deepen or vary a run.
    let defaults = Config {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    TestRunner::new(proptest::test_runner::contextualize_config(defaults))
}
