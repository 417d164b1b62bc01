//! Whether there is a lexer to grade at all, and if not, whether the command is to blame.

use std::sync::Arc;

use anyhow::Result;
use bstr::ByteSlice;

use super::run::{Answers, Runner};
use crate::compare::ending::{describe, is_signal_status, telling_lines, trouble};
use crate::probes::own::BASELINES;
use crate::process::{Ending, Run};
use crate::report::finding::{Finding, Witness};
use crate::subject::{CannotRun, Feed};
use crate::syllabus::common::{FINISH, LAYOUT};
use crate::syllabus::entry::Role;
use crate::syllabus::material::Material;

/// For a lexer that fails on names: is it just names?
const NO_NAME: &[u8] = b"(\n";

/// The answers to the baselines, or the one finding about a lexer that lists nothing of its input.
pub fn first_runs(
    runner: &Runner,
    material: &Material,
) -> Result<Result<Vec<Arc<Answers>>, Finding>> {
    let lists = |run: &Run, part: &str| {
        let entries = material.reader.listing(&run.stdout, 100).entries;
        let mut tokens = entries.iter().filter(|entry| entry.role != Role::Frame);
        !run.ending.was_stopped() && tokens.any(|token| token.text.contains_str(part))
    };
    let [first, last] = [runner.confirm(BASELINES[0])?, runner.confirm(BASELINES[2])?];
    // A lexer may lose its first byte, and still be worth grading.
    if !lists(&first.run, "ua") {
        let other = runner.confirm(NO_NAME)?;
        let is_constant = [&last, &other].iter().all(|it| it.run.stdout == first.run.stdout);
        let is_of_use = |run: &Run| lists(run, "") && trouble(run, 0).is_none();
        if is_constant || !is_of_use(&other.run) && !is_of_use(&last.run) {
            return explain(runner, material, &first, &other.run).map(Err);
        }
    }
    Ok(Ok(vec![first, runner.confirm(BASELINES[1])?, last]))
}

fn explain(runner: &Runner, material: &Material, first: &Answers, other: &Run) -> Result<Finding> {
    let (run, lexer) = (&first.run, runner.lexer);
    let is_same_each_time = (run.ending, &run.stdout) == (other.ending, &other.stdout);
    if is_same_each_time
        && !run.ending.was_stopped()
        && !lexer.reads_stdin()
        && lexer.can_omit_file()
    {
        let scratch = runner.write(BASELINES[0])?;
        let stdout = runner.start_alone(Feed::Stdin(&scratch.path))?.stdout;
        if stdout.contains_str(BASELINES[0].trim_ascii()) {
            let advice = "the lexer seems to read standard input, and not the file that it is given: add --stdin";
            return Err(CannotRun(advice.into()).into());
        }
    }
    let advice = lexer.advice().or(material.advice.map(String::from));
    if is_same_each_time
        && matches!(run.ending, Ending::Exited(status) if status != 0 && !is_signal_status(status))
    {
        let mut said = [&run.stderr, &run.stdout].map(|text| telling_lines(text)).into_iter();
        let mut lines =
            vec![format!("the command lists no token for any input. It {}", run.ending)];
        lines.extend(said.find(|said| !said.is_empty()).into_iter().chain(advice));
        return Err(CannotRun(lines.join("\n")).into());
    }

    let is_fatal = trouble(run, 0).is_some();
    let (mut ours, mut theirs) =
        (first.expected.lines_with_terminator(), run.stdout.lines_with_terminator());
    let mut pairs = std::iter::repeat_with(|| (ours.next(), theirs.next()));
    let (expected, actual) =
        pairs.find(|pair| pair.0 != pair.1 || pair.0.is_none()).unwrap_or_default();
    let witness = Witness::new(BASELINES[0].into(), expected, actual, describe(run));
    let rule = if is_fatal { FINISH.id } else { LAYOUT.id };
    Ok(Finding { is_fatal, help: advice.filter(|_| !is_fatal), ..Finding::new(rule, witness) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grade::stand_in::with_examiner;

    #[test]
    fn a_constant_listing_is_hopeless_and_a_misspelled_one_is_not() {
        let is_hopeless = |change| {
            with_examiner(change, |it| {
                first_runs(it.runner, it.judge.book.material).unwrap().is_err()
            })
        };
        assert!(is_hopeless(|_| "(ID,\"x\",1)\n".into()));
        assert!(!is_hopeless(str::to_uppercase));
    }
}
