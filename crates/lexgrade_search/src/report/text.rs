//! The report for a person: the evidence first, then the rule, then any help.

use std::fmt::{self, Display, Formatter};

use lexgrade_run::visible;

use super::example::{Example, Mismatch};
use super::mark::{ProgramResult, Share, Status};
use super::result::{BrokenRule, Report};

const WIDTH: usize = 100;

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_entries(f, &self.faults)?;
        self.write_programs(f)?;
        if !self.rulings.is_empty() && self.shows_notes {
            writeln!(f, "Notes, which do not count:\n")?;
            self.write_entries(f, &self.rulings)?;
        } else if !self.rulings.is_empty() {
            writeln!(f, "Notes, which do not count (--notes shows the evidence):")?;
            for note in &self.rulings {
                writeln!(f, "  {}: {}", note.id, note.rule)?;
            }
            writeln!(f)?;
        }
        self.write_rules(f)?;
        self.write_mark(f)?;
        for remark in &self.remarks {
            writeln!(f, "{remark}")?;
        }
        let verdict = match self.faults.len() {
            0 if self.undecided => "UNDECIDED: no fault".into(),
            0 if self.passed => "PASS: no fault".into(),
            0 => "FAIL: a wrong listing above, but no fault".into(),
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
            self.rules.iter().filter(move |rule| rule.info.counts && rule.status == status)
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
                let names = with(status).map(|rule| match &rule.waits_on {
                    Some(other) => format!("{} (on {other})", rule.info.id),
                    None => rule.info.id.clone(),
                });
                write_list(f, heading, names.collect())?;
            }
        }
        Ok(())
    }

    fn write_mark(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some((score, mark)) = self.score.zip(self.mark) else { return Ok(()) };
        let Share(kept, rules) = Share::of_rules(&self.rules);
        let share @ Share(right, _) = Share::of_programs(&self.programs);
        writeln!(f, "Score: {score} ({kept} of the {rules} rules that count)")?;
        writeln!(
            f,
            "Programs: {} ({right} of {} listed rightly)",
            share.percent(),
            self.programs_are()
        )?;
        let basis = if self.tests_only { "the tests alone" } else { "the mean of the two" };
        writeln!(f, "Mark: {mark} ({basis})")
    }

    fn programs_are(&self) -> String {
        match (self.course_tests, self.programs.len()) {
            (true, count) => format!("the course's {count} tests"),
            (false, count) => format!("{count} ordinary programs"),
        }
    }

    fn write_entries(&self, f: &mut Formatter<'_>, entries: &[BrokenRule]) -> fmt::Result {
        for entry in entries {
            write!(f, "{}\n{entry}", entry.topic.to_uppercase())?;
            let spoils = format!("{} of {}", entry.spoils, self.programs_are());
            write_field(f, "spoils", Some(&*spoils).filter(|_| entry.spoils > 0))?;
            writeln!(f)?;
        }
        Ok(())
    }

    /// Each of the course's tests, and an ordinary program only if no entry accounts for it.
    fn write_programs(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (right, wrong): (Vec<_>, Vec<_>) = self.programs.iter().partition(|it| it.right);
        if self.course_tests {
            wrong.iter().try_for_each(|test| writeln!(f, "FAILED TEST {}\n{test}", test.name))?;
            write_list(f, "Tests passed:", right.iter().map(|test| test.name.clone()).collect())
        } else if let Some(program) = wrong.iter().find(|program| program.causes.is_empty()) {
            writeln!(f, "ORDINARY PROGRAM")?;
            write_field(f, "input", Some(&visible::printf(&program.input)))?;
            writeln!(f, "{program}")
        } else {
            Ok(())
        }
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

impl Display for ProgramResult {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Mismatch { expected, actual, ending } = &self.mismatch;
        write_field(f, "expected", expected.as_deref())?;
        write_field(f, "actual", actual.as_deref())?;
        write_field(f, "the lexer", ending.as_deref())?;
        write_field(f, "see", Some(&*self.causes.join(" ")).filter(|causes| !causes.is_empty()))
    }
}

impl Display for BrokenRule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let others = self.likewise.iter().map(|example| ("likewise", example));
        for (name, example) in [("input", &self.example)].into_iter().chain(others) {
            let Example { bytes, mismatch: Mismatch { expected, actual, ending }, .. } = example;
            write_field(f, name, Some(&visible::short_command(bytes)))?;
            write_field(f, "expected", expected.as_deref())?;
            write_field(f, "actual", actual.as_deref())?;
            write_field(f, "the lexer", ending.as_deref())?;
        }
        write_field(f, "rule", Some(&self.rule))?;
        write_field(f, "source", Some(&format!("{} ({})", self.source, self.id)))?;
        write_field(f, "help", self.help.as_deref())
    }
}

fn write_field(f: &mut Formatter<'_>, name: &str, value: Option<&str>) -> fmt::Result {
    value.map_or(Ok(()), |value| writeln!(f, "  {name:10}{value}"))
}
