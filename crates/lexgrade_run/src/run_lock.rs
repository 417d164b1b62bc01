//! Who may run when. Lexers that run side by side can wrong one another, through a fixed file in
//! `/tmp` or by making the machine slow, so a failure is confirmed with nothing else running.

use std::sync::RwLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

/// Shared by all the gradings of a class. Each lock is held in common by those that go side by
/// side, and held whole by one that goes alone.
#[derive(Default)]
pub struct RunLock {
    builds: RwLock<()>,
    runs: RwLock<()>,
}

/// What is kept from going on during a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Isolation {
    None,
    /// Builds may go on. They are long, so we wait for them only to tell whether a lexer hangs.
    FromLexers,
    FromLexersAndBuilds,
}

impl RunLock {
    pub fn build<T>(&self, work: impl FnOnce() -> T) -> T {
        let _turn = self.builds.read();
        work()
    }

    pub fn build_alone<T>(&self, work: impl FnOnce() -> T) -> T {
        let _turn = self.builds.write();
        work()
    }

    pub fn run<T>(&self, isolation: Isolation, work: impl FnOnce() -> T) -> T {
        let _no_builds = (isolation == Isolation::FromLexersAndBuilds).then(|| self.builds.write());
        let _alone = (isolation != Isolation::None).then(|| self.runs.write());
        let _among_others = (isolation == Isolation::None).then(|| self.runs.read());
        work()
    }
}

/// What `work` gives for each number below `count`, in order, on `jobs` threads.
pub fn side_by_side<T: Send>(
    count: usize,
    jobs: usize,
    work: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        numbers.take_while(|&at| at < count).map(|at| (at, work(at))).collect::<Vec<_>>()
    };
    let mut done = std::thread::scope(|scope| {
        let others: Vec<_> = (1..jobs.min(count)).map(|_| scope.spawn(take_turns)).collect();
        let mut done = take_turns();
        done.extend(others.into_iter().flat_map(|other| other.join().expect("no worker panics")));
        done
    });
    done.sort_by_key(|(at, _)| *at);
    done.into_iter().map(|(_, result)| result).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_that_goes_alone_has_no_company() {
        let (lock, running) = (RunLock::default(), AtomicUsize::new(0));
        let others_seen = side_by_side(200, 4, |at| {
            let isolation = if at % 2 == 0 { Isolation::FromLexers } else { Isolation::None };
            lock.run(isolation, || {
                let before = running.fetch_add(1, Relaxed);
                std::thread::yield_now();
                before + running.fetch_sub(1, Relaxed) - 1
            })
        });
        assert!(others_seen.iter().step_by(2).all(|&others| others == 0));
    }
}
