//! Keeps submissions that are marked side by side from wronging one another, as they would through
//! a fixed file in `/tmp`, or by making the machine slow.
//!
//! A grading confirms a fault by running its input again. So any input that a lexer has seen before
//! is run with no other lexer running, and a few runs are repeated in that way just to see. If an
//! answer changes, the grading starts over with every run alone.

use std::collections::HashMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::sync::{Mutex, RwLock};
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use bstr::ByteSlice;
use indicatif::ProgressBar;

use crate::grade::{Exam, Feed, Lexer};
use crate::process::{Ending, Limits, Run};
use crate::report::{Report, RuleResult, Status};
use crate::syllabus::common::STDIN;

/// Each lock is shared by those that go side by side, and held whole by one that goes alone.
#[derive(Default)]
pub struct Turns {
    builds: RwLock<()>,
    runs: RwLock<()>,
}

impl Turns {
    pub fn build<T>(&self, work: impl FnOnce() -> T) -> T {
        let _turn = self.builds.read();
        work()
    }

    pub fn build_alone<T>(&self, work: impl FnOnce() -> T) -> T {
        let _turn = self.builds.write();
        work()
    }

    pub fn grade(&self, exam: &Exam, lexer: &dyn Lexer, timeout: Duration) -> Result<Report> {
        let mut guest = Guest {
            turns: self,
            lexer,
            timeout,
            is_always_alone: false,
            past: Mutex::default(),
            last_time: Mutex::default(),
        };
        match exam.grade(&guest, 1, &ProgressBar::hidden()) {
            Ok(report) if is_confirmed(&report) => Ok(report),
            _ => {
                guest.is_always_alone = true;
                exam.grade(&guest, 1, &ProgressBar::hidden())
            }
        }
    }
}

/// A grading that ends early, or cannot try how the lexer is called, has repeated too few runs.
fn is_confirmed(report: &Report) -> bool {
    let is_uncalled =
        |it: &RuleResult| it.standing.id == STDIN.id && it.status == Status::Undecided;
    !(report.stopped_early || report.undecided || report.rules.iter().any(is_uncalled))
}

/// A lexer that waits its turn.
struct Guest<'a> {
    turns: &'a Turns,
    lexer: &'a dyn Lexer,
    /// The user's time limit. What a run does under a shorter one proves nothing.
    timeout: Duration,
    is_always_alone: bool,
    /// By the digest of each input, the last answer to it.
    past: Mutex<HashMap<u64, Answer>>,
    last_time: Mutex<Duration>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Answer {
    was_stdin: bool,
    ending: Ending,
    /// The digest of the listing. How much is printed before a run is stopped is a matter of chance.
    listing: Option<u64>,
    was_cut_short: bool,
}

impl Answer {
    fn contradicts(self, other: Self) -> bool {
        self != other
            && self.was_stdin == other.was_stdin
            && !(self.was_cut_short || other.was_cut_short)
    }
}

impl Guest<'_> {
    fn start_alone(&self, feed: Feed, limits: Limits, before: Option<Answer>) -> Result<Run> {
        // Builds are long, so they are waited for only where time is in question.
        let hung = before.is_some_and(|before| before.ending == Ending::Hung);
        let _builds = (hung && limits.time >= self.timeout).then(|| self.turns.builds.write());
        let _turn = self.turns.runs.write();
        self.start_now(feed, limits)
    }

    fn start_among_others(&self, feed: Feed, limits: Limits) -> Result<Run> {
        let _turn = self.turns.runs.read();
        self.start_now(feed, limits)
    }

    fn start_now(&self, feed: Feed, limits: Limits) -> Result<Run> {
        let began = Instant::now();
        let run = self.lexer.start(feed, limits);
        *self.last_time.lock().expect("no holder panics") = began.elapsed();
        run
    }
}

impl Lexer for Guest<'_> {
    fn start(&self, feed: Feed, limits: Limits) -> Result<Run> {
        let (Feed::Argument(path) | Feed::Stdin(path)) = feed;
        let Ok(input) = fs::read(self.folder().join(path)) else {
            return self.start_alone(feed, limits, None);
        };
        let answer_of = |run: &Run| Answer {
            was_stdin: matches!(feed, Feed::Stdin(_)),
            // Which limit an endless loop meets first is a matter of chance too.
            ending: if run.ending == Ending::Flooded { Ending::Hung } else { run.ending },
            listing: matches!(run.ending, Ending::Exited(_)).then(|| digest(&run.stdout, path)),
            was_cut_short: run.ending == Ending::Hung && limits.time < self.timeout,
        };
        let input = digest(&input, path);
        let mut past = self.past.lock().expect("no holder panics");

        if !past.contains_key(&input) && !self.is_always_alone {
            let run = self.start_among_others(feed, limits)?;
            past.insert(input, answer_of(&run));
            let is_audited = past.len() <= 4 || past.len().is_power_of_two();
            if !is_audited || run.ending == Ending::Hung {
                return Ok(run);
            }
        }
        let before = past.get(&input).copied();
        let run = self.start_alone(feed, limits, before)?;
        let answer = answer_of(&run);
        past.insert(input, answer);
        if !self.is_always_alone && before.is_some_and(|before| before.contradicts(answer)) {
            bail!("the lexer's answer changed when it ran alone");
        }
        Ok(run)
    }

    fn reads_stdin(&self) -> bool {
        self.lexer.reads_stdin()
    }

    fn can_omit_file(&self) -> bool {
        self.lexer.can_omit_file()
    }

    fn time_of_last_run(&self) -> Option<Duration> {
        self.last_time.lock().ok().map(|time| *time)
    }

    fn folder(&self) -> &Path {
        self.lexer.folder()
    }

    fn advice(&self) -> Option<String> {
        self.lexer.advice()
    }
}

/// It leaves out the folder of `input`, which is a new one for each run.
fn digest(text: &[u8], input: &Path) -> u64 {
    let folder = input.parent().unwrap_or(input).as_os_str().as_encoded_bytes();
    let mut hasher = DefaultHasher::new();
    text.split_str(folder).for_each(|part| part.hash(&mut hasher));
    hasher.finish()
}
