//! Tries a submission as it stands, and looks further only while it does not build or run.

use std::path::Path;

use anyhow::{Result, anyhow};
use lexgrade_search::Grader;
use lexgrade_search::options::GradeOptions;

use super::layout::{HandIn, Layout};
use super::outcome::{Marked, Outcome};
use super::setup::Setup;
use super::trial::{Pace, Sourceless, Trial, TrialRunner};

pub struct SubmissionGrader<'a> {
    runner: TrialRunner<'a>,
}

impl<'a> SubmissionGrader<'a> {
    pub fn new(
        grader: &'a Grader,
        grading: &'a GradeOptions,
        setup: &'a Setup,
        pace: Pace,
    ) -> Result<Self> {
        Ok(Self { runner: TrialRunner::new(grader, grading, setup, pace)? })
    }

    /// Grades the lexer in the current folder, with no copy and no build.
    pub fn mark_in_place(&self) -> Marked {
        Marked::of(self.runner.outcome_of(&self.runner.lexer_in(Path::new("."))))
    }

    /// `class` is the canonical folder of all the submissions. A build that fails beside others
    /// gets a second chance alone.
    pub fn mark(&self, hand_in: &HandIn, class: &Path) -> Marked {
        let has_company = matches!(self.runner.pace, Pace::SideBySide(_));
        let marked = self.mark_once(hand_in, class, false);
        let is_in_doubt =
            matches!(marked.outcome, Outcome::DidNotBuild(_)) || marked.caution.is_some();
        if has_company && is_in_doubt { self.mark_once(hand_in, class, true) } else { marked }
    }

    fn mark_once(&self, hand_in: &HandIn, class: &Path, builds_alone: bool) -> Marked {
        let mut trials = Vec::new();
        let searched = Layout::copy_of(hand_in, class)
            .and_then(|layout| self.search(layout, builds_alone, &mut trials));
        let log = log_of(&trials);
        let mut marked = Marked { log, ..most_telling(trials) };
        if let Err(error) = searched {
            marked.outcome = Outcome::NotMarked(error);
        }
        if let Outcome::Graded(report) = &mut marked.outcome {
            report.remarks.splice(..0, marked.notes.iter().cloned());
        }
        marked
    }

    /// Makes trials until one works or nothing is left to try. An error leaves the student
    /// undecided, since what we could not look at may have been right.
    fn search(
        &self,
        mut layout: Layout,
        builds_alone: bool,
        trials: &mut Vec<Trial>,
    ) -> Result<()> {
        loop {
            let mut trial = self.runner.try_once(&layout, Sourceless::SetAside, builds_alone)?;
            // A build that searches may compile in a folder below, where the lexer then lies.
            let is_right_folder = trial.has_compile_error();
            // Had the compiler been there, the source might have built.
            let is_excused = matches!(trial.outcome, Outcome::NotMarked(_));
            if trial.has_sourceless && !trial.outcome.works() && !is_excused {
                trials.push(trial);
                trial = self.runner.try_once(&layout, Sourceless::Kept, builds_alone)?;
            }
            let works = trial.outcome.works();
            trials.push(trial);
            if works {
                return Ok(());
            } else if !layout.look_further(is_right_folder)? {
                let unreadable = layout.left_out.iter().find(|it| it.is_unreadable);
                return unreadable.map_or(Ok(()), |it| Err(anyhow!("{}", it.line)));
            }
        }
    }
}

/// The trial that came furthest. Of equals, it is the last.
fn most_telling(trials: Vec<Trial>) -> Marked {
    let reach = |trial: &Trial| match trial.outcome {
        _ if trial.outcome.works() => 5,
        _ if trial.has_compile_error() => 4,
        Outcome::NotMarked(_) => 3,
        Outcome::Graded(_) => 2,
        Outcome::CouldNotRun(_) => 1,
        Outcome::DidNotBuild(_) => 0,
    };
    let first_failure = trials.first().and_then(|first| match &first.outcome {
        Outcome::DidNotBuild(why) => Some(why.clone()),
        _ => None,
    });
    let Some(best) = trials.into_iter().max_by_key(reach) else {
        return Marked::of(Outcome::NotMarked(anyhow!("nothing was tried")));
    };
    let is_plain = best.has_compile_error();
    let Trial { outcome, mut notes, caution, .. } = best;
    // With `--build 'cd lab && make'` the first failure is the true one, and with `make` the last.
    if let (Outcome::DidNotBuild(why), Some(first)) = (&outcome, first_failure)
        && *why != first
        && !is_plain
    {
        notes.push(format!("\nAt the first try:\n{first}"));
    }
    Marked { outcome, notes, caution, log: Vec::new() }
}

fn log_of(trials: &[Trial]) -> Vec<u8> {
    let (mut log, mut said) = (Vec::new(), Vec::new());
    for Trial { notes, build, .. } in trials {
        for note in notes {
            if !said.contains(&note) {
                log.extend(format!("{note}\n").bytes());
                said.push(note);
            }
        }
        if let Some(build) = build {
            log.extend(&build.output);
            log.extend(format!("The build {}.\n", build.ending).bytes());
        }
    }
    log
}
