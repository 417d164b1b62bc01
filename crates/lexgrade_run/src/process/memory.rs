//! Measures the resident memory of a run.
//!
//! `ulimit -v` would be simpler, but it counts address space. A JVM or a sanitizer reserves
//! gigabytes of that and never uses them.

use std::time::{Duration, Instant};

use procfs::process::{Stat, all_processes};

/// Most runs are over before the first reading, and so cost nothing. In this time a program can
/// take about 200 MiB.
const INTERVAL: Duration = Duration::from_millis(100);

pub struct Gauge {
    child: i32,
    last_reading: Instant,
}

impl Gauge {
    pub fn of(child: u32) -> Self {
        Self { child: child.cast_signed(), last_reading: Instant::now() }
    }

    /// It is false between readings, and where there is no `/proc`.
    pub fn is_above(&mut self, limit: u64) -> bool {
        if self.last_reading.elapsed() < INTERVAL {
            return false;
        }
        let bytes = self.resident_bytes();
        self.last_reading = Instant::now();
        bytes > limit
    }

    /// Of the child, its process group, and their descendants.
    fn resident_bytes(&self) -> u64 {
        let all = all_processes().into_iter().flatten().filter_map(|it| it.ok()?.stat().ok());
        let (mut family, mut others): (Vec<Stat>, Vec<Stat>) =
            all.partition(|process| process.pid == self.child || process.pgrp == self.child);
        let mut pages = 0;
        while let Some(member) = family.pop() {
            family.extend(others.extract_if(.., |other| other.ppid == member.pid));
            pages += member.rss;
        }
        pages * procfs::page_size()
    }
}
