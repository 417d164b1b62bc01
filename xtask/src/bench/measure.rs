//! Times whole processes, and checks what they print.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

/// As much as `cat` reads at once.
pub const READ_SIZE: usize = 128 << 10;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sink {
    Null,
    /// A new file, which is removed before the system has written it back.
    File,
    /// A pipe that is emptied as fast as it fills.
    Pipe,
    /// The same, made as large as our programs make theirs on Linux.
    WidePipe,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cores {
    All,
    One,
}

impl Cores {
    /// Only on Linux is a program held to one core.
    pub const MEASURED: &[Self] =
        if cfg!(target_os = "linux") { &[Self::All, Self::One] } else { &[Self::All] };
}

/// A command that can be run again and again.
#[derive(Clone)]
pub struct Run {
    pub program: PathBuf,
    pub args: Vec<String>,
    pub folder: PathBuf,
    pub cores: Cores,
}

impl Run {
    pub fn time(&self, sink: Sink) -> Result<Duration> {
        // It is held open until the clock has stopped, because to free a file takes time.
        let file = (sink == Sink::File).then(|| tempfile::tempfile_in(&self.folder)).transpose()?;
        let stdout = match (&file, sink) {
            (Some(file), _) => file.try_clone()?.into(),
            (None, Sink::Null) => Stdio::null(),
            (None, _) => Stdio::piped(),
        };
        let began = Instant::now();
        let mut child = self.spawn(stdout)?;
        if let Some(pipe) = &mut child.stdout {
            #[cfg(target_os = "linux")]
            if sink == Sink::WidePipe {
                rustix::pipe::fcntl_setpipe_size(&pipe, lexcore::toolkit::WIDE_PIPE)?;
            }
            let mut buffer = vec![0; READ_SIZE];
            while pipe.read(&mut buffer)? > 0 {}
        }
        self.finish(child)?;
        Ok(began.elapsed())
    }

    /// Whether it ends with status 0.
    pub fn succeeds(&self) -> Result<bool> {
        Ok(self.command().output()?.status.success())
    }

    /// The digest that the program `libraries` prints, and the time that it took by its own clock.
    pub fn digest_and_time(&self) -> Result<(String, Duration)> {
        let printed = String::from_utf8(self.command().output()?.stdout)?;
        let (digest, nanoseconds) =
            printed.trim().rsplit_once(' ').context("no digest was printed")?;
        Ok((digest.into(), Duration::from_nanos(nanoseconds.parse()?)))
    }

    pub fn save_listing(&self, listing: &Path) -> Result<()> {
        let file = File::create(listing)?;
        self.finish(self.spawn(file.try_clone()?.into())?)?;
        Ok(file.sync_all()?)
    }

    /// Whether it prints exactly `listing`, and its peak memory in KiB where that can be seen.
    pub fn compare(&self, listing: &Path) -> Result<(bool, Option<u64>)> {
        let mut child = self.spawn(Stdio::piped())?;
        let mut actual = child.stdout.take().expect("it was piped");
        let mut expected = BufReader::new(File::open(listing)?);
        let mut peak = None;
        let same = loop {
            let chunk = next_chunk(&mut actual)?;
            peak = peak.max(peak_kib(&child));
            if chunk != next_chunk(&mut expected)? {
                break false;
            } else if chunk.is_empty() {
                break true;
            }
        };
        drop(actual);
        Ok((child.wait()?.success() && same, peak))
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.args).current_dir(&self.folder);
        command
    }

    fn spawn(&self, stdout: Stdio) -> Result<Child> {
        let spawn = || self.command().stdout(stdout).spawn();
        let child = match self.cores {
            #[cfg(target_os = "linux")]
            Cores::One => on_one_core(spawn)?,
            _ => spawn(),
        };
        child.with_context(|| format!("cannot run {}", self.program.display()))
    }

    fn finish(&self, mut child: Child) -> Result<()> {
        ensure!(child.wait()?.success(), "{} failed on {:?}", self.program.display(), self.args);
        Ok(())
    }
}

/// A child keeps the cores that its parent had when it was spawned.
#[cfg(target_os = "linux")]
fn on_one_core<T>(spawn: impl FnOnce() -> T) -> Result<T> {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};
    let (all, mut one) = (sched_getaffinity(None)?, CpuSet::new());
    one.set(sched_getcpu());
    sched_setaffinity(None, &one)?;
    let child = spawn();
    sched_setaffinity(None, &all)?;
    Ok(child)
}

fn next_chunk(reader: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut chunk = Vec::with_capacity(READ_SIZE);
    reader.take(READ_SIZE as u64).read_to_end(&mut chunk)?;
    Ok(chunk)
}

/// Read while the child lives, since the figure that `wait4` gives is never below this process's.
fn peak_kib(child: &Child) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}
