//! The real programs: arguments, standard input and exit status.

use lexgrade_courses::Course;

use crate::support::{execute, folder_with, listing};

const SEVERAL_FILES: [Course; 2] = [Course::Floyd, Course::Oberon];

fn assert_trouble((status, stdout, stderr): (i32, String, String), cause: &str) {
    assert_eq!((status, &*stdout, stderr.lines().count()), (2, "", 1), "{stderr}");
    assert!(stderr.contains(cause), "{stderr}");
}

/// The listing of `input` if it came from a file of this name.
fn listing_as(course: Course, name: &str, input: &str) -> String {
    listing(course, &[], input).replace("<stdin>", name).replace("(stdin)", &format!("\"{name}\""))
}

#[test]
fn no_file_or_a_dash_reads_standard_input_and_errors_leave_the_status_at_0() {
    let folder = folder_with(&[]);
    for course in Course::ALL {
        for args in [&[][..], &["-"], &["--", "-"], &["--format", "course"], &["--format=course"]] {
            let expected = (0, listing(course, &[], "a $\n"), "".into());
            assert_eq!(execute(course, folder.path(), args, "a $\n"), expected);
        }
    }
}

#[test]
fn a_path_prints_as_it_was_given() {
    let folder = folder_with(&[("two words", "a $"), ("--raw", "a $"), ("-ds", "a $")]);
    for course in Course::ALL {
        for args in [&[".//two words"][..], &["--", "--raw"], &["--", "-ds"]] {
            let expected = (0, listing_as(course, args[args.len() - 1], "a $"), "".into());
            assert_eq!(execute(course, folder.path(), args, ""), expected);
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_path_need_not_be_utf8() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let (folder, name) = (folder_with(&[]), OsStr::from_bytes(b"caf\xE9"));
    std::fs::write(folder.path().join(name), "a").unwrap();
    for course in Course::ALL {
        assert_eq!(
            execute(course, folder.path(), &[name], "").1,
            listing_as(course, r"caf\xE9", "a")
        );
        let json = execute(course, folder.path(), &[OsStr::new("--format=json"), name], "").1;
        assert!(json.starts_with("{\"file\":\"caf\u{FFFD}\","), "{json}");
    }
}

#[test]
fn a_lone_argument_of_spike1_is_a_file_if_there_is_one() {
    let folder = folder_with(&[("--help", "a")]);
    assert_eq!(
        execute(Course::Spike1, folder.path(), &["--help"], "").1,
        "--help:1:1:$id:a\n--help:1:2:$EOF\n"
    );
    assert!(execute(Course::Luca, folder.path(), &["--help"], "").1.contains("Usage:"));
}

#[test]
fn help_fits_one_screen_and_its_example_is_good_input() {
    let folder = folder_with(&[]);
    for course in Course::ALL {
        let (status, help, stderr) = execute(course, folder.path(), &["--help"], "");
        assert_eq!((status, &*stderr), (0, ""));
        assert!(help.lines().count() <= 24 && help.lines().all(|line| line.len() <= 80), "{help}");
        assert_eq!(execute(course, folder.path(), &["-h"], "").1, help);
        let example = help.split_once("echo '").unwrap().1.rsplit_once('\'').unwrap().0;
        assert_eq!(
            execute(course, folder.path(), &["--check"], example),
            (0, "".into(), "".into())
        );
    }
}

#[test]
fn version() {
    let folder = folder_with(&[]);
    for (course, flag) in
        Course::ALL.into_iter().flat_map(|course| [(course, "-V"), (course, "--version")])
    {
        let version = format!("{} {}\n", course.program(), env!("CARGO_PKG_VERSION"));
        assert_eq!(execute(course, folder.path(), &[flag], ""), (0, version, "".into()));
    }
}

#[test]
fn bad_usage_and_unreadable_input_name_their_cause() {
    let folder = folder_with(&[]);
    for course in Course::ALL {
        let run = |args: &[&str]| execute(course, folder.path(), args, "");
        assert_trouble(run(&["--bogus"]), "--bogus");
        assert_trouble(run(&["--format"]), "--format");
        assert_trouble(run(&["--format", "yaml"]), "yaml");
        assert_trouble(run(&["--check=yes"]), "--check");
        assert_trouble(run(&["--check", "--format", "json"]), "--check");
        assert_trouble(run(&["missing"]), "missing: No such file");
        assert_trouble(run(&["--check", "new\nline\x1B"]), "new␊line␛");
        assert_trouble(run(&["."]), "Is a directory");
    }
    assert_trouble(execute(Course::Datalog, folder.path(), &["--honors"], ""), "--honors");
}

#[test]
fn two_programs_take_several_files_and_pass_over_an_unreadable_one() {
    let folder = folder_with(&[("one", "\n\na\n"), ("two", "b $\n")]);
    for course in Course::ALL {
        let (status, stdout, stderr) =
            execute(course, folder.path(), &["one", "missing", "two"], "");
        if SEVERAL_FILES.contains(&course) {
            let both = listing_as(course, "one", "\n\na\n") + &listing_as(course, "two", "b $\n");
            assert_eq!((status, stdout), (2, both));
            assert!(stderr.contains("missing"));
            assert_eq!(execute(course, folder.path(), &["--check", "two", "one"], "").0, 1);
            assert_eq!(execute(course, folder.path(), &["--check", "missing", "two"], "").0, 2);
        } else {
            assert_trouble((status, stdout, stderr), "only one file");
        }
    }
}
