//! `lexgrade class`: marks every submission in a download.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use anyhow::{Result, anyhow};
use indicatif::ProgressBar;
use lexgrade_run::run_lock::RunLock;
use lexgrade_run::{output, visible};
use lexgrade_search::Grader;

use super::assessment::assessment_of;
use super::dry_run::DryRun;
use super::finish::{Said, finish};
use super::options::ClassOptions;
use super::plan::Plan;
use super::workers::mark_all;
use crate::records::{Assessment, ClassRun, FileMap, Marking, Record};
use crate::submissions::builds::{Marked, Outcome, Pace, SubmissionGrader};
use crate::submissions::{Download, Submission};

pub fn mark_class(options: &ClassOptions) -> Result<()> {
    let grader = Grader::new(&options.grading)?;
    grader.show_warnings();
    let plan = Plan::of(options)?;
    if options.dry_run {
        return output::print(&DryRun(&plan).to_string());
    }
    let pace = match options.grading.jobs().min(plan.seats.len()) {
        1 => Pace::OneAtATime(ProgressBar::hidden()),
        _ => Pace::SideBySide(RunLock::default()),
    };
    let submission_grader = SubmissionGrader::new(&grader, &options.grading, &options.setup, pace)?;
    let rules = grader.rules().iter().map(|rule| rule.id.clone()).collect();
    let assess = |submission: &Submission, download: &Download| {
        assessment_of(&mark(&submission_grader, submission, download), &grader)
    };
    carry_out(plan, options, rules, assess)?.print()
}

/// Records what `mark` makes of each submission as soon as it is known, and then writes the views.
pub fn carry_out(
    Plan { download, roster, seats, out, gradebook }: Plan,
    options: &ClassOptions,
    rules: Vec<String>,
    mark: impl Fn(&Submission, &Download) -> Result<(Assessment, FileMap)> + Sync,
) -> Result<Said> {
    let mark_options = options.that_bear_on_marks()?;
    let mut results = out.open()?;
    results.ensure_room(seats.iter().map(|seat| seat.folder.as_str()))?;
    let records_before = results.records().len();
    results.notices.extend(seats.iter().filter_map(|seat| seat.note.clone()));
    if let Some((gradebook, bytes)) = gradebook {
        results.use_gradebook(gradebook, bytes)?;
    }
    let run = ClassRun {
        program: options.grading.course_args.course.program().into(),
        rules,
        download: visible::path(&options.dir.components().collect::<PathBuf>()),
        students: seats.iter().map(|seat| seat.student.clone()).collect(),
        left_out: roster.left_out,
    };
    results.add(Record::Run(run), &FileMap::new())?;

    let marking = |at: usize| {
        let (submission, seat) = (&roster.submissions[at], &seats[at]);
        let (assessment, files) = mark(submission, &download)?;
        let marking = Marking {
            student: seat.student.clone(),
            folder: seat.folder.clone(),
            attempt: submission.attempt.clone(),
            options: Some(mark_options.clone()),
            assessment,
        };
        Ok((Record::Marking(marking), files))
    };
    let marked = mark_all(seats.len(), options.grading.jobs(), marking, &mut results);
    finish(&mut results, records_before, &options.out, marked)
}

fn mark(
    submission_grader: &SubmissionGrader,
    Submission { hand_in, .. }: &Submission,
    download: &Download,
) -> Marked {
    let undecided = |why: &'static str| Marked::of(Outcome::NotMarked(anyhow!(why)));
    if hand_in.parts.is_empty() {
        return undecided("only a typed answer was handed in, and no file");
    }
    // A fault of ours that one submission brings out must not cost the others their marks.
    catch_unwind(AssertUnwindSafe(|| submission_grader.mark(hand_in, &download.folder)))
        .unwrap_or_else(|_| undecided("lexgrade itself failed on this submission"))
}
