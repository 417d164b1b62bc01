//! From many failing cases to one finding for each fault.
//!
//! Every part of a shrunk input is needed to show its fault. So the most particular rule that the
//! input calls on names the fault, and findings under one rule are one.

use std::collections::BTreeMap;

use anyhow::Result;
use indicatif::ProgressBar;
use rayon::prelude::*;

use super::compare::Aspect;
use super::examiner::Examiner;
use super::suspect::{Finding, Suspect};
use crate::process::Ending;
use crate::syllabus::{FORMAT, LAST_LINE, PLACES, STATUS, Syllabus};

/// Finds the faults that show on every input, and has the examiner overlook them from then on.
pub fn faults_everywhere(examiner: &mut Examiner) -> Result<Vec<Finding>> {
    let [first, others @ ..] = examiner.syllabus.baselines().map(String::into_bytes);
    let mut findings = Vec::new();
    while !examiner.is_hopeless {
        let Some(difference) = examiner.calibrate(&first)? else { break };
        let verdicts: Result<Vec<_>> =
            others.par_iter().map(|input| examiner.examine_patiently(input)).collect();
        if !verdicts?
            .iter()
            .all(|verdict| verdict.as_ref().is_some_and(|other| other.aspect == difference.aspect))
        {
            break;
        }
        let rule = difference.ruling.unwrap_or(match difference.aspect {
            Aspect::Token => &FORMAT,
            Aspect::Place => &PLACES,
            Aspect::ClosingToken | Aspect::ClosingPlace => &LAST_LINE,
            Aspect::Ending => &STATUS,
        });
        examiner.overlook(&difference);
        findings.push(Finding { rule, input: first.clone(), difference });
    }
    Ok(findings)
}

pub fn particular_faults(
    examiner: &Examiner,
    cases: &[String],
    progress: &ProgressBar,
) -> Result<Vec<Finding>> {
    let mut failures = in_parallel(progress, "running", cases, |case| {
        let verdict = examiner.examine(case.as_bytes())?;
        Ok(verdict.map(|difference| Suspect::new(examiner, case.as_bytes(), difference)))
    })?;
    // Of failures that look alike, only the smallest is worth the runs that shrinking takes.
    failures.sort_by_key(|suspect| awkwardness(suspect.input));
    let failures = first_of_each(failures, Suspect::likeness);

    let mut findings =
        in_parallel(progress, "shrinking", &failures, |suspect| suspect.diagnose().map(Some))?;
    findings.sort_by_key(|finding| awkwardness(&finding.input));
    let findings = without_side_effects(examiner.syllabus, findings);
    let findings = first_of_each(findings, |finding| {
        (finding.difference.ruling.is_some(), finding.rule.sentence)
    });

    in_parallel(progress, "confirming", &findings, |Finding { rule, input, difference }| {
        let confirmed = match difference.ending {
            Ending::Hung => examiner.examine_patiently(input)?,
            _ => Some(difference.clone()),
        };
        Ok(confirmed.map(|difference| Finding { rule, input: input.clone(), difference }))
    })
}

/// Orders inputs from the easiest to read.
fn awkwardness(input: &[u8]) -> (usize, usize) {
    (input.len(), input.iter().filter(|byte| !byte.is_ascii_graphic()).count())
}

/// Drops a wrong place, or a difference beside a ruling, that needs a construct which is known to
/// be scanned wrongly.
fn without_side_effects(syllabus: Syllabus, findings: Vec<Finding>) -> Vec<Finding> {
    let faults = findings.iter().filter(|finding| finding.difference.ruling.is_none());
    let broken: Vec<_> = faults.map(|finding| finding.rule.sentence).collect();
    let is_side_effect = |Finding { rule, input, difference }: &Finding| {
        let is_after_ruling = difference.ruling.is_some() && difference.line > 0;
        (rule.sentence == PLACES.sentence || is_after_ruling)
            && broken.contains(&syllabus.rule_for(input).sentence)
    };
    findings.into_iter().filter(|finding| !is_side_effect(finding)).collect()
}

fn first_of_each<T, K: Ord>(items: Vec<T>, key: impl Fn(&T) -> K) -> Vec<T> {
    let mut firsts = BTreeMap::new();
    for item in items {
        firsts.entry(key(&item)).or_insert(item);
    }
    firsts.into_values().collect()
}

/// What `work` gives for each item, in order, using every core.
fn in_parallel<'a, T: Sync, R: Send>(
    progress: &ProgressBar,
    stage: &'static str,
    items: &'a [T],
    work: impl Fn(&'a T) -> Result<Option<R>> + Sync,
) -> Result<Vec<R>> {
    progress.set_message(stage);
    progress.set_length(items.len() as u64);
    progress.set_position(0);
    progress.force_draw();
    let results = items.par_iter().with_max_len(1).map(&work).inspect(|_| progress.inc(1));
    results.filter_map(Result::transpose).collect()
}
