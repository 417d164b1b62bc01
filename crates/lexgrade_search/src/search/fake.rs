//! For this folder's tests: a Datalog lexer that is ours, with a change to its listing.

use std::fs;
use std::path::Path;

use anyhow::Result;
use bstr::ByteSlice;
use clap::{Args, Command, FromArgMatches};
use indicatif::ProgressBar;
use lexgrade_courses::Course;
use lexgrade_courses::spec::Rulebook;
use lexgrade_run::Run;
use lexgrade_run::lexer::{Feed, Lexer};
use lexgrade_run::process::Limits;

use super::runner::Runner;
use crate::options::GradeOptions;

struct Fake(fn(&str) -> String);

impl Lexer for Fake {
    fn start(&self, feed: Feed, _: Limits) -> Result<Run> {
        let (Feed::Argument(path) | Feed::Stdin(path)) = feed;
        let run = Course::Datalog.spec().run([""; 0], &fs::read(path)?);
        Ok(Run { stdout: self.0(&run.stdout.to_str_lossy()).into(), ..run })
    }

    fn folder(&self) -> &Path {
        Path::new(".")
    }
}

pub fn with_runner<T>(change: fn(&str) -> String, test: impl FnOnce(&mut Runner) -> T) -> T {
    let command = GradeOptions::augment_args(Command::new("grade"));
    let options = GradeOptions::from_arg_matches(&command.get_matches_from(["", "datalog_scan"]));
    let book = Rulebook::new(Course::Datalog.spec());
    test(&mut Runner::new(&book, &Fake(change), &options.unwrap(), 1, None, &ProgressBar::hidden()))
}

#[test]
fn a_quick_run_is_remembered_and_a_confirming_run_is_always_new() {
    with_runner(str::to_owned, |runner| {
        let starts_after = |answers: Result<_>| answers.map(|_| runner.starts()).unwrap();
        assert_eq!([(); 2].map(|()| starts_after(runner.quick_run(b"+"))), [1, 1]);
        assert_eq!(starts_after(runner.confirming_run(b"+")), 2);
    });
}
