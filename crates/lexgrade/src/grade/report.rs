//! The report, for a person and for a marking script. `docs/grading.md` gives the JSON's shape.

use std::fmt;

use bstr::ByteSlice;
use serde::Serialize;

use super::Plan;
use super::suspect::Finding;
use crate::process::Ending;
use crate::visible;

#[derive(Debug, Serialize)]
pub struct Report {
    pub program: &'static str,
    pub honors: bool,
    pub seed: u64,
    pub inputs_tried: usize,
    pub passed: bool,
    pub stopped_early: bool,
    pub faults: Vec<Entry>,
    pub rulings: Vec<Entry>,
}

#[derive(Debug, Serialize)]
pub struct Entry {
    pub topic: String,
    pub rule: &'static str,
    pub input: String,
    pub printf: String,
    /// Both are `None` if the listing is right, and only the ending is wrong.
    pub expected: Option<String>,
    pub actual: Option<String>,
    /// How the lexer ended, unless with status 0.
    pub ending: Option<String>,
}

impl Report {
    pub(super) fn new(
        plan: Plan,
        inputs_tried: usize,
        stopped_early: bool,
        mut findings: Vec<Finding>,
    ) -> Self {
        findings.sort_by_key(|finding| (finding.rule.topic, finding.input.len()));
        let (faults, rulings): (Vec<_>, Vec<_>) =
            findings.iter().partition(|finding| finding.difference.ruling.is_none());
        Self {
            program: plan.syllabus.course.program(),
            honors: plan.syllabus.honors,
            seed: plan.seed,
            inputs_tried,
            passed: faults.is_empty(),
            stopped_early,
            faults: faults.into_iter().map(Entry::new).collect(),
            rulings: rulings.into_iter().map(Entry::new).collect(),
        }
    }
}

impl Entry {
    fn new(Finding { rule, input, difference }: &Finding) -> Self {
        let differs = difference.expected != difference.actual;
        let ending = match visible::first_line(&difference.stderr) {
            said if said.is_empty() => difference.ending.to_string(),
            said => format!("{}, saying: {said}", difference.ending),
        };
        Self {
            topic: rule.topic.name(),
            rule: rule.sentence,
            input: input.to_str_lossy().into(),
            printf: visible::printf(input),
            expected: differs.then(|| visible::line(difference.expected.as_deref())),
            actual: differs.then(|| visible::line(difference.actual.as_deref())),
            ending: (difference.ending != Ending::Exited(0)).then_some(ending),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_entries(f, &self.faults)?;
        if !self.rulings.is_empty() {
            writeln!(
                f,
                "For information: the course leaves these open, and we decided otherwise.\n"
            )?;
            write_entries(f, &self.rulings)?;
        }
        if self.stopped_early {
            writeln!(f, "This shows on every input, and hides all else. Fix it, and grade again.")?;
        }
        let verdict = match self.faults.len() {
            0 => "PASS: no fault".into(),
            1 => "FAIL: 1 fault".into(),
            count => format!("FAIL: {count} faults"),
        };
        writeln!(
            f,
            "{verdict} found in {} inputs ({}, --seed {})",
            self.inputs_tried, self.program, self.seed
        )
    }
}

fn write_entries(f: &mut fmt::Formatter<'_>, entries: &[Entry]) -> fmt::Result {
    for topic in entries.chunk_by(|a, b| a.topic == b.topic) {
        writeln!(f, "{}", topic[0].topic.to_uppercase())?;
        for entry in topic {
            let fields = [
                ("input", Some(&*entry.printf)),
                ("expected", entry.expected.as_deref()),
                ("actual", entry.actual.as_deref()),
                ("the lexer", entry.ending.as_deref()),
                ("rule", Some(entry.rule)),
            ];
            for (name, value) in fields {
                value.map_or(Ok(()), |value| writeln!(f, "  {name:10}{value}"))?;
            }
            writeln!(f)?;
        }
    }
    Ok(())
}
