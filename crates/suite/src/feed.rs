//! Standard input as a pipe may deliver it: in pieces, interrupted, or broken off.

use std::io::{self, ErrorKind, Read};
use std::time::Duration;

use lexcore::toolkit::{Console, Input, Settings};
use lexgrade_courses::Course;
use lexgrade_run::{Ending, Run};

pub struct Feed<'a> {
    rest: &'a [u8],
    cut: usize,
    interrupts_next: bool,
    fails_at_end: bool,
    file_size: Option<u64>,
}

impl<'a> Feed<'a> {
    /// Gives at most `cut` bytes at a time, and has every other read interrupted.
    pub fn new(bytes: &'a [u8], cut: usize) -> Self {
        Self { rest: bytes, cut, interrupts_next: true, fails_at_end: false, file_size: None }
    }

    pub fn then_failing(self) -> Self {
        Self { fails_at_end: true, ..self }
    }

    /// Claims to be a regular file that is worth any number of threads.
    pub fn posing_as_large_file(self) -> Self {
        Self { file_size: Some(u64::MAX), ..self }
    }
}

impl Read for Feed<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.interrupts_next = !self.interrupts_next;
        if !self.interrupts_next {
            return Err(ErrorKind::Interrupted.into());
        }
        if self.rest.is_empty() && self.fails_at_end {
            return Err(io::Error::other("the disk is on fire"));
        }
        let len = room.len().min(self.cut);
        self.rest.read(&mut room[..len])
    }
}

impl Input for Feed<'_> {
    fn is_ready(&mut self, _: Duration) -> Option<bool> {
        Some(true)
    }

    fn file_size(&self) -> Option<u64> {
        self.file_size
    }
}

pub fn run(course: Course, args: &[&str], mut stdin: Feed, settings: Settings) -> Run {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let console = Console { stdin: &mut stdin, stdout: &mut stdout, stderr: &mut stderr };
    let status = course.runner()(args.iter().map(Into::into).collect(), console, settings);
    Run { stdout, stderr, ending: Ending::Exited(status.into()) }
}
