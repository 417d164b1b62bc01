//! Runs a program that may hang, crash or print without end.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::os::fd::OwnedFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};

/// How long a wait for output lasts before the child and the clock are looked at again.
const GLANCE: Duration = Duration::from_millis(1);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    /// The most bytes kept of each stream. More than that on standard output ends the run.
    pub output: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exited(i32),
    Crashed { signal: i32 },
    Hung,
    Flooded,
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exited(status) => write!(f, "exited with status {status}"),
            Self::Crashed { signal } => write!(f, "crashed with signal {signal}"),
            Self::Hung => write!(f, "hung, and was stopped at the time limit"),
            Self::Flooded => write!(f, "printed without end, and was stopped"),
        }
    }
}

/// Makes Ctrl-C fail every [`run`]. The terminal's signal would not reach the children, since each
/// has a process group of its own.
pub fn end_children_on_interrupt() -> Result<(), ctrlc::Error> {
    ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed))
}

/// Runs `command` with no standard input. Whatever it started is ended with it.
pub fn run(command: &mut Command, limits: Limits) -> io::Result<Run> {
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).process_group(0);
    let mut child = command.spawn()?;
    let pipes = [child.stdout.take().map(OwnedFd::from), child.stderr.take().map(OwnedFd::from)];
    let mut streams = pipes.map(|pipe| Stream { pipe: pipe.map(File::from), bytes: Vec::new() });

    let stopped = watch(&child, &mut streams, limits);
    // The child has not been reaped yet, so its group's number cannot have passed to another.
    let _ = kill_process_group(Pid::from_child(&child), Signal::KILL);
    let _ = child.kill();
    let status = child.wait()?;

    let ending = stopped?.unwrap_or(match status.signal() {
        Some(signal) => Ending::Crashed { signal },
        None => Ending::Exited(status.code().unwrap_or_default()),
    });
    let [stdout, stderr] = streams.map(|stream| stream.bytes);
    Ok(Run { stdout, stderr, ending })
}

struct Stream {
    /// `None` once it has ended.
    pipe: Option<File>,
    bytes: Vec<u8>,
}

/// Collects output until the child has exited, or has to be stopped for the returned reason.
fn watch(child: &Child, streams: &mut [Stream; 2], limits: Limits) -> io::Result<Option<Ending>> {
    let began = Instant::now();
    loop {
        if INTERRUPTED.load(Ordering::Relaxed) {
            return Err(io::Error::other("interrupted"));
        }
        let just_look = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        let exited = waitid(WaitId::Pid(Pid::from_child(child)), just_look)?.is_some();
        let got_output = read_some(streams, if exited { Duration::ZERO } else { GLANCE }, limits)?;
        if streams[0].bytes.len() > limits.output {
            return Ok(Some(Ending::Flooded));
        } else if exited && !got_output {
            return Ok(None);
        } else if began.elapsed() > limits.time {
            return Ok(Some(Ending::Hung));
        }
    }
}

/// Reads once from each stream that is ready within `patience`, and tells whether any was.
fn read_some(streams: &mut [Stream; 2], patience: Duration, limits: Limits) -> io::Result<bool> {
    let pipes = streams.iter().filter_map(|stream| stream.pipe.as_ref());
    let mut polled: Vec<_> = pipes.map(|pipe| PollFd::new(pipe, PollFlags::IN)).collect();
    let timeout = Timespec::try_from(patience).map_err(io::Error::other)?;
    rustix::io::retry_on_intr(|| poll(&mut polled, Some(&timeout)))?;
    let ready: Vec<bool> = polled.iter().map(|pipe| !pipe.revents().is_empty()).collect();

    let open = streams.iter_mut().filter(|stream| stream.pipe.is_some());
    for (stream, _) in open.zip(&ready).filter(|&(_, &ready)| ready) {
        let mut buffer = [0; 64 << 10];
        match stream.pipe.as_mut().map_or(Ok(0), |pipe| pipe.read(&mut buffer))? {
            0 => stream.pipe = None,
            len if stream.bytes.len() <= limits.output => stream.bytes.extend(&buffer[..len]),
            _ => {}
        }
    }
    Ok(ready.contains(&true))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shell(script: &str, time: Duration) -> Run {
        run(Command::new("sh").args(["-c", script]), Limits { time, output: 1 << 20 }).unwrap()
    }

    const AMPLE: Duration = Duration::from_secs(60);

    #[test]
    fn both_streams_and_the_status_come_back() {
        let (stdout, stderr) = (b"out\n".to_vec(), b"err\n".to_vec());
        let expected = Run { stdout, stderr, ending: Ending::Exited(3) };
        assert_eq!(shell("echo out; echo err >&2; exit 3", AMPLE), expected);
    }

    #[test]
    fn a_crash_a_hang_and_a_flood_are_told_apart() {
        assert_eq!(shell("kill -KILL $$", AMPLE).ending, Ending::Crashed { signal: 9 });
        assert_eq!(shell("sleep 600", Duration::from_millis(50)).ending, Ending::Hung);
        assert_eq!(shell("yes", AMPLE).ending, Ending::Flooded);
    }

    #[test]
    fn a_process_left_in_the_background_is_ended() {
        let folder = tempfile::tempdir().unwrap();
        let fifo = folder.path().join("fifo");
        assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
        let reader = std::thread::spawn({
            let fifo = fifo.clone();
            || std::fs::read(fifo).unwrap()
        });
        let script = format!("exec 3>'{}'; (sleep 30; echo alive >&3) &", fifo.display());
        assert_eq!(shell(&script, AMPLE).ending, Ending::Exited(0));
        assert_eq!(reader.join().unwrap(), b"");
    }
}
