//! Runs a program that may hang, crash or print without end.

mod capture;
mod family;
mod interrupt;
mod limits;
mod machine;
#[cfg(target_os = "linux")]
mod memory;
#[cfg(target_os = "linux")]
mod orphans;
#[cfg(all(test, unix))]
mod tests;
mod user;

use std::fs::File;
use std::io;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use capture::Capture;
use family::Family;
pub use family::await_starts;
pub use interrupt::{
    die_if_interrupted, end_children_on_interrupt, ensure_not_interrupted, is_interrupted,
};
pub use limits::{Limits, MemoryLimit};
pub use machine::{lack_of_files, machine_fault, not_installed};
pub use user::User;

use crate::run::{Ending, Run};

/// How long a wait for output lasts before the child and the clock are looked at again.
const GLANCE: Duration = Duration::from_millis(10);
/// How long a filter that the program left behind, as in `exec > >(tee log)`, has to finish.
const GRACE: Duration = Duration::from_millis(250);

/// Gives `command` the same locale on every machine. It is UTF-8, or else javac refuses an accent
/// in a comment. It is English, since we read the errors that a build prints.
pub fn fix_locale(command: &mut Command) {
    let locale = if cfg!(target_os = "macos") { "en_US.UTF-8" } else { "C.UTF-8" };
    command.env("LC_ALL", locale).env("LANG", locale).env_remove("LANGUAGE");
}

/// Runs `command`, whose standard input is `stdin` or else empty. Whatever it started is ended with
/// it. After an interrupt every run is an error.
pub fn run(mut command: Command, stdin: Option<File>, limits: Limits) -> io::Result<Run> {
    ensure_not_interrupted()?;
    command.stdin(stdin.map_or_else(Stdio::null, Stdio::from));
    let (mut family, stdout, stderr) = Family::start(command)?;
    let mut capture = Capture::start(stdout, stderr, limits.output)?;

    let stopped = watch(&mut family, &mut capture, limits)?;
    if stopped.is_none() {
        drain(&mut capture, GRACE)?;
    }
    let status = family.end(stopped.is_none() && !capture.is_open())?;
    // Only what has escaped can still hold the streams open.
    drain(&mut capture, if stopped.is_none() { limits.time.max(GRACE) } else { GRACE })?;

    let flooded = capture.is_flooded().then_some(Ending::Flooded);
    let ending = stopped.or(flooded).unwrap_or(ending_of(status));
    let [stdout, stderr] = capture.into_bytes();
    Ok(Run { stdout, stderr, ending })
}

fn ending_of(status: ExitStatus) -> Ending {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Ending::Crashed { signal };
    }
    ending_of_code(status.code().unwrap_or_default())
}

/// Windows gives an exception as the exit code. Above that range lies `exit(-1)`.
fn ending_of_code(code: i32) -> Ending {
    match code.cast_unsigned() {
        0x8000_0000..0xF000_0000 => Ending::Crashed { signal: code },
        _ => Ending::Exited(code),
    }
}

/// Collects output until the child has exited, or has to be stopped for the returned reason.
fn watch(family: &mut Family, capture: &mut Capture, limits: Limits) -> io::Result<Option<Ending>> {
    let mut countdown = Countdown::of(limits.time);
    #[cfg(target_os = "linux")]
    let mut gauge = memory::Gauge::of(family.id());
    let mut nap = Duration::from_micros(20);
    loop {
        ensure_not_interrupted()?;
        #[cfg(target_os = "linux")]
        if gauge.is_above(limits.memory) {
            return Ok(Some(Ending::OutOfMemory));
        }
        if capture.is_flooded() {
            return Ok(Some(Ending::Flooded));
        } else if family.has_exited()? {
            return Ok(None);
        } else if countdown.is_over() {
            return Ok(Some(Ending::Hung));
        } else if capture.is_open() {
            capture.receive(GLANCE)?;
        } else {
            // The streams close as a program exits, so the first nap is nearly always the last.
            std::thread::sleep(nap);
            nap = GLANCE.min(nap * 2);
        }
    }
}

/// Collects output until the streams end, for at most `time`.
fn drain(capture: &mut Capture, time: Duration) -> io::Result<()> {
    let mut countdown = Countdown::of(time);
    while capture.is_open() && !capture.is_flooded() && !countdown.is_over() {
        ensure_not_interrupted()?;
        capture.receive(GLANCE)?;
    }
    Ok(())
}

/// Stands still while we are suspended, as by Ctrl-Z: a child that waits for us is not hung.
struct Countdown {
    left: Duration,
    last_look: Instant,
}

impl Countdown {
    fn of(time: Duration) -> Self {
        Self { left: time, last_look: Instant::now() }
    }

    fn is_over(&mut self) -> bool {
        let before = std::mem::replace(&mut self.last_look, Instant::now());
        self.left = self.left.saturating_sub((self.last_look - before).min(10 * GLANCE));
        self.left.is_zero()
    }
}
