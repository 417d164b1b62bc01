//! `lexgrade generate`, checked by `conform`.

use std::fs;
use std::path::Path;

use lexgrade::generate::{Options, run};
use lexgrade_courses::Course;
use lexgrade_courses::edition::Edition;
use lexgrade_search::course_tests;
use lexgrade_search::options::CourseArgs;
use lexgrade_search::probes::is_clear;

use crate::support::{folder_with, lexgrade};

fn generate(course: Course, dir: &Path, seed: u64) -> bool {
    let course_args = CourseArgs { course, honors: course == Course::Luca };
    let (dir, edition) = (dir.into(), Edition::default());
    run(&Options { course_args, dir, seed: Some(seed), cases: 8, rulings: false, edition }).is_ok()
}

#[test]
fn a_set_conforms_and_stays_clear_of_rulings() {
    for course in Course::ALL {
        let folder = folder_with(&[]);
        assert!(generate(course, folder.path(), 7));
        assert_eq!(lexgrade(folder.path(), &["conform", "."]).0, 0);

        let cases = course_tests::find_cases(folder.path()).unwrap();
        assert_eq!(cases.iter().filter(|case| case.listing.is_some()).count(), 8);
        let book = CourseArgs { course, honors: course == Course::Luca }.rulebook().unwrap();
        assert!(cases.iter().all(|case| is_clear(&book, &fs::read(&case.input).unwrap())));
    }
}

#[test]
fn a_set_for_an_edition_conforms_to_that_edition_alone() {
    let folder = folder_with(&[]);
    let status = |args: &str| lexgrade(folder.path(), &args.split(' ').collect::<Vec<_>>()).0;
    assert_eq!(status("generate floyd_lex . --cases 1 --label EOF=END"), 2);
    let edition = "--extension dream --label cr=newline";
    assert_eq!(status(&format!("generate floyd_lex . --cases 1 --seed 1 {edition}")), 0);
    let listing = fs::read_to_string(folder.path().join("t1.out")).unwrap();
    assert!(listing.starts_with("t1.dream:") && listing.contains(":newline\n"), "{listing}");
    assert_eq!(status(&format!("conform . --program floyd_lex {edition}")), 0);
    assert_eq!(status("conform . --program floyd_lex"), 1);
}

#[test]
fn a_seed_gives_its_own_set_and_nothing_is_overwritten() {
    let folder = folder_with(&[]);
    let first_listing = |name: &str, seed| {
        let written = generate(Course::Spike1, &folder.path().join(name), seed);
        (written, fs::read(folder.path().join(name).join("t1.lexo")).unwrap())
    };
    let (_, first) = first_listing("a", 1);
    assert_eq!(first_listing("b", 1), (true, first.clone()));
    assert_ne!(first_listing("c", 2).1, first);
    assert_eq!(first_listing("a", 2), (false, first));
}

#[test]
fn realistic_programs_have_no_errors_and_follow_their_seed() {
    for course in Course::ALL {
        let program = course.writer(1).write(50_000);
        let tokens = course.tokens(false, program.as_bytes());
        assert!(tokens.len() > 3_000, "{course:?}");
        assert!(tokens.iter().all(|token| token.errors.is_empty()), "{course:?}");
        assert_eq!(program, course.writer(1).write(50_000));
        assert_ne!(program, course.writer(2).write(50_000));
    }
}
