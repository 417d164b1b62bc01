//! What is recorded of a marking: its assessment, and the files that are handed back.

use anyhow::Result;
use lexgrade_search::Grader;
use lexgrade_search::report::Report;

use crate::records::{Assessment, BUILD_LOG, FileMap, INPUTS, MarkingStatus, REPORT, REPORT_JSON};
use crate::submissions::builds::{Marked, Outcome};

pub fn assessment_of(marked: &Marked, grader: &Grader) -> Result<(Assessment, FileMap)> {
    let (status, score, mark) = match &marked.outcome {
        Outcome::Graded(report) if report.stopped_early => {
            (MarkingStatus::ListedNothing, report.score, report.mark)
        }
        Outcome::Graded(report) if report.mark.is_some() => {
            (MarkingStatus::Graded, report.score, report.mark)
        }
        Outcome::DidNotBuild(_) => (MarkingStatus::DidNotBuild, Some(0), Some(0)),
        Outcome::CouldNotRun(_) => (MarkingStatus::CouldNotRun, Some(0), Some(0)),
        Outcome::Graded(_) | Outcome::NotMarked(_) => (MarkingStatus::Undecided, None, None),
    };
    let (remarks, tests_passed, mut files) = match marked.report() {
        Ok(report) => (report.remarks.join("\n"), tests_passed(report), files_of(report, grader)?),
        Err(why) => {
            let text = format!("{why}\n\n{}\n", status.words().to_uppercase());
            (why, None, FileMap::from([(REPORT.into(), text.into())]))
        }
    };
    if !marked.log.is_empty() {
        files.insert(BUILD_LOG.into(), marked.log.clone());
    }
    Ok((
        Assessment { status, score, mark, tests_passed, remarks, caution: marked.caution.clone() },
        files,
    ))
}

fn tests_passed(report: &Report) -> Option<usize> {
    report.course_tests.then(|| report.programs.iter().filter(|test| test.right).count())
}

fn files_of(report: &Report, grader: &Grader) -> Result<FileMap> {
    let inputs = grader.files_to_save(report)?.into_iter();
    let mut files: FileMap =
        inputs.map(|(name, text)| (format!("{INPUTS}/{name}"), text)).collect();
    files.insert(REPORT.into(), report.to_string().into());
    files.insert(REPORT_JSON.into(), (serde_json::to_string_pretty(report)? + "\n").into());
    Ok(files)
}
