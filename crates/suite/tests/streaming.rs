//! Typed input, flat memory, linear work, and the limit on a token.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc;
use std::time::Duration;

use lexcore::toolkit::{Console, Input, Settings};
use lexgrade_courses::Course::{self, *};
use lexgrade_run::Ending;
use suite::feed::{self, Feed};

use crate::counted::lengths_and_work;
use crate::support::{command, text};

/// Only a program that is waiting for more input takes this long.
const FOREVER: Duration = Duration::from_secs(60);

fn lines_of(reader: io::PipeReader) -> mpsc::Receiver<String> {
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(reader).lines().try_for_each(|line| sender.send(line.unwrap()))
    });
    lines
}

/// Types each line, and waits for output that holds its answer before typing the next.
fn converse(course: Course, args: &[&str], exchanges: &[(&str, &str)]) {
    let (reader, writer) = io::pipe().unwrap();
    let mut child = command(course)
        .args(args)
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    let lines = lines_of(reader);
    for (typed, answer) in exchanges {
        child.stdin.as_mut().unwrap().write_all(typed.as_bytes()).unwrap();
        while !lines.recv_timeout(FOREVER).expect(answer).contains(answer) {}
    }
    child.wait().unwrap();
}

#[test]
fn each_finished_line_is_answered_before_the_next_is_read() {
    let long = "n".repeat(3000);
    for course in Course::ALL {
        converse(course, &[], &[("q\n", "q"), ("zz 1.\r\n", "zz")]);
        converse(course, &[], &[(&format!("{long} yy\n"), "yy")]);
        converse(course, &["--format=json"], &[(":\n", r#""text":":""#)]);
        converse(course, &["--check"], &[("$\n", "'$'"), ("é\n", "'é'")]);
    }
    converse(Floyd, &[], &[("\n", "1,1:cr"), ("\"\\1\n", "2,4:cr")]);
    converse(Datalog, &[], &[("#\n", "COMMENT"), ("''\n", "STRING")]);
    converse(Luca, &[], &[("1.E\n", "ERROR_REALLIT"), ("'\r", "ERROR_UNTERMINATED_CHAR")]);
    converse(Oberon, &[], &[("1.E\r", "T_ID E"), ("\"a\n", "T_STR_LITERAL a")]);
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_a_line_of_many_megabytes() {
    let megabyte = format!("{:1000}", "name").repeat(1000);
    for course in Course::ALL {
        let mut child = command(course).stdout(std::process::Stdio::null()).spawn().unwrap();
        let peaks_kib = [1, 4].map(|megabytes| {
            child.stdin.as_mut().unwrap().write_all(megabyte.repeat(megabytes).as_bytes()).unwrap();
            let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
            status
                .split_once("VmHWM:")
                .unwrap()
                .1
                .split_whitespace()
                .next()
                .unwrap()
                .parse::<u64>()
                .unwrap()
        });
        assert!(peaks_kib[1] < peaks_kib[0] + 1024, "{peaks_kib:?}");
        assert!(child.wait().unwrap().success());
    }
}

const LIMIT: usize = 2048;

fn run_with_limit(course: Course, input: &str, cut: usize) -> lexgrade_run::Run {
    let settings = Settings { token_limit: LIMIT, ..Settings::default() };
    feed::run(course, &[], Feed::new(input.as_bytes(), cut), settings)
}

#[test]
fn a_token_or_comment_over_the_limit_is_refused_with_its_place() {
    assert_eq!(Settings::default().token_limit, 256 << 20);
    let shapes = [
        (Spike1, "//", ""),
        (Floyd, "~", ""),
        (Floyd, "\"", "\""),
        (Datalog, "#", ""),
        (Datalog, "'", "'"),
        (Datalog, "#|", "|#"),
        (Luca, "--", ""),
        (Luca, "(*", "*)"),
        (Luca, "\"", "\""),
        (Oberon, "(*", "*)"),
        (Oberon, "\"", "\""),
    ];
    for (course, open, close) in
        Course::ALL.map(|course| (course, "", "")).into_iter().chain(shapes)
    {
        let line_end = if course == Spike1 { "\n" } else { "\r\n" };
        let input = |len: usize| {
            format!(
                "early\n  {open}{}{close}{line_end}late",
                "x".repeat(len - open.len() - close.len())
            )
        };
        for cut in [1, usize::MAX] {
            assert_eq!(run_with_limit(course, &input(LIMIT), cut).ending, Ending::Exited(0));
            for len in [LIMIT + 1, LIMIT * 20] {
                let run = run_with_limit(course, &input(len), cut);
                let (stdout, stderr) = (text(&run.stdout), text(&run.stderr));
                assert_eq!(run.ending, Ending::Exited(2));
                assert!(stderr.contains("<stdin>:2:3: token or comment longer than the limit of"));
                assert!(stdout.contains("early") && !stdout.contains("late"), "{stdout}");
            }
        }
    }
}

#[test]
fn white_space_is_never_refused() {
    for course in Course::ALL {
        let input = " \t".repeat(LIMIT * 2) + &"\n".repeat(LIMIT * 2) + "late";
        let run = run_with_limit(course, &input, 100);
        assert!(run.ending == Ending::Exited(0) && text(&run.stdout).contains("late"));
    }
}

/// A pipe on a system that cannot tell whether a read would wait.
struct Blind<R>(R);

impl<R: Read> Read for Blind<R> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0.read(room)
    }
}

impl<R: Read + Send> Input for Blind<R> {
    fn is_ready(&mut self, _: Duration) -> Option<bool> {
        None
    }
}

#[test]
fn a_long_token_in_small_reads_is_not_scanned_again_for_each() {
    let input = "x".repeat(1_000_000);
    let bytes_scanned = |stdin: &mut dyn Input| {
        let (lengths, work) = lengths_and_work(stdin, Settings::default());
        assert_eq!(lengths, "1000000");
        work
    };
    assert!(bytes_scanned(&mut Feed::new(input.as_bytes(), 100)) < 4 * input.len());
    assert!(bytes_scanned(&mut Blind(Feed::new(input.as_bytes(), 1000))) < 6 * input.len());
}

#[test]
fn a_line_is_answered_where_the_system_cannot_tell_whether_a_read_would_wait() {
    for course in Course::ALL {
        let ((stdin, mut typist), (answers, mut stdout)) =
            (io::pipe().unwrap(), io::pipe().unwrap());
        let program = std::thread::spawn(move || {
            let console =
                Console { stdin: &mut Blind(stdin), stdout: &mut stdout, stderr: &mut io::sink() };
            course.runner()(vec![], console, Settings { read_size: 500, ..Settings::default() })
        });
        let lines = lines_of(answers);
        typist.write_all(format!("{} yy\n", "n".repeat(3000)).as_bytes()).unwrap();
        while !lines.recv_timeout(FOREVER).unwrap().contains("yy") {}
        drop(typist);
        assert_eq!(program.join().unwrap(), 0);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_pipe_is_widened_only_once_the_output_has_proved_large() {
    let folder = crate::support::folder_with(&[("large", &"a b c d\n".repeat(200_000))]);
    let mut child = command(Spike1).arg("large").current_dir(&folder).spawn().unwrap();
    let mut pipe = child.stdout.take().unwrap();
    let usual = rustix::pipe::fcntl_getpipe_size(io::pipe().unwrap().0).unwrap();
    let sizes = [1 << 20, 8 << 20].map(|len| {
        assert_eq!(io::copy(&mut pipe.by_ref().take(len), &mut io::sink()).unwrap(), len);
        rustix::pipe::fcntl_getpipe_size(&pipe).unwrap()
    });
    assert_eq!(sizes, [usual, lexcore::toolkit::WIDE_PIPE]);
    drop(pipe);
    assert!(child.wait().unwrap().success());
}
