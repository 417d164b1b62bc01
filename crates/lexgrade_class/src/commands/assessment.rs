//! What is recorded of a marking: its assessment, and the files that are handed back.

use anyhow::Result;
use lexgrade_search::Grader;
use lexgrade_search::report::Report;

use crate::records::{Assessment, BUILD_LOG, FileMap, INPUTS, MarkingStatus, REPORT, REPORT_JSON};
use crate::submissions::builds::{Marked, Outcome};

pub fn assessment_of(marked: &Marked, grader: &Grader) -> Result<(Assessment, FileMap)> {
    let never_ran = |status, figure, error: String| Assessment {
        status,
        score: figure,
        mark: figure,
        error,
        remarks: marked.notes.join("\n"),
        ..Assessment::default()
    };
    let assessment = match &marked.outcome {
        Outcome::Graded(report) => {
            Assessment { caution: marked.caution.clone(), ..of_report(report) }
        }
        Outcome::DidNotBuild(why) => never_ran(MarkingStatus::DidNotBuild, Some(0), why.clone()),
        Outcome::CouldNotRun(why) => never_ran(MarkingStatus::CouldNotRun, Some(0), why.clone()),
        Outcome::NotMarked(why) => never_ran(MarkingStatus::Undecided, None, format!("{why:#}")),
    };
    let mut files = match marked.report() {
        Ok(report) => files_of(report, grader)?,
        Err(why) => {
            let text = format!("{why}\n\n{}\n", assessment.status.words().to_uppercase());
            FileMap::from([(REPORT.into(), text.into())])
        }
    };
    if !marked.log.is_empty() {
        files.insert(BUILD_LOG.into(), marked.log.clone());
    }
    Ok((assessment, files))
}

fn of_report(report: &Report) -> Assessment {
    let (status, error) = if report.stopped_early {
        let ending = report.faults.first().and_then(|it| it.example.mismatch.ending.as_deref());
        (
            MarkingStatus::ListedNothing,
            format!("The lexer {}", ending.unwrap_or("printed no token")),
        )
    } else if report.mark.is_none() {
        (MarkingStatus::Undecided, String::new())
    } else {
        (MarkingStatus::Graded, String::new())
    };
    let passed = report.programs.iter().filter(|test| test.right).count();
    Assessment {
        status,
        score: report.score,
        mark: report.mark,
        tests_passed: report.course_tests.then_some(passed),
        error,
        remarks: report.remarks.join("\n"),
        caution: None,
    }
}

fn files_of(report: &Report, grader: &Grader) -> Result<FileMap> {
    let inputs = grader.files_to_save(report)?.into_iter();
    let mut files: FileMap =
        inputs.map(|(name, text)| (format!("{INPUTS}/{name}"), text)).collect();
    files.insert(REPORT.into(), report.to_string().into());
    files.insert(REPORT_JSON.into(), (serde_json::to_string_pretty(report)? + "\n").into());
    Ok(files)
}
