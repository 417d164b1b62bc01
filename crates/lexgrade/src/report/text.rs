//! The report for a person: the evidence first, then the rule, then any help.

use std::fmt::{self, Display, Formatter};

use super::result::{Entry, Evidence, Report, Status};
use crate::visible;

const WIDTH: usize = 100;

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_entries(f, &self.faults)?;
        if !self.rulings.is_empty() && self.heading.shows_notes {
            writeln!(f, "Notes, which do not count:\n")?;
            write_entries(f, &self.rulings)?;
        } else if !self.rulings.is_empty() {
            writeln!(f, "Notes, which do not count (--notes shows the evidence):")?;
            for note in self.rulings.chunk_by(|a, b| a.id == b.id) {
                writeln!(f, "  {}: {}", note[0].id, note[0].rule)?;
            }
            writeln!(f)?;
        }
        self.write_rules(f)?;
        for remark in &self.remarks {
            writeln!(f, "{remark}")?;
        }
        let verdict = match self.faults.len() {
            0 if self.undecided => "UNDECIDED: no fault".into(),
            0 => "PASS: no fault".into(),
            1 => "FAIL: 1 fault".into(),
            count => format!("FAIL: {count} faults"),
        };
        let Self { inputs_tried, program, seed, .. } = self;
        writeln!(f, "{verdict} found in {inputs_tried} inputs ({program}, --seed {seed})")
    }
}

impl Report {
    fn write_rules(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let with = |status| {
            self.rules.iter().filter(move |rule| rule.standing.counts && rule.status == status)
        };
        if self.stopped_early {
            writeln!(
                f,
                "The lexer listed none of the inputs that it was given, so no other rule was tried."
            )?;
        } else {
            let headings = [
                (Status::Passed, "Passed:"),
                (Status::Waiting, "Waiting on a fault above:"),
                (Status::Undecided, "Undecided:"),
                (Status::Untried, "Not tried, and left out of the score:"),
            ];
            for (status, heading) in headings {
                let names = with(status).map(|rule| match rule.waits_on {
                    Some(other) => format!("{} (on {other})", rule.standing.id),
                    None => rule.standing.id.into(),
                });
                write_list(f, heading, names.collect())?;
            }
        }
        let (kept, all) = (
            with(Status::Passed).count(),
            self.rules.iter().filter(|rule| rule.is_scored()).count(),
        );
        self.score.map_or(Ok(()), |score| {
            writeln!(f, "Score: {score} ({kept} of the {all} rules that count)")
        })
    }
}

fn write_list(f: &mut Formatter<'_>, heading: &str, names: Vec<String>) -> fmt::Result {
    if names.is_empty() {
        return Ok(());
    }
    let mut line = String::from(heading);
    for name in names {
        if line.len() + name.len() >= WIDTH {
            writeln!(f, "{}", std::mem::replace(&mut line, " ".into()))?;
        }
        line = format!("{line} {name}");
    }
    writeln!(f, "{line}\n")
}

fn write_entries(f: &mut Formatter<'_>, entries: &[Entry]) -> fmt::Result {
    for topic in entries.chunk_by(|a, b| a.topic == b.topic) {
        writeln!(f, "{}", topic[0].topic.to_uppercase())?;
        topic.iter().try_for_each(|entry| writeln!(f, "{entry}"))?;
    }
    Ok(())
}

impl Display for Entry {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Evidence { bytes, expected, actual, ending, .. } = &self.evidence;
        write_field(f, "input", Some(&visible::short_command(bytes)))?;
        write_field(f, "expected", expected.as_deref())?;
        write_field(f, "actual", actual.as_deref())?;
        write_field(f, "the lexer", ending.as_deref())?;
        for other in &self.likewise {
            write_field(f, "likewise", Some(&visible::short_command(&other.bytes)))?;
        }
        write_field(f, "rule", Some(self.rule))?;
        write_field(f, "source", Some(&format!("{} ({})", self.source, self.id)))?;
        write_field(f, "help", self.help.as_deref())
    }
}

fn write_field(f: &mut Formatter<'_>, name: &str, value: Option<&str>) -> fmt::Result {
    value.map_or(Ok(()), |value| writeln!(f, "  {name:10}{value}"))
}
