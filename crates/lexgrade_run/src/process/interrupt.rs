//! Ctrl-C and its kin. The terminal's signal does not reach the children, which have groups of
//! their own. So it is noted, every run fails, the errors unwind through whatever has to be removed,
//! and only then does the program die of it.

use std::io;
use std::sync::OnceLock;

static SIGNAL: OnceLock<i32> = OnceLock::new();

pub fn is_interrupted() -> bool {
    SIGNAL.get().is_some()
}

pub fn ensure_not_interrupted() -> io::Result<()> {
    if is_interrupted() { Err(io::Error::other("interrupted")) } else { Ok(()) }
}

/// A shell stops its loop only for a program that died of the signal, whatever its status.
pub fn die_if_interrupted() {
    if let Some(&signal) = SIGNAL.get() {
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(signal);
        std::process::exit(signal);
    }
}

/// Makes an interrupt fail every run. The caller ends with [`die_if_interrupted`].
#[cfg(unix)]
pub fn end_children_on_interrupt() -> io::Result<()> {
    use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    /// Ends a program that cannot unwind, as when it writes to a pipe that nobody reads.
    const TIME_TO_CLEAN_UP: std::time::Duration = std::time::Duration::from_secs(10);

    // Our parent may have set SIGCHLD to be ignored, and then the system throws away the status of
    // each child. Any handler undoes that.
    signal_hook::flag::register(SIGCHLD, std::sync::Arc::default())?;
    let hangup = (!is_hangup_ignored()).then_some(SIGHUP);
    let mut signals =
        signal_hook::iterator::Signals::new([SIGINT, SIGQUIT, SIGTERM].into_iter().chain(hangup))?;
    let listen = move || {
        if let Some(signal) = signals.forever().next() {
            SIGNAL.get_or_init(|| signal);
            std::thread::sleep(TIME_TO_CLEAN_UP);
            die_if_interrupted();
        }
    };
    std::thread::Builder::new().spawn(listen).map(drop)
}

/// As under `nohup`. Safe code cannot ask the system, but a child inherits the setting.
#[cfg(unix)]
fn is_hangup_ignored() -> bool {
    let shell = std::process::Command::new("/bin/sh").args(["-c", "kill -HUP $$"]).status();
    shell.is_ok_and(|status| status.success())
}

/// Makes an interrupt fail every run. The caller ends with [`die_if_interrupted`].
#[cfg(windows)]
pub fn end_children_on_interrupt() -> io::Result<()> {
    const STATUS_CONTROL_C_EXIT: i32 = 0xC000_013A_u32.cast_signed();
    ctrlc::set_handler(|| _ = SIGNAL.set(STATUS_CONTROL_C_EXIT)).map_err(io::Error::other)
}
