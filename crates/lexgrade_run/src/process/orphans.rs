//! Finds the processes of a run that have left its group, as `timeout` and `setsid` do.
//!
//! A session for each run would mark most of them, but it costs every start a `fork`.

use procfs::process::{FDTarget, Process, Stat, all_processes};
use rustix::process::{Pid, Signal, getpgrp, kill_process_group};

/// Kills the group of each descendant of `child`, and of each orphan that holds one of its `pipes`.
/// Where there is no `/proc` it finds none.
pub fn kill(child: u32, pipes: [u64; 2]) {
    let Ok(child) = Process::new(child.cast_signed()).and_then(|child| child.stat()) else {
        return;
    };
    // Our own children are other runs, which hold a copy of every pipe while they start.
    let us = child.ppid;
    let stats = all_processes().into_iter().flatten().filter_map(|other| other.ok()?.stat().ok());
    let younger = stats
        .filter(|other| other.starttime >= child.starttime && other.pid != us && other.ppid != us);
    let (mut family, mut others): (Vec<Stat>, Vec<Stat>) =
        younger.partition(|other| holds(other.pid, pipes));
    family.push(child);

    while let Some(member) = family.pop() {
        family.extend(others.extract_if(.., |other| other.ppid == member.pid));
        if let Some(group) = Pid::from_raw(member.pgrp)
            && group != getpgrp()
            && !group.is_init()
        {
            let _ = kill_process_group(group, Signal::KILL);
        }
    }
}

fn holds(pid: i32, pipes: [u64; 2]) -> bool {
    let files = Process::new(pid).and_then(|process| process.fd()).into_iter().flatten().flatten();
    files.into_iter().any(|file| matches!(file.target, FDTarget::Pipe(id) if pipes.contains(&id)))
}
