//! Oberon's INCLUDE, where it takes more than the files in `testdata/`.

use lextest::folder_with;

use crate::PROGRAM;

#[test]
fn includes_go_200_deep() {
    let folder = folder_with(&[]);
    for depth in 0..=201 {
        let content = format!("INCLUDE \"{}\" x", depth + 1);
        std::fs::write(folder.path().join(depth.to_string()), content).unwrap();
    }
    let (status, stdout, _) = PROGRAM.execute(folder.path(), &["--tester", "0"], "");
    assert_eq!(stdout.lines().next(), Some(r#"Error, "200", line 1: bad include file "201""#));
    assert_eq!((status, stdout.matches("identifier").count()), (0, 201));
}

#[test]
#[cfg(unix)]
fn a_link_is_the_same_file_and_a_device_is_no_file() {
    let folder = folder_with(&[("part", "")]);
    std::os::unix::fs::symlink("part", folder.path().join("link")).unwrap();
    let input = "INCLUDE 'part' INCLUDE 'link' INCLUDE '/dev/null' INCLUDE ''";
    assert_eq!(
        PROGRAM.execute(folder.path(), &["--tester"], input).1,
        "Error, (stdin), line 1: multiply included file \"link\"\n\
         Error, (stdin), line 1: bad include file \"/dev/null\"\n\
         Error, (stdin), line 1: bad include file \"\"\n"
    );
}

#[test]
fn files_on_the_command_line_count_once_they_are_opened() {
    let folder = folder_with(&[("a", "INCLUDE 'b'"), ("b", "INCLUDE 'a'")]);
    let error = "Error, \"b\", line 1: multiply included file \"a\"\n";
    assert_eq!(PROGRAM.execute(folder.path(), &["--tester", "a", "b"], "").1, error.repeat(2));
}

#[test]
fn an_unreadable_file_is_also_an_error_in_the_testers_listing() {
    let (status, stdout, stderr) =
        PROGRAM.execute(folder_with(&[]).path(), &["--tester", "gone"], "");
    assert_eq!((status, &*stdout), (2, "Error, \"gone\", line 0: cannot open file \"gone\"\n"));
    assert!(stderr.contains("gone: No such file"));
}

#[test]
fn check_follows_includes() {
    let folder = folder_with(&[("part", "\n $")]);
    let (status, _, stderr) = PROGRAM.execute(
        folder.path(),
        &["--tester", "--check"],
        "INCLUDE 'part' INCLUDE 'gone' INCLUDE",
    );
    assert_eq!(status, 1);
    for expected in
        ["part:2:2", "bad include file \"gone\"", "<stdin>:1:24", "illegal include directive"]
    {
        assert!(stderr.contains(expected), "{stderr}");
    }
}

#[test]
fn check_says_why_an_include_file_is_bad() {
    let folder = folder_with(&[]);
    for depth in 0..=201 {
        std::fs::write(folder.path().join(depth.to_string()), format!("INCLUDE '{}'", depth + 1))
            .unwrap();
    }
    for (name, reason, hint) in [
        ("gone", "\"gone\": No such file", "from the working folder"),
        (".", "\".\": Is a directory (a folder)", "from the working folder"),
        ("/dev/null", "it is not a regular file", "from the working folder"),
        ("0", "\"200\": includes nest at most 200 deep", "nearer the top"),
    ] {
        let input = format!("INCLUDE '{name}'");
        let stderr = PROGRAM.execute(folder.path(), &["--tester", "--check"], &input).2;
        assert!(stderr.contains(reason) && stderr.contains(hint), "{stderr}");
    }
}
