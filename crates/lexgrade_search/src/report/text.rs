//! The report for a student, who should need no manual to read it. It ends in the mark.

use std::fmt::{self, Display, Formatter};

use lexgrade_run::visible;

use super::example::{Example, Mismatch};
use super::mark::{ProgramResult, RuleResult, Share, Status};
use super::result::{BrokenRule, Report};

const WIDTH: usize = 100;
/// The width of a field's name.
const NAME_WIDTH: usize = 10;

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_entries(f, &self.faults)?;
        self.write_programs(f)?;
        self.write_notes(f)?;
        for remark in &self.remarks {
            writeln!(f, "{}\n", wrapped(remark, 0))?;
        }
        let verdict = match self.faults.len() {
            _ if self.undecided => "UNDECIDED",
            0 if self.passed => "PASS",
            _ => "FAIL",
        };
        let faults = match self.faults.len() {
            0 if verdict == "FAIL" => "a wrong listing above, but no fault".into(),
            0 => "no fault".into(),
            1 => "1 fault".into(),
            count => format!("{count} faults"),
        };
        let Self { inputs_tried, program, seed, .. } = self;
        writeln!(
            f,
            "{verdict}: {faults} found in {inputs_tried} inputs ({program}, --seed {seed})"
        )?;
        self.write_rules(f)?;
        self.write_mark(f)
    }
}

impl Report {
    fn write_entries(&self, f: &mut Formatter<'_>, entries: &[BrokenRule]) -> fmt::Result {
        for entry in entries {
            write!(f, "{}\n{entry}", heading(entry))?;
            let effect = format!("It seems to break {} of {}.", entry.spoils, self.programs_are());
            write_field(f, "effect", Some(&*effect).filter(|_| entry.spoils > 0))?;
            writeln!(f)?;
        }
        Ok(())
    }

    /// Each failed test of the course's, and a sample program only if no entry explains it.
    fn write_programs(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut wrong = self.programs.iter().filter(|program| !program.right);
        if self.course_tests {
            wrong.try_for_each(|test| writeln!(f, "FAILED TEST {}\n{test}", test.name))
        } else if let Some(program) = wrong.find(|program| program.causes.is_empty()) {
            writeln!(f, "A SAMPLE PROGRAM")?;
            write_field(f, "input", Some(&visible::printf(&program.input)))?;
            writeln!(f, "{program}")
        } else {
            Ok(())
        }
    }

    fn write_notes(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.rulings.is_empty() {
            return Ok(());
        }
        write!(f, "NOTES: your lexer differs from ours here too, but this costs no marks.")?;
        if self.shows_notes {
            writeln!(f, "\n")?;
            return self.write_entries(f, &self.rulings);
        }
        writeln!(f, " --notes explains each.")?;
        for note in &self.rulings {
            let Mismatch { expected, actual, ending } = &note.example.mismatch;
            let input = input_of(&note.example, || "--notes --save DIR writes it".into());
            writeln!(f, "  {}, on {input}", note.id)?;
            if let (Some(ours), Some(yours)) = (expected, actual) {
                writeln!(f, "    yours  {yours}\n    ours   {ours}")?;
            }
            ending.iter().try_for_each(|ending| writeln!(f, "    yours  {ending}"))?;
        }
        writeln!(f)
    }

    fn write_rules(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.stopped_early {
            return writeln!(
                f,
                "Your lexer listed none of its first inputs, so nothing else was tried."
            );
        }
        let Share(passed, all) = Share::of_rules(&self.rules);
        writeln!(f, "Rules: {passed} of {all} passed.")?;
        // The rules that have no entry above, grouped by why they have not passed.
        let mut groups = Vec::<(String, Vec<&str>)>::new();
        for rule in self.rules.iter().filter(|rule| rule.info.counts) {
            let Some(why) = why_not_passed(rule) else { continue };
            match groups.iter_mut().find(|(known, _)| *known == why) {
                Some((_, ids)) => ids.push(&rule.info.id),
                None => groups.push((why, vec![&rule.info.id])),
            }
        }
        for (why, ids) in groups {
            writeln!(f, "  {}", wrapped(&format!("{why}: {}.", ids.join(", ")), 4))?;
        }
        Ok(())
    }

    fn write_mark(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(mark) = self.mark else { return writeln!(f, "No mark can be given.") };
        let Share(right, all) = Share::of_programs(&self.programs);
        if self.course_tests {
            writeln!(f, "The course's tests: {right} of {all} passed.")?;
        } else if !self.stopped_early {
            writeln!(
                f,
                "Sample programs: {right} of {all} were listed correctly from start to end."
            )?;
        }
        if self.tests_only {
            writeln!(f, "The tests alone give the mark.")?;
        } else if !self.passed && !self.stopped_early {
            writeln!(
                f,
                "Half of the mark is for the rules, and half for the {}.",
                if self.course_tests { "tests" } else { "programs" }
            )?;
        }
        writeln!(f, "Mark: {mark} out of 100")
    }

    fn programs_are(&self) -> String {
        match (self.course_tests, self.programs.len()) {
            (true, count) => format!("the course's {count} tests"),
            (false, count) => format!("our {count} sample programs"),
        }
    }
}

/// `None` if the rule has passed, or has an entry of its own.
pub fn why_not_passed(rule: &RuleResult) -> Option<String> {
    Some(match (rule.status, &rule.waits_on) {
        (Status::Passed | Status::Failed, _) => return None,
        (Status::Waiting, Some(other)) => format!("Cannot be checked until you fix {other}"),
        (Status::Untried, Some(other)) => format!("Left out, because {other} is waived"),
        (Status::Untried, None) => "Left out, because your command cannot show it".into(),
        (Status::Waiting | Status::Undecided, _) => "Could not be checked".into(),
    })
}

/// The topic `format` holds every rule that is about no one kind of token, so its ids say more.
fn heading(entry: &BrokenRule) -> String {
    let heading = match entry.id.split_once('.').unwrap_or_default() {
        ("run", "finish") => "crashes and hangs",
        ("run", "status") => "exit status",
        (_, "large") => "large inputs",
        ("place", _) => "line and column numbers",
        _ if entry.topic != "format" => &entry.topic,
        ("space" | "newline", _) => "white space and line ends",
        ("input", _) => "reading the input",
        ("command", _) => "command line",
        ("include", _) => "included files",
        _ => "layout of the listing",
    };
    heading.to_uppercase()
}

impl Display for ProgramResult {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.mismatch)?;
        let see = format!("Probably the fault under {}.", self.causes.join(" or "));
        write_field(f, "cause", Some(&*see).filter(|_| !self.causes.is_empty()))
    }
}

impl Display for BrokenRule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (number, example) in (1..).zip(self.examples()) {
            let name = if number == 1 { "input".into() } else { format!("input {number}") };
            let stem = self.stem_of_example(number);
            let file = || format!("it is the file {stem} in inputs/, or from --save DIR");
            write_field(f, &name, Some(&input_of(example, file)))?;
            write!(f, "{}", example.mismatch)?;
        }
        write_prose(f, "rule", &self.rule)?;
        write_field(f, "source", Some(&format!("{} ({})", self.source, self.id)))?;
        for other in &self.also {
            write_prose(
                f,
                "also",
                &format!("No lexer may crash or hang, so this breaks the rule {other} too."),
            )?;
        }
        self.help.iter().try_for_each(|help| write_prose(f, "help", help))
    }
}

impl Display for Mismatch {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_field(f, "expected", self.expected.as_deref())?;
        write_field(f, "actual", self.actual.as_deref())?;
        write_field(f, "the lexer", self.ending.as_deref())
    }
}

/// A command that gives the input, or else its size and where to find it.
fn input_of(example: &Example, where_it_is: impl Fn() -> String) -> String {
    let too_long = || format!("{} bytes: {}", example.bytes.len(), where_it_is());
    visible::command_to_paste(&example.bytes).unwrap_or_else(too_long)
}

fn write_field(f: &mut Formatter<'_>, name: &str, value: Option<&str>) -> fmt::Result {
    value.map_or(Ok(()), |value| writeln!(f, "  {name:NAME_WIDTH$}{value}"))
}

fn write_prose(f: &mut Formatter<'_>, name: &str, text: &str) -> fmt::Result {
    write_field(f, name, Some(&wrapped(text, 2 + NAME_WIDTH)))
}

/// Breaks sentences into lines, and indents all but the first. A command must stay whole, so a text
/// with one in it is left as it is.
fn wrapped(text: &str, indent: usize) -> String {
    if text.contains("printf ") || text.contains('\n') {
        return text.into();
    }
    let (mut lines, mut column) = (String::new(), indent);
    for word in text.split_inclusive(' ') {
        if column + word.trim_end().len() > WIDTH && column > indent {
            lines = format!("{}\n{:indent$}", lines.trim_end(), "");
            column = indent;
        }
        lines += word;
        column += word.len();
    }
    lines
}
