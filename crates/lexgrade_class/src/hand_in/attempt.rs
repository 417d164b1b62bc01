//! One try at a submission: a fresh copy of it is built, and then graded.

use std::path::Path;

use anyhow::{Context, Result, anyhow};
use indicatif::ProgressBar;
use lexgrade_run::file_kind::other_system;
use lexgrade_run::lexer::{CannotRun, LexerCommand};
use lexgrade_run::process::{User, lack_of_files, machine_fault};
use lexgrade_run::run_lock::RunLock;
use lexgrade_search::Grader;
use lexgrade_search::options::GradeOptions;
use lexgrade_search::report::Report;

use super::build::Build;
use super::compiled::Inventory;
use super::copy::{copy, scratch_folder};
use super::layout::Layout;
use super::outcome::Outcome;
use super::setup::Setup;

/// Whether other submissions are being marked at the same time.
pub enum Pace {
    /// The bar counts the runs of a grading.
    OneAtATime(ProgressBar),
    SideBySide(RunLock),
}

/// All that is the same for every submission.
pub struct Bench<'a> {
    grader: &'a Grader,
    grading: &'a GradeOptions,
    pub setup: &'a Setup,
    pub pace: Pace,
    user: Option<User>,
}

/// What an attempt does with the compiled files that were handed in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Compiled {
    SetAside,
    /// There is source, but it may need them. So the attempt fails if the build compiles nothing.
    KeptBesideSource,
    Kept,
}

pub struct Attempt {
    pub outcome: Outcome,
    pub build: Option<Build>,
    pub notes: Vec<String>,
    /// Whether it set aside compiled files, which another attempt might keep.
    pub has_set_aside: bool,
    /// Whether the build made a program, an object file or a class.
    pub has_compiled: bool,
    pub ran_handed_in: bool,
}

impl<'a> Bench<'a> {
    pub fn new(
        grader: &'a Grader,
        grading: &'a GradeOptions,
        setup: &'a Setup,
        pace: Pace,
    ) -> Result<Self> {
        let user = setup.user.as_deref().map(User::named).transpose()?;
        Ok(Self { grader, grading, setup, pace, user })
    }

    /// If it is to build `alone`, it waits until no other build is under way.
    pub fn attempt(&self, layout: &Layout, compiled: Compiled, alone: bool) -> Result<Attempt> {
        let scratch = scratch_folder()?;
        let (original, work) = (layout.root().canonicalize()?, scratch.path().join("work"));
        copy(&original, &original, &work).context("cannot copy the submission")?;
        let folder = &work.join(&layout.inside);

        let inventory = Inventory::of(folder, &self.setup.command)?;
        let right_restored = inventory.restore_rights()?;
        let mut set_aside = None;
        if self.setup.build.is_some() {
            inventory.make_out_of_date()?;
            if compiled == Compiled::SetAside {
                set_aside = inventory.remove_products()?;
            }
        }
        let user = self.user.as_ref().map(|user| user.at_home_in(scratch.path())).transpose()?;

        let build = self.build(folder, user.as_ref(), alone).context("cannot start the build")?;
        let not_rebuilt = inventory.not_rebuilt();
        let has_compiled = inventory.has_anything_newly_compiled();
        let outcome = match &build {
            Some(build) if build.has_failed() => Outcome::DidNotBuild(build.summary()),
            _ if compiled == Compiled::KeptBesideSource && !has_compiled => {
                Outcome::DidNotBuild("The build compiled nothing.".into())
            }
            _ => self.grade_in(folder, user),
        };
        let outcome = self.excused(outcome, build.as_ref(), folder);

        let not_rebuilt = not_rebuilt.filter(|_| matches!(outcome, Outcome::Graded(_)));
        let (has_set_aside, ran_handed_in) = (set_aside.is_some(), not_rebuilt.is_some());
        let mut notes = layout.notes.clone();
        notes.extend([right_restored, set_aside, not_rebuilt].into_iter().flatten());
        Ok(Attempt { outcome, build, notes, has_set_aside, has_compiled, ran_handed_in })
    }

    /// Grades the lexer that is in `folder` as it stands.
    pub fn grade_in(&self, folder: &Path, user: Option<User>) -> Outcome {
        let subject = LexerCommand::new(&self.setup.command, folder, self.grading.stdin)
            .with_memory(self.setup.memory)
            .run_by(user);
        match (self.grade(&subject), subject.machine_fault()) {
            (Ok(report), _) if report.passed => Outcome::Graded(report.into()),
            (_, Some(fault)) => Outcome::NotMarked(anyhow!("{fault}")),
            (Ok(report), None) => Outcome::Graded(report.into()),
            (Err(error), None) if error.is::<CannotRun>() => {
                Outcome::CouldNotRun(format!("{error:#}"))
            }
            (Err(error), None) => Outcome::NotMarked(error),
        }
    }

    fn grade(&self, subject: &LexerCommand) -> Result<Report> {
        self.grader.ensure_input_is_read(subject)?;
        match &self.pace {
            Pace::OneAtATime(progress) => self.grader.grade(subject, self.grading.jobs(), progress),
            Pace::SideBySide(lock) => self.grader.grade_among_others(subject, lock),
        }
    }

    fn build(&self, folder: &Path, user: Option<&User>, alone: bool) -> Result<Option<Build>> {
        let Some(script) = &self.setup.build else { return Ok(None) };
        let (time, memory) = (self.setup.build_timeout, self.setup.memory.bytes());
        let run = || Build::run(script, folder, time, memory, user);
        Ok(Some(match &self.pace {
            Pace::OneAtATime(_) => run()?,
            Pace::SideBySide(lock) if alone => lock.build_alone(run)?,
            Pace::SideBySide(lock) => lock.build(run)?,
        }))
    }

    /// Turns a zero into no mark if this machine is to blame for it.
    fn excused(&self, outcome: Outcome, build: Option<&Build>, folder: &Path) -> Outcome {
        if outcome.works() || build.is_some_and(Build::has_compile_error) {
            return outcome;
        }
        let fault = match build {
            Some(build) => machine_fault(&build.output, folder),
            None => other_system(&folder.join(&self.setup.command[0]))
                .map(|system| format!("the program was built for {system}: give a --build")),
        };
        fault.or_else(lack_of_files).map_or(outcome, |fault| Outcome::NotMarked(anyhow!(fault)))
    }
}

impl Attempt {
    pub fn has_compile_error(&self) -> bool {
        self.build.as_ref().is_some_and(Build::has_compile_error)
    }
}
