use std::io::{Seek, Write};
use std::thread;

use super::*;

const AMPLE: Limits = Limits { time: Duration::from_secs(60), output: 1 << 20, memory: u64::MAX };

fn shell(script: &str, limits: Limits) -> Run {
    let mut command = Command::new("sh");
    command.args(["-c", script]);
    run(command, None, limits).unwrap()
}

/// Runs `script`, in which `LINGER` is a command that outlives the run unless it is ended, and
/// `AWAIT` waits until that has started.
fn ending_with_no_survivor(script: &str) -> Ending {
    let folder = tempfile::tempdir().unwrap();
    let fifo = folder.path().join("fifo");
    assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let reader = thread::spawn(|| std::fs::read(fifo).unwrap());
    let script = script
        .replace("LINGER", "sh -c 'exec 3>fifo; : >started; sleep 30; echo alive >&3'")
        .replace("AWAIT", "until [ -e started ]; do sleep 0.01; done");
    let run = shell(&format!("cd '{}'; {script}", folder.path().display()), AMPLE);
    assert_eq!(reader.join().unwrap(), b"", "{script}");
    run.ending
}

#[test]
fn both_streams_and_the_status_come_back() {
    let (stdout, stderr) = (b"out\n".to_vec(), b"err\n".to_vec());
    let expected = Run { stdout, stderr, ending: Ending::Exited(3) };
    assert_eq!(shell("echo out; echo err >&2; exit 3", AMPLE), expected);
}

#[test]
fn standard_input_is_the_file_or_empty() {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(b"text").and_then(|()| file.rewind()).unwrap();
    assert_eq!(run(Command::new("cat"), Some(file), AMPLE).unwrap().stdout, b"text");
    assert_eq!(run(Command::new("cat"), None, AMPLE).unwrap().stdout, b"");
}

#[test]
fn a_crash_and_a_hang_are_told_apart() {
    let brief = Limits { time: Duration::from_millis(50), ..AMPLE };
    assert_eq!(shell("kill -KILL $$", AMPLE).ending, Ending::Crashed { signal: 9 });
    assert_eq!(shell("sleep 600", brief).ending, Ending::Hung);
    assert_eq!(shell("exec >&- 2>&-; sleep 600", brief).ending, Ending::Hung);
}

#[test]
fn a_windows_exception_is_a_crash_but_a_negative_status_is_not() {
    let access_violation = ending_of_code(0xC000_0005_u32.cast_signed());
    assert_eq!(access_violation.to_string(), "crashed with exception 0xC0000005");
    assert_eq!(ending_of_code(-1), Ending::Exited(-1));
}

#[test]
fn a_flood_on_either_stream_ends_the_run_at_the_cap() {
    let (out, err) = (shell("yes", AMPLE), shell("yes >&2", AMPLE));
    assert_eq!((out.ending, out.stdout.len()), (Ending::Flooded, AMPLE.output));
    assert_eq!((err.ending, err.stderr.len()), (Ending::Flooded, AMPLE.output));
}

#[test]
#[cfg(target_os = "linux")]
fn memory_is_counted_wherever_in_the_run_it_is_taken() {
    let limits = Limits { memory: 32 << 20, ..AMPLE };
    // `dd` fills a buffer of that size, and then waits for a reader.
    let hog = |size| format!("dd if=/dev/zero bs={size} count=1");
    for wrapper in ["", "setsid"] {
        let script = format!("{wrapper} {} | sleep 600", hog("64M"));
        assert_eq!(shell(&script, limits).ending, Ending::OutOfMemory);
    }
    assert_eq!(shell(&format!("{} | sleep 0.3", hog("4M")), limits).ending, Ending::Exited(0));
}

#[test]
fn the_cap_itself_is_no_flood() {
    let four = Limits { output: 4, ..AMPLE };
    assert_eq!(shell("printf 1234; printf 1234 >&2", four).ending, Ending::Exited(0));
    assert_eq!(shell("printf 12345", four).ending, Ending::Flooded);
}

#[test]
fn a_process_left_in_the_background_is_ended() {
    assert_eq!(ending_with_no_survivor("LINGER & AWAIT"), Ending::Exited(0));
    assert_eq!(ending_with_no_survivor("LINGER >&- 2>&- & AWAIT"), Ending::Exited(0));
}

#[test]
#[cfg(target_os = "linux")]
fn a_process_that_left_the_group_is_ended() {
    for wrapper in ["timeout 100", "setsid"] {
        let descendant = format!("{wrapper} LINGER >/dev/null 2>&1 & AWAIT; yes");
        assert_eq!(ending_with_no_survivor(&descendant), Ending::Flooded);
        let orphan = format!("{wrapper} LINGER & AWAIT");
        assert_eq!(ending_with_no_survivor(&orphan), Ending::Exited(0));
    }
}

#[test]
fn ending_one_run_spares_the_others() {
    let floods = thread::spawn(|| (0..30).all(|_| shell("yes", AMPLE).ending == Ending::Flooded));
    while !floods.is_finished() {
        let run = shell("echo a | cat", AMPLE);
        assert_eq!((run.ending, &run.stdout[..]), (Ending::Exited(0), &b"a\n"[..]));
    }
    assert!(floods.join().unwrap());
}

#[test]
fn time_spent_suspended_is_not_counted() {
    let last_look = Instant::now() - Duration::from_secs(2);
    assert!(!Countdown { left: Duration::from_secs(1), last_look }.is_over());
}
