//! Failing reads and writes, and the kinds of fault that other lexers' users have reported.

use std::io::{self, BufRead, BufReader, ErrorKind, Write};

use lexcore::toolkit::{Console, Settings};
use lexgrade_courses::Course::{self, *};
use lexgrade_run::Ending;
use suite::Mode;
use suite::feed::{self, Feed};

use crate::support::{command, execute, folder_with, listing, text};

/// Each token as `KIND@LINE:COLUMN`.
fn outline(course: Course, input: &[u8]) -> String {
    let tokens = course.tokens(false, input);
    tokens
        .iter()
        .map(|token| format!("{}@{}", token.kind, token.place))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn no_byte_is_taken_for_the_end_of_input() {
    for (course, byte) in
        Course::ALL.into_iter().flat_map(|course| [0, 0x1A, 0xFF].map(|byte| (course, byte)))
    {
        let input = [b'a', byte, b'b'];
        let tokens = course.tokens(false, &input);
        assert_eq!(
            (tokens[1].errors.len(), tokens[2].text, tokens[2].place.column),
            (1, &b"b"[..], 3)
        );
    }
    assert!(listing(Spike1, &[], b"a\xFFb").contains("<stdin>:1:3:$id:b\n"));
    assert_eq!(outline(Datalog, b"'a\0b' X"), "STRING@1:1 ID@1:7 EOF@1:8");
    assert_eq!(outline(Oberon, b"'a\0b' X"), "T_STR_LITERAL@1:1 T_ID@1:7 T_EOF@1:8");
}

#[test]
fn a_continuation_takes_a_whole_crlf() {
    assert_eq!(outline(Floyd, b"a _\r\nb\r\n"), "identifier@1:1 identifier@2:1 cr@2:2");
}

#[test]
fn a_comments_opener_is_no_part_of_its_closer() {
    assert_eq!(outline(Luca, b"(*)"), "ERROR_UNTERMINATED_COMMENT@1:1 EOF@1:4");
    assert!(listing(Luca, &["--honors"], "(*(*)*)").contains("ERROR_UNTERMINATED_COMMENT"));
    assert!(listing(Oberon, &[], "(*)").contains("unterminated comment"));
    assert_eq!(outline(Datalog, b"#|#"), "UNDEFINED@1:1 EOF@1:4");
}

#[test]
fn a_comment_may_end_the_input() {
    assert_eq!(outline(Spike1, b"x//c"), "id@1:1 EOF@1:5");
    assert_eq!(outline(Floyd, b"x~c"), "identifier@1:1");
    assert_eq!(outline(Datalog, b"x#c"), "ID@1:1 COMMENT@1:2 EOF@1:4");
    assert_eq!(outline(Luca, b"x--c"), "IDENT@1:1 EOF@1:5");
    assert_eq!(outline(Oberon, b"x(*c*)"), "T_ID@1:1 T_EOF@1:7");
}

#[test]
fn lines_inside_a_token_or_comment_are_counted() {
    assert_eq!(outline(Datalog, b"'a\nb' X"), "STRING@1:1 ID@2:4 EOF@2:5");
    assert_eq!(outline(Datalog, b"#|\n|#X"), "COMMENT@1:1 ID@2:3 EOF@2:4");
    assert_eq!(outline(Luca, b"(*\r\n\r*)X"), "IDENT@3:3 EOF@3:4");
    assert_eq!(outline(Oberon, b"(*\r\n\r*)X"), "T_ID@3:3 T_EOF@3:4");
}

#[test]
fn deep_nesting_is_one_error_and_overflows_no_stack() {
    let folder = folder_with(&[("deep", &"(*".repeat(200_000))]);
    for mode in [Luca, Oberon].into_iter().flat_map(Mode::all_of) {
        let (status, stdout, _) =
            execute(mode.course, folder.path(), &[mode.flags, &["deep"]].concat(), "");
        assert_eq!((status, stdout.to_lowercase().matches("unterminated").count()), (0, 1));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    let folder = folder_with(&[("small", "a\n"), ("large", &"a\n".repeat(20_000))]);
    for course in Course::ALL {
        for args in [&["small"][..], &["large"], &["--format=json", "small"], &["--help"]] {
            let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
            let output =
                command(course).args(args).current_dir(&folder).stdout(full).output().unwrap();
            let stderr = text(&output.stderr);
            assert_eq!((output.status.code(), stderr.lines().count()), (Some(2), 1));
            assert!(stderr.contains("No space left"), "{stderr}");
        }
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly_though_the_input_goes_on() {
    for course in Course::ALL {
        let mut child = command(course).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let writer =
            std::thread::spawn(move || while stdin.write_all(&b"a\n".repeat(999)).is_ok() {});
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*text(&output.stderr)), (Some(0), ""));
        writer.join().unwrap();
    }
}

#[test]
fn a_read_error_halfway_keeps_the_tokens_before_it_and_claims_no_end() {
    for course in Course::ALL {
        let run =
            feed::run(course, &[], Feed::new(b"early\nlat", 4).then_failing(), Settings::default());
        let stdout = text(&run.stdout);
        assert_eq!(run.ending, Ending::Exited(2));
        assert!(text(&run.stderr).ends_with("cannot read <stdin>: the disk is on fire\n"));
        assert!(stdout.contains("early") && !stdout.contains("lat") && !stdout.contains("EOF"));
    }
}

/// Takes three bytes at a time, and only at every third attempt or so.
#[derive(Default)]
struct Reluctant {
    written: Vec<u8>,
    attempts: usize,
}

impl Write for Reluctant {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempts += 1;
        match self.attempts % 9 {
            0 => Err(ErrorKind::WouldBlock.into()),
            1 | 4 => self.written.write(&bytes[..bytes.len().min(3)]),
            _ => Err(ErrorKind::Interrupted.into()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn short_and_interrupted_writes_lose_nothing() {
    for course in Course::ALL {
        let mut stdout = Reluctant::default();
        let console =
            Console { stdin: &mut &b"a b\nc\n"[..], stdout: &mut stdout, stderr: &mut io::sink() };
        assert_eq!(course.runner()(vec![], console, Settings::default()), 0);
        assert_eq!(text(&stdout.written), listing(course, &[], "a b\nc\n"));
    }
}

#[test]
#[cfg(unix)]
fn a_standard_input_that_cannot_be_read_is_no_empty_file() {
    let folder = folder_with(&[]);
    for course in Course::ALL {
        let write_only = std::fs::File::create(folder.path().join("sink")).unwrap();
        let a_folder = std::fs::File::open(&folder).unwrap();
        for (stdin, cause) in [(write_only, "Bad file descriptor"), (a_folder, "a folder")] {
            let output = command(course).stdin(stdin).output().unwrap();
            let stderr = text(&output.stderr);
            assert_eq!((output.status.code(), &*text(&output.stdout)), (Some(2), ""));
            assert!(stderr.contains("cannot read <stdin>") && stderr.contains(cause), "{stderr}");
        }
    }
}

#[test]
fn no_json_object_holds_what_a_reader_may_take_for_a_line_end() {
    let breaks = ['\x0B', '\x0C', '\r', '\x1C', '\x1D', '\x1E', '\u{85}', '\u{2028}', '\u{2029}'];
    let name = "a\u{85}\u{2028}\u{2029}";
    let input: String = breaks.iter().map(|c| format!("{c} \"a{c}\" 'b{c}'\n")).collect();
    let folder = folder_with(&[(name, &input)]);
    for course in Course::ALL {
        let json = execute(course, folder.path(), &["--format=json", name], "").1;
        assert!(!json.contains(breaks), "{json}");
        for line in json.lines() {
            assert_eq!(serde_json::from_str::<serde_json::Value>(line).unwrap()["file"], name);
        }
    }
}
