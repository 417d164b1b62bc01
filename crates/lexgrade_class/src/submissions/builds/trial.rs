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
use super::layout::Layout;
use super::outcome::Outcome;
use super::setup::Setup;
use crate::submissions::copy::{copy, scratch_folder};

/// Whether other submissions are being marked at the same time.
pub enum Pace {
    /// The bar counts the runs of a grading.
    OneAtATime(ProgressBar),
    SideBySide(RunLock),
}

/// All that is the same for every submission.
pub struct TrialRunner<'a> {
    grader: &'a Grader,
    grading: &'a GradeOptions,
    pub setup: &'a Setup,
    pub pace: Pace,
    user: Option<User>,
}

/// What a trial does with object files and classes that have no source.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sourceless {
    SetAside,
    Kept,
}

pub struct Trial {
    pub outcome: Outcome,
    pub build: Option<Build>,
    pub notes: Vec<String>,
    /// Whether there are such files, which another trial might keep.
    pub has_sourceless: bool,
    /// A line that says which it kept.
    pub caution: Option<String>,
}

impl<'a> TrialRunner<'a> {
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
    pub fn try_once(&self, layout: &Layout, sourceless: Sourceless, alone: bool) -> Result<Trial> {
        let scratch = scratch_folder()?;
        let (original, work) = (layout.root().canonicalize()?, scratch.path().join("work"));
        copy(&original, &original, &work).context("cannot copy the submission")?;
        let folder = &work.join(&layout.inside);

        let inventory = Inventory::of(folder, &self.setup.command)?;
        let kept = if sourceless == Sourceless::Kept { &inventory.sourceless[..] } else { &[] };
        let mut notes = layout.notes.clone();
        notes.extend(inventory.restore_rights()?);
        if self.setup.build.is_some() {
            inventory.make_out_of_date()?;
            notes.extend(inventory.set_aside(kept)?);
        } else if let Some(name) = inventory.handed_in_program() {
            notes.push(format!("The program, {name}, was handed in, and was not built here."));
        }
        let user = self.user.as_ref().map(|user| user.at_home_in(scratch.path())).transpose()?;

        let build = self.build(folder, user.as_ref(), alone).context("cannot start the build")?;
        let failure = build.as_ref().and_then(|build| why_not_built(build, &inventory, sourceless));
        let lexer = self.lexer_in(folder).run_by(user).in_fixed_locale();
        let outcome = match failure.map_or_else(|| self.outcome_of(&lexer), Outcome::DidNotBuild) {
            // A build that ends in `echo done` hides its failure.
            Outcome::CouldNotRun(why) => match &build {
                Some(build) if build.has_compile_error() => Outcome::DidNotBuild(build.summary()),
                _ => Outcome::CouldNotRun(why),
            },
            outcome => outcome,
        };
        let outcome = self.excused(outcome, build.as_ref(), folder);

        let caution = (!kept.is_empty() && outcome.works()).then(|| {
            format!("it was built with {}, handed in with no source", inventory.list(kept))
        });
        notes.extend(caution.iter().map(|caution| format!("A note for the staff: {caution}.")));
        let has_sourceless = build.is_some() && !inventory.sourceless.is_empty();
        Ok(Trial { outcome, build, notes, has_sourceless, caution })
    }

    /// The lexer that is in `folder` as it stands.
    pub fn lexer_in(&self, folder: &Path) -> LexerCommand {
        LexerCommand::new(&self.setup.command, folder, self.grading.stdin)
            .with_memory(self.setup.memory)
    }

    pub fn outcome_of(&self, lexer: &LexerCommand) -> Outcome {
        match (self.grade(lexer), lexer.machine_fault()) {
            (Ok(report), _) if report.passed => Outcome::Graded(report.into()),
            (_, Some(fault)) => Outcome::NotMarked(anyhow!("{fault}")),
            (Ok(report), None) => Outcome::Graded(report.into()),
            (Err(error), None) if error.is::<CannotRun>() => {
                Outcome::CouldNotRun(format!("{error:#}"))
            }
            (Err(error), None) => Outcome::NotMarked(error),
        }
    }

    fn grade(&self, lexer: &LexerCommand) -> Result<Report> {
        self.grader.ensure_input_is_read(lexer)?;
        match &self.pace {
            Pace::OneAtATime(progress) => self.grader.grade(lexer, self.grading.jobs(), progress),
            Pace::SideBySide(lock) => self.grader.grade_among_others(lexer, lock),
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

    /// Says so if this machine is known to be to blame. On Gradescope that spares the student a zero.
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

/// `None` if the build has made the lexer. Its status alone does not show that.
fn why_not_built(build: &Build, inventory: &Inventory, sourceless: Sourceless) -> Option<String> {
    if build.has_failed() {
        return Some(build.summary());
    }
    let (handed_in, new) = inventory.compiled_files();
    if build.has_compile_error() && !handed_in.is_empty() {
        Some(build.summary())
    } else if sourceless == Sourceless::Kept && new.is_empty() {
        Some("The build compiled nothing.".into())
    } else {
        let name = inventory.handed_in_program()?;
        Some(format!(
            "The build did not make {name}. That program was handed in, so it was not run."
        ))
    }
}

impl Trial {
    pub fn has_compile_error(&self) -> bool {
        self.build.as_ref().is_some_and(Build::has_compile_error)
    }
}
