//! What keeps a rule, or the lexer, from passing although no failure is blamed on it.

use lexgrade_courses::spec::{Rule, Rulebook};
use lexgrade_run::visible;

use super::faults::Faults;
use super::results::{ProbeResults, Seen};
use super::schedule::Schedule;
use crate::report::findings::{Doubt, Findings};
use crate::scratch::has_short_paths;

pub fn add(book: &Rulebook, schedule: &Schedule, findings: &mut Findings) {
    let (results, faults) = (schedule.results(), schedule.faults());
    let doubt = |rule: &Rule| Some((rule.id, doubt_about(rule, results, faults)?));
    findings.doubts.extend(book.rules.iter().filter_map(doubt));

    let binding = results.probes.built.packs.iter().filter(|pack| pack.sort.is_binding());
    let differs = |&index: &usize| results.differences(index).iter().any(|(it, _)| !it.is_note);
    let is_unfinished =
        schedule.is_cut_short || binding.flat_map(|pack| &pack.members).any(differs);
    findings.has_loose_ends = !schedule.unrepeated.is_empty() || is_unfinished && !faults.has_any();
    (findings.is_cut_short, findings.inputs_tried) = (schedule.is_cut_short, results.count());
    if schedule.is_cut_short {
        let remark = "The search was cut short by its limit on runs or time, so the lexer may have more faults.";
        findings.remarks.push(remark.into());
    }
    if let Some(input) = schedule.unrepeated.first().map(|input| visible::short_command(input)) {
        let remark = format!("The lexer failed once, and not again, on this input: {input}");
        findings.remarks.push(remark);
    }
}

/// `None` if the rule passes: its own probes agreed, but for those that another rule's fault
/// spoils. If that fault spoils them all, the rule waits on it.
fn doubt_about(rule: &Rule, results: &ProbeResults, faults: &Faults) -> Option<Doubt> {
    let seeds = results.book.spec.seeds;
    let mut is_open = rule.probes.iter().any(|it| seeds.names_companion(it)) && !has_short_paths();
    for index in results.own_probes(rule) {
        let (seen, objection) = (results.seen(index), results.objection(rule, index));
        if let (Some(Seen::Confirmed), Some((difference, guess))) = (seen, objection) {
            let cause = faults.cause_of(&results.probes.all[index], difference, guess);
            return match cause {
                Some(_) if results.is_shown(rule) => None,
                Some(cause) => Some(Doubt::WaitsOn(cause)),
                None => Some(Doubt::Undecided),
            };
        }
        is_open |= seen.is_none() || objection.is_some();
    }
    is_open.then_some(Doubt::Undecided)
}
