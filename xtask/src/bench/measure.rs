//! Times whole processes, and checks what they print.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::Path;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use super::contestants::Contestant;

/// As much as `cat` reads at once.
const READ_SIZE: usize = 128 << 10;

#[derive(Clone, Copy)]
pub enum Sink {
    Null,
    /// A pipe that is emptied as fast as it fills.
    Pipe,
    /// The same, made as large as our programs make theirs on Linux.
    WidePipe,
}

/// The median time of each run. They take turns, so that a noisy moment falls on all alike.
pub fn medians(runs: &[(&Contestant, &str, Sink)], rounds: usize) -> Result<Vec<Duration>> {
    let mut times = vec![Vec::new(); runs.len()];
    for _ in 0..rounds {
        for (times, &(contestant, input, sink)) in times.iter_mut().zip(runs) {
            times.push(contestant.time(input, sink)?);
        }
    }
    Ok(times.iter_mut().map(|times| *times.select_nth_unstable(rounds / 2).1).collect())
}

impl Contestant {
    fn time(&self, input: &str, sink: Sink) -> Result<Duration> {
        let mut command = self.command(input);
        command.stdout(match sink {
            Sink::Null => Stdio::null(),
            Sink::Pipe | Sink::WidePipe => Stdio::piped(),
        });
        let began = Instant::now();
        let mut child = command.spawn()?;
        if let Some(pipe) = &mut child.stdout {
            #[cfg(target_os = "linux")]
            if let Sink::WidePipe = sink {
                rustix::pipe::fcntl_setpipe_size(&pipe, lexcore::toolkit::WIDE_PIPE)?;
            }
            let mut buffer = vec![0; READ_SIZE];
            while pipe.read(&mut buffer)? > 0 {}
        }
        ensure!(child.wait()?.success(), "{} failed on {input}", self.name);
        Ok(began.elapsed())
    }

    pub fn save_listing(&self, input: &str, listing: &Path) -> Result<()> {
        let file = File::create(listing)?;
        let status = self.command(input).stdout(file.try_clone()?).status()?;
        ensure!(status.success(), "{} failed on {input}", self.name);
        Ok(file.sync_all()?)
    }

    /// Whether it prints exactly `listing`, and its peak memory in KiB where that can be seen.
    pub fn compare(&self, input: &str, listing: &Path) -> Result<(bool, Option<u64>)> {
        let mut child = self.command(input).stdout(Stdio::piped()).spawn()?;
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
