//! Whether there is a lexer to grade at all, and if not, whether the command is to blame.

use std::sync::Arc;

use anyhow::Result;
use bstr::ByteSlice;
use lexgrade_courses::compare::{
    DiffKind, Difference, Severity, describe, first_differing_line, is_signal_status,
    telling_lines, trouble,
};
use lexgrade_courses::spec::Role;
use lexgrade_courses::spec::common::{FINISH, LAYOUT};
use lexgrade_run::lexer::{CannotRun, Feed};
use lexgrade_run::{Ending, Run};

use super::history::Answers;
use super::random_crashes::has_crashed;
use super::runner::Runner;
use crate::probes::own::BASELINES;
use crate::report::findings::Finding;

/// Shows whether a lexer that fails on names can list anything else.
const NO_NAME: &[u8] = b"(\n";
/// A lexer that crashes on every input gets a very low mark, so we first make sure that it does.
const TRIES_AFTER_A_FIRST_CRASH: usize = 20;

pub enum FirstRuns {
    /// The answers to the baselines, which are three small files of names.
    Listed(Vec<Arc<Answers>>),
    ListedNothing(Box<Finding>),
}

pub fn first_runs(runner: &Runner) -> Result<FirstRuns> {
    let lists = |run: &Run, part: &str| {
        let entries = runner.book.spec.reader.listing(&run.stdout, 100).entries;
        let mut tokens = entries.iter().filter(|entry| entry.role != Role::Frame);
        !run.ending.was_stopped() && tokens.any(|token| token.text.contains_str(part))
    };
    let [first, last] =
        [runner.confirming_run(BASELINES[0])?, runner.confirming_run(BASELINES[2])?];
    // The runner notices if one of these does not crash, and then the grading starts over.
    if has_crashed(&first.run) && !runner.crashes_at_random {
        (0..TRIES_AFTER_A_FIRST_CRASH)
            .try_for_each(|_| runner.confirming_run(BASELINES[0]).map(drop))?;
    }
    // The name is `qua`, but a lexer may lose its first byte and still be worth grading.
    if !lists(&first.run, "ua") {
        let other = runner.confirming_run(NO_NAME)?;
        let is_constant = [&last, &other].iter().all(|it| it.run.stdout == first.run.stdout);
        let is_of_use = |run: &Run| lists(run, "") && trouble(run, 0).is_none();
        if is_constant || !is_of_use(&other.run) && !is_of_use(&last.run) {
            return Ok(FirstRuns::ListedNothing(explain(runner, &first, &other.run)?.into()));
        }
    }
    Ok(FirstRuns::Listed(vec![first, runner.confirming_run(BASELINES[1])?, last]))
}

/// The one fault of a lexer that lists nothing. It is an error if the command is at fault.
fn explain(runner: &Runner, first: &Answers, other: &Run) -> Result<Finding> {
    let (run, lexer) = (&first.run, runner.lexer);
    let is_same_each_time =
        !runner.crashes_at_random && (run.ending, &run.stdout) == (other.ending, &other.stdout);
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
    let advice = lexer.advice().or(runner.book.spec.advice.map(String::from));
    if is_same_each_time
        && matches!(run.ending, Ending::Exited(status) if status != 0 && !is_signal_status(status))
    {
        let mut said = [&run.stderr, &run.stdout].map(|text| telling_lines(text)).into_iter();
        let mut lines =
            vec![format!("the command lists no token for any input. It {}", run.ending)];
        lines.extend(said.find(|said| !said.is_empty()).into_iter().chain(advice));
        return Err(CannotRun(lines.join("\n")).into());
    }

    let (rule, difference, help) = match trouble(run, 0) {
        Some(kind) => (FINISH.id, Difference::new(Severity::Ending, kind), None),
        None => (LAYOUT.id, Difference::new(Severity::Form, DiffKind::Misprinted), advice),
    };
    let (_, [expected, actual]) =
        first_differing_line(&first.expected, &run.stdout).unwrap_or_default();
    let difference = Difference { ending: describe(run), ..difference.between(expected, actual) };
    Ok(Finding { help, ..Finding::new(rule, BASELINES[0].into(), difference) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fake::with_runner;

    #[test]
    fn a_constant_listing_lists_nothing_and_a_misspelled_one_does() {
        let lists =
            |change| with_runner(change, |it| matches!(first_runs(it), Ok(FirstRuns::Listed(_))));
        assert!(!lists(|_| "(ID,\"x\",1)\n".into()));
        assert!(lists(str::to_uppercase));
    }
}
