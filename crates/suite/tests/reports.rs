//! `--check`, beyond the reports that the snapshots show.

use lexgrade_courses::Course;

use crate::support::{command, execute, folder_with, text};

fn check(course: Course, input: &str) -> (i32, String, String) {
    execute(course, folder_with(&[]).path(), &["--check"], input)
}

#[test]
fn a_multi_byte_character_is_one_report_that_names_it() {
    let suspects = [
        ('“', "a curly quote"),
        ('’', "a curly quote"),
        ('–', "a typographic dash"),
        ('\u{A0}', "a no-break space"),
        ('\x1A', "Ctrl-Z"),
        ('😀', "U+1F600"),
    ];
    for course in Course::ALL {
        for (character, name) in suspects {
            let (status, stdout, stderr) = check(course, &format!("\nab {character} c\n"));
            assert_eq!(
                (status, &*stdout, stderr.matches("error:").count()),
                (1, "", 1),
                "{stderr}"
            );
            assert!(stderr.contains(name) && stderr.contains("<stdin>:2:4"), "{stderr}");
        }
    }
}

#[test]
fn after_100_reports_the_rest_are_counted() {
    for course in Course::ALL {
        let at_the_cap = check(course, &"$\n".repeat(100)).2;
        let over_it = check(course, &"$\n".repeat(103)).2;
        assert_eq!(at_the_cap.matches("-->").count(), 100);
        assert_eq!(over_it, at_the_cap + "error: 3 more not shown, of 103 lexical errors in all\n");
    }
}

#[test]
fn a_very_long_line_is_shown_as_a_window() {
    let side = "ab ".repeat(50_000);
    for course in Course::ALL {
        let stderr = check(course, &format!("{side}${side}")).2;
        assert!(stderr.contains("<stdin>:1:150001") && stderr.contains(" ab $ab "), "{stderr}");
        assert!(stderr.lines().all(|line| line.len() < 100), "{stderr}");
    }
}

#[test]
fn there_is_no_colour_in_a_pipe_and_no_color_beats_forcing_it() {
    let folder = folder_with(&[("bad", "$")]);
    let has_colour = |variables: &[&str]| {
        let mut command = command(Course::Spike1);
        command.env_clear().envs(variables.iter().map(|name| (name, "1"))).current_dir(&folder);
        text(&command.args(["--check", "bad"]).output().unwrap().stderr).contains('\x1B')
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&["CLICOLOR_FORCE"]));
    assert!(!has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_standard_error_that_would_block_gets_each_report_once() {
    use std::io::Read;
    use std::os::{fd::OwnedFd, unix::net::UnixStream};

    let folder = folder_with(&[("bad", &"$\n".repeat(100))]);
    let expected = execute(Course::Spike1, folder.path(), &["--check", "bad"], "").2;
    let (mut reader, writer) = UnixStream::pair().unwrap();
    writer.set_nonblocking(true).unwrap();
    // Once the socket is full, each write has to wait for a read.
    let mut filling = 0;
    while let Ok(len) = std::io::Write::write(&mut &writer, b".") {
        filling += len;
    }
    let mut child = command(Course::Spike1)
        .args(["--check", "bad"])
        .current_dir(&folder)
        .stderr(OwnedFd::from(writer))
        .spawn()
        .unwrap();

    // A report is written in many parts, and this lets them through one at a time.
    const SINGLE_READS: usize = 50;
    for _ in 0..SINGLE_READS {
        wait_for_a_retry(&mut child);
        reader.read_exact(&mut [0]).unwrap();
    }
    let mut rest = String::new();
    reader.read_to_string(&mut rest).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
    assert_eq!(rest[filling - SINGLE_READS..], expected);
}

/// The program sleeps only after a write that would block. So between two sleeps, it has tried one.
#[cfg(target_os = "linux")]
fn wait_for_a_retry(child: &mut std::process::Child) {
    let path = format!("/proc/{}/status", child.id());
    let sleeps = || -> u64 {
        let status = std::fs::read_to_string(&path).unwrap();
        let count = status.lines().find_map(|line| line.strip_prefix("voluntary_ctxt_switches:"));
        count.unwrap().trim().parse().unwrap()
    };
    let (before, began) = (sleeps(), std::time::Instant::now());
    while sleeps() < before + 2 {
        assert!(child.try_wait().unwrap().is_none(), "it ended, and so it was not blocked");
        assert!(began.elapsed().as_secs() < 60, "it does not try again");
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}
