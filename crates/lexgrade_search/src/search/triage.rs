//! Chooses which of the probes that differ are worth shrinking, and turns each into a failure with
//! its triggers. It only reads the results and the faults: the schedule keeps what it returns.

use anyhow::Result;
use lexgrade_courses::compare::{Blame, Difference, Severity};
use lexgrade_courses::probe::Probe;
use lexgrade_courses::spec::RuleId;
use lexgrade_courses::spec::common::LAST_TOKEN;

use super::budget::Budget;
use super::faults::Faults;
use super::minimize::{Failure, minimize};
use super::results::ProbeResults;
use super::runner::Runner;
use super::triggers::Trigger;
use crate::report::has_room_for_example;

/// Longer probes are not examined again: a known fault usually explains them.
const SMALL_PROBE: usize = 100;

/// The differences are gone through several times, the most useful first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Round {
    /// Those in probes with no trigger.
    New,
    /// Those in probes with a trigger, where the rule has not failed. They may show a second fault.
    Triggered,
    Notes,
    /// Those under a rule that has failed.
    MoreExamples,
}

/// Those of `indices` that differ, in the order in which they should be examined.
pub fn queue(
    results: &ProbeResults,
    indices: impl Iterator<Item = usize>,
    round: Round,
) -> Vec<usize> {
    let probes = results.probes;
    let mut queue: Vec<_> =
        indices.filter(|&index| !results.differences(index).is_empty()).collect();
    match round {
        // A note is shown as it was found, so a small probe makes a better example than a program.
        Round::Notes => queue.sort_by_key(|index| probes.programs.contains(index)),
        _ => queue.sort_by_cached_key(|&index| probes.all[index].complexity()),
    }
    queue
}

/// A difference on the probe that is worth shrinking in this round, with the first guess at its rule.
pub fn next_difference(
    results: &ProbeResults,
    faults: &Faults,
    budget: &Budget,
    index: usize,
    round: Round,
) -> Option<(Difference, Blame)> {
    let probe = &results.probes.all[index];
    let is_small = probe.text.len() <= SMALL_PROBE;
    let is_wanted = |(difference, guess): &&(Difference, Blame)| {
        let is_allowed = match round {
            Round::MoreExamples => budget.allows_another_example_of(guess.rule),
            _ => budget.allows_shrinking_for(guess.rule),
        };
        if !is_allowed || difference.is_note != (round == Round::Notes) {
            return false;
        }
        let symptom = faults.symptom(probe, difference, guess);
        let (is_triggered, has_failed) =
            (symptom.triggered_by.is_some(), faults.has_failed(guess.rule));
        let suits_round = match round {
            // If it derails a pack, we need its trigger even though the rule has already failed.
            Round::New => {
                !is_triggered && (!has_failed || difference.severity.is_at_least(Severity::Token))
            }
            Round::Triggered => !has_failed && is_small,
            Round::Notes => !is_triggered && !has_failed,
            Round::MoreExamples => {
                let ways = faults.ways_of_failing(guess.rule);
                let is_new_construct = ways.iter().all(|way| way.construct != guess.construct);
                is_small && !ways.is_empty() && has_room_for_example(ways.len(), is_new_construct)
            }
        };
        suits_round
            && !faults.is_explained(&symptom)
            && !results.is_side_effect(index, difference, guess)
    };
    results.differences(index).iter().find(is_wanted).cloned()
}

/// The failure behind a difference that `probe` shows alone. `None` if it does not happen again.
pub fn diagnose(
    runner: &Runner,
    budget: &Budget,
    probe: &Probe,
    (difference, guess): (&Difference, &Blame),
    shows_in_packs: bool,
) -> Result<Option<(Failure, Vec<Trigger>)>> {
    let found = Failure::new(runner, probe.clone(), difference.clone());
    let Some(failure) = minimize(runner, budget, found, shows_in_packs)? else { return Ok(None) };
    let cause = failure.blame.rule;
    let mut triggers =
        Vec::from_iter(trigger(&failure.probe, &failure.difference, &failure.blame, cause));
    // Say that a lexer stops at any error. An open string is shrunk to `$`, but it is a trigger too.
    let lexemes = runner.book.lexemes(&probe.text);
    if lexemes.iter().filter(|it| !it.is_filler()).count() == 1 {
        triggers.extend(trigger(probe, difference, guess, cause));
    }
    Ok(Some((failure, triggers)))
}

/// What it is in `probe` that runs into the fault under `cause`.
fn trigger(
    probe: &Probe,
    difference: &Difference,
    blame: &Blame,
    cause: RuleId,
) -> Option<Trigger> {
    let Blame { rule, severity, ref construct, .. } = *blame;
    let rule = match probe.wide_ruling() {
        _ if difference.is_note => None,
        // The trigger is the missing newline, and not the token that happens to come last.
        _ if rule == LAST_TOKEN.id => Some(rule),
        // A crash on a byte that is not ASCII, say, happens wherever that byte stands.
        Some(ruling) if severity == Severity::Ending => Some(ruling),
        _ => construct.rule,
    };
    Some(Trigger { rule: rule?, severity, cause })
}

#[cfg(test)]
mod tests {
    use lexgrade_courses::Course;
    use lexgrade_courses::compare::{DiffKind, blame};
    use lexgrade_courses::spec::Rulebook;

    use super::*;

    #[test]
    fn a_missing_last_newline_is_a_trigger_of_its_own() {
        let book = Rulebook::new(Course::Datalog.spec());
        let crash = Difference::new(Severity::Ending, DiffKind::Crash);
        let trigger_in = |text: &str| {
            let probe = Probe::new(&book, text.into());
            trigger(&probe, &crash, &blame(&book, &probe, &crash), "").unwrap().rule
        };
        assert_eq!(["#\n", "#"].map(trigger_in), ["comment.line", "end.no-newline"]);
    }
}
