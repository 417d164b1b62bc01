//! A large file on several cores gives all that it gives on one.

use std::io;

use lexcore::toolkit::{Console, Settings};
use lexgrade_courses::Course::{self, *};
use proptest::prelude::*;
use proptest::sample::select;
use suite::Mode;
use suite::feed::{self, Feed};

use crate::counted::lengths_and_work;
use crate::random;

const FORMATS: [&[&str]; 3] = [&[], &["--format=json"], &["--check"]];

fn in_pieces_of(piece_size: usize) -> Settings {
    Settings { piece_size, cores: Some(3), ..Settings::default() }
}

/// Standard output, standard error and the status must be those of one thread.
fn compare(mode: Mode, input: &[u8], settings: Settings, fails_at_end: bool) {
    let feed = || {
        let feed = Feed::new(input, 5000);
        if fails_at_end { feed.then_failing() } else { feed }
    };
    for args in FORMATS.map(|format| [mode.flags, format].concat()) {
        let alone = feed::run(mode.course, &args, feed(), settings);
        let shared = feed::run(mode.course, &args, feed().posing_as_large_file(), settings);
        assert_eq!(shared, alone, "{mode:?} {args:?} {settings:?}");
    }
}

fn compare_in_all(input: &[u8], piece_sizes: &[usize]) {
    for mode in Course::ALL.into_iter().flat_map(Mode::all_of) {
        piece_sizes.iter().for_each(|&size| compare(mode, input, in_pieces_of(size), false));
    }
}

#[test]
fn random_inputs_in_tiny_pieces() {
    for course in Course::ALL {
        // Following INCLUDE takes one thread in any case.
        let modes = Mode::all_of(course).filter(|mode| !mode.has("--tester"));
        let line = (random::input(course), select(&["\n", "\r\n", "\r"][..]));
        let lines = prop::collection::vec(
            line.prop_map(|(text, end)| [&text, end.as_bytes()].concat()),
            0..4,
        );
        let limit = prop_oneof![3 => Just(usize::MAX / 2), 1 => 1..60usize];
        let cases = (
            select(modes.collect::<Vec<_>>()),
            lines,
            1..200usize,
            limit,
            prop::bool::weighted(0.2),
        );
        let checked = random::runner().run(&cases, |(mode, lines, size, token_limit, fails)| {
            compare(mode, &lines.concat(), Settings { token_limit, ..in_pieces_of(size) }, fails);
            Ok(())
        });
        checked.unwrap();
    }
}

#[test]
fn comments_and_strings_that_span_many_pieces() {
    let inside = "a 1 é\n".repeat(300);
    let input = format!("x\n(*{inside}(*\n*)*) y\n#|{inside}|# z\n'{inside}' w\n(* #|\nv\n");
    compare_in_all(input.as_bytes(), &[40]);
}

#[test]
fn every_line_end_across_every_cut() {
    compare_in_all(b"a\r\nbb\r\n\r\n\rc _\r\n\n\r\rd\r\n'e\r\n'\r", &[1, 2, 3, 4, 5, 6, 7]);
}

#[test]
fn a_file_with_no_line_end() {
    compare_in_all("ab 1.5 é := ".repeat(8).as_bytes(), &[1, 7]);
}

#[test]
fn boms_and_warnings() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for input in [
        utf16("\u{FEFF}a\n😀 b\nc"),
        utf16("no\nmark\n"),
        b"a\rb\rc\r".into(),
        b"\xEF\xBB\xBFa\nb".into(),
    ] {
        compare_in_all(&input, &[5]);
    }
}

#[test]
fn reports_are_counted_across_pieces() {
    let input = "a\n$\nb\nc\n".repeat(130);
    compare(Mode { course: Datalog, flags: &[] }, input.as_bytes(), in_pieces_of(4), false);
}

#[test]
fn a_piece_that_prints_more_than_its_draft_holds() {
    let input = "(((((((\n".repeat(4000);
    compare(Mode { course: Datalog, flags: &[] }, input.as_bytes(), in_pieces_of(128 << 10), false);
}

#[test]
fn a_failed_write_stops_every_worker_after_the_same_bytes() {
    let input = "a b\n".repeat(500);
    for course in Course::ALL {
        let run = |mut stdin: Feed| {
            let (mut disk, mut stderr) = ([0; 3000], Vec::new());
            let mut stdout = io::Cursor::new(&mut disk[..]);
            let console = Console { stdin: &mut stdin, stdout: &mut stdout, stderr: &mut stderr };
            (course.runner()(vec![], console, in_pieces_of(16)), stderr, disk)
        };
        let feed = || Feed::new(input.as_bytes(), 100);
        let shared = run(feed().posing_as_large_file());
        assert_eq!((shared.0, &shared), (2, &run(feed())));
    }
}

#[test]
fn work_is_done_once_if_every_cut_is_right_and_stays_linear_if_none_is() {
    let work = |input: &str| {
        let stdin = &mut Feed::new(input.as_bytes(), 5000).posing_as_large_file();
        lengths_and_work(stdin, in_pieces_of(100))
    };
    assert_eq!(work(&"abc;\n".repeat(10_000)), ("4".repeat(10_000), 40_000));
    let (lengths, scanned) = work(&"abcd\n".repeat(100_000));
    // Each byte is drafted in vain, and scanned in a window that doubles.
    assert!(lengths == "500000" && (1_000_000..2_500_000).contains(&scanned), "{scanned}");
}

#[cfg(target_os = "linux")]
mod processes {
    use std::io::{Read, Write};
    use std::path::Path;
    use std::process::Command;

    use super::*;
    use crate::support::{command, folder_with, program};

    fn megabytes(count: usize) -> String {
        format!("a b c d e f g h{:84}\n", "").repeat(count * 10_000)
    }

    /// A run's threads and its peak memory in KiB, when it has printed much and has more to print.
    fn threads_and_peak(course: Course, folder: &Path, args: &[&str], stdin: String) -> [u64; 2] {
        let mut child = command(course).args(args).current_dir(folder).spawn().unwrap();
        let mut pipe = child.stdin.take().unwrap();
        std::thread::spawn(move || pipe.write_all(stdin.as_bytes()));
        child.stdout.as_mut().unwrap().read_exact(&mut vec![0; 1 << 20]).unwrap();
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "a closed pipe is quiet");
        let value = |name| status.split_once(name)?.1.split_whitespace().next()?.parse().ok();
        ["Threads:", "VmHWM:"].map(|name| value(name).unwrap())
    }

    #[test]
    fn only_a_large_regular_file_starts_a_thread() {
        let folder = folder_with(&[("small", &megabytes(3)), ("large", &megabytes(5))]);
        let run = |course, args, stdin| threads_and_peak(course, folder.path(), args, stdin);
        let cores = std::thread::available_parallelism().unwrap().get() as u64;
        for course in Course::ALL {
            let [threads, peak] = run(course, &["large"], "".into());
            assert!(threads == cores.min(2) && peak < 16 << 10, "{threads} threads, {peak} KiB");
        }
        assert_eq!(run(Spike1, &["small"], "".into())[0], 1);
        assert_eq!(run(Spike1, &[], megabytes(5))[0], 1);
        assert_eq!(run(Oberon, &["--tester", "large"], "".into())[0], 1);
        assert_eq!(run(Oberon, &["--tester"], "INCLUDE 'large'\n".into())[0], 1);
    }

    #[test]
    fn a_limit_on_memory_that_lets_a_small_file_through_lets_a_large_one_through() {
        let blank_lines = format!("{:999}\n", "").repeat(5000);
        let folder = folder_with(&[("small", "a"), ("large", &blank_lines)]);
        let run = |kib: u32, file: &str| {
            let script = format!("ulimit -c 0; ulimit -v {kib}; exec \"$0\" {file}");
            let mut shell = Command::new("sh");
            shell.args(["-c", &script]).arg(program(Spike1)).current_dir(&folder);
            shell.env("RUST_BACKTRACE", "0").output().unwrap()
        };
        let least = (1..).map(|step| step * 500).find(|&kib| run(kib, "small").status.success());
        for extra in [500, 2000, 3500, 5000, 8000] {
            assert_eq!(run(least.unwrap() + extra, "large").stdout, b"large:5001:1:$EOF\n");
        }
    }
}
