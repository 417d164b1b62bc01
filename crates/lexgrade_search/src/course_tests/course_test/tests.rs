use std::fs;

use bstr::ByteSlice;
use lexgrade_courses::Course;
use lexgrade_courses::edition::Renaming;
use lexgrade_run::Ending;

use super::*;
use crate::course_tests::{CourseTests, course_tests};

fn read(course: Course, edition: &Edition, files: &[(&str, &str)]) -> Result<CourseTests> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let assignment = Assignment { spec: course.spec(), edition, stdin: false };
    course_tests(folder.path(), course, assignment)
}

/// Tells whether a lexer that prints a text passes the test of `input` and `listing`.
fn passes(course: Course, input: &str, listing: &str) -> impl Fn(&str) -> bool + use<> {
    let folder = tempfile::tempdir().unwrap();
    let [input_path, listing_path] = ["t.in", "t.out"].map(|name| folder.path().join(name));
    fs::write(&input_path, input).and(fs::write(&listing_path, listing)).unwrap();
    let case = Case { course, input: input_path, args: Vec::new(), listing: Some(listing_path) };
    let assignment = Assignment { spec: course.spec(), edition: &Edition::default(), stdin: false };
    let test = CourseTest::read(folder.path(), &case, assignment, Case::our_listing).unwrap();
    let book = Rulebook::new(course.spec());
    move |printed| {
        let run = Run { stdout: printed.into(), stderr: Vec::new(), ending: Ending::Exited(0) };
        test.failure(&book, &Edition::default(), &run).is_none()
    }
}

#[test]
fn a_listing_passes_its_own_test_whatever_it_holds() {
    for course in Course::ALL {
        let spec = course.spec();
        let ours = String::from_utf8(spec.run(spec.flags, b"a b").stdout).unwrap();
        let listings = [
            format!("\n\n{ours}"),
            format!("{ours}\n"),
            format!("{ours}Done"),
            format!("Tokens:\n{ours}"),
            format!("\u{FEFF}{ours}"),
            ours.replace('\n', "\n\n"),
            ours.replace('\n', "\r\n"),
            "no entry at all\n".into(),
        ];
        for listing in listings {
            let passes = passes(course, "a b", &listing);
            assert!(passes(&listing), "{listing}");
            assert!(!passes(&format!("{listing}\nmore\n")), "{listing}");
        }
    }
}

#[test]
fn a_line_that_is_no_entry_is_required_unless_it_is_blank() {
    let passes = passes(Course::Datalog, "a", "(ID,\"a\",1)\n\nStopped\n");
    assert!(passes("(ID,\"a\",1)\nStopped\n"));
    assert!(!passes("(ID,\"a\",1)\n\n"));
    assert!(!passes("(ID,\"a\",1)\n\nHalted\n"));
    assert!(!passes("(ID,\"b\",1)\n\nStopped\n"));
}

#[test]
fn the_course_s_tolerances_hold_beside_such_a_line() {
    let listing = "(ID,\"a\",1)\n\n(EOF,\"\",1)\nTotal Tokens = 2\n";
    assert!(passes(Course::Datalog, "a", listing)(listing.trim_end()));
}

#[test]
fn a_folder_gives_one_course_s_tests_in_our_labels_and_names_the_rest() {
    let labels = vec![Renaming { ours: "EOF".into(), theirs: "END".into() }];
    let edition = Edition { labels, extension: None };
    let files = [
        ("in1.txt", " "),
        ("out1.txt", "(END,\"\",1)\r\nTotal Tokens = 1\r\n"),
        ("t.dl", ""),
        ("u.luc", ""),
        ("v.out", ""),
    ];
    let CourseTests { tests, left_out, .. } = read(Course::Datalog, &edition, &files).unwrap();
    let [test] = &tests[..] else { panic!("{tests:?}") };
    assert_eq!((&*test.name, &*test.expected.input), ("in1.txt", &b" "[..]));
    assert_eq!(test.expected.listing.as_deref(), Some(&b"(EOF,\"\",1)\nTotal Tokens = 1\n"[..]));
    let left_out: Vec<_> = left_out.iter().map(|(path, _)| path.file_name().unwrap()).collect();
    assert_eq!(left_out, ["t.dl", "u.luc", "v.out"]);
    assert!(read(Course::Datalog, &edition, &files[1..]).is_err());
}

#[test]
fn a_test_that_rests_on_a_ruling_accepts_either_reading_and_nothing_else() {
    let ours = "(ID,\"a\",1)\n(ADD,\"+\",2)\n(EOF,\"\",2)\nTotal Tokens = 3\n";
    let other = ours.replace("(ADD", "(UNDEFINED,\"\r\",1)\n(ADD").replace("= 3", "= 4");
    for listing in [ours, &other] {
        let passes = passes(Course::Datalog, "a\r\n+", listing);
        assert!(passes(ours) && passes(&other));
        assert!(!passes(&ours.replace("ADD", "ID")) && !passes(&other.replace("ADD", "ID")));
    }
}

#[test]
fn a_test_that_our_lexer_fails_is_left_out_and_named_with_its_likely_cause() {
    let labels = ["id", "identifier", "ID", "IDENT", "identifier"];
    for (course, label) in Course::ALL.into_iter().zip(labels) {
        let ours = |name: &str| {
            let listing = course.run(course.spec().flags, b"a\n").stdout;
            String::from_utf8(listing).unwrap().replace("<stdin>", name)
        };
        let listings = [
            ours("good.in"),
            ours("label.in").replace(label, "NAME"),
            ours("spaces.in").replace('\n', " \n"),
            ours("stale.in"),
            ours("bom.in"),
        ];
        let files = [
            [("good.in", "a\n"), ("good.out", &listings[0])],
            [("label.in", "a\n"), ("label.out", &listings[1])],
            [("spaces.in", "a\n"), ("spaces.out", &listings[2])],
            [("stale.in", "b\n"), ("stale.out", &listings[3])],
            [("bom.in", "\u{FEFF}a\n"), ("bom.out", &listings[4])],
        ];
        let found = read(course, &Edition::default(), files.as_flattened()).unwrap();
        let names: Vec<_> = found.tests.iter().map(|test| &test.name).collect();
        assert_eq!(names, ["bom.in", "good.in"], "{course:?}");
        let causes =
            ["(BOM)", &format!("--label '{label}=NAME'"), "end in spaces", "another input"];
        assert_eq!(found.warnings.len(), causes.len());
        for (warning, cause) in found.warnings.iter().zip(causes) {
            assert!(warning.contains(cause), "{warning}");
        }
        let error = read(course, &Edition::default(), &files[1]).err().unwrap().to_string();
        assert!(error.contains("label.in") && error.contains("--label"), "{error}");
    }
}

/// Our own Oberon lexer, which works far from any test.
struct Elsewhere;

impl Lexer for Elsewhere {
    fn start(&self, feed: Feed, _: Limits) -> Result<Run> {
        let Feed::Argument(path) = feed else { panic!("it takes a path") };
        assert_eq!(path.extension().unwrap(), "ob");
        Ok(Course::Oberon.run(["--tester".as_ref(), path.as_os_str()], b""))
    }

    fn folder(&self) -> &Path {
        Path::new(".")
    }
}

#[test]
fn a_copy_finds_the_files_that_it_includes_and_names_them_as_the_test_does() {
    let listing = "\
        Error, \"../part\", line 1: unknown character '$'\n\
        Error, \"../part\", line 1: multiply included file \"t.Mod\"\n\
        Error, \"t.Mod\", line 2: multiply included file \"./../part\"\n\
        Error, \"t.Mod\", line 3: bad include file \"absent\"\n\
        lexeme: <../part             > string literal\n";
    let input = "INCLUDE '../part'\nINCLUDE (* *) \"./../part\"\nINCLUDE 'absent' '../part'";
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("in")).unwrap();
    for (name, text) in [("in/t.Mod", input), ("in/t.out", listing), ("part", "$ INCLUDE 't.Mod'")]
    {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let edition = Edition { labels: Vec::new(), extension: Some("ob".into()) };
    let spec = Course::Oberon.spec();
    let assignment = Assignment { spec, edition: &edition, stdin: false };
    let tests = course_tests(folder.path(), Course::Oberon, assignment).unwrap().tests;
    let run = tests[0].run_on_copy(assignment, &Elsewhere, Duration::from_secs(5)).unwrap();
    assert_eq!(run.stdout.as_bstr(), listing);
}
