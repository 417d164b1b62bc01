//! For this folder's tests: a Datalog lexer that is ours, with a change to its listing.

use std::fs;
use std::path::Path;

use anyhow::Result;
use bstr::ByteSlice;
use clap::{Args, Command, FromArgMatches};
use indicatif::ProgressBar;

use super::examiner::Examiner;
use super::run::Runner;
use crate::compare::habits::Habits;
use crate::compare::judge::Judge;
use crate::courses::Course;
use crate::plan::Plan;
use crate::process::{Limits, Run};
use crate::subject::{Feed, Lexer};
use crate::syllabus::rulebook::Rulebook;

struct StandIn(fn(&str) -> String);

impl Lexer for StandIn {
    fn start(&self, feed: Feed, _: Limits) -> Result<Run> {
        let (Feed::Argument(path) | Feed::Stdin(path)) = feed;
        let run = Course::Datalog.material().run([""; 0], &fs::read(path)?);
        Ok(Run { stdout: self.0(&run.stdout.to_str_lossy()).into(), ..run })
    }

    fn folder(&self) -> &Path {
        Path::new(".")
    }
}

pub fn with_examiner<T>(change: fn(&str) -> String, test: impl FnOnce(&Examiner) -> T) -> T {
    let args = Plan::augment_args(Command::new("grade")).get_matches_from(["", "datalog_scan"]);
    let plan = Plan::from_arg_matches(&args).unwrap();
    let book = Rulebook::new(Course::Datalog.material());
    let (lexer, progress) = (StandIn(change), ProgressBar::hidden());
    let runner = Runner::new(book.material, &lexer, &plan, 1, None, &progress);
    let judge = Judge { book: &book, habits: Habits::default() };
    test(&Examiner { runner: &runner, judge, can_pack: true })
}
