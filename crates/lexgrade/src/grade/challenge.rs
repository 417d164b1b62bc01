//! A feature may seem to be a fault's need just because no probe with it has had a verdict.

use std::collections::{HashMap, HashSet};

use anyhow::Result;

use super::ledger::{Ledger, State};
use crate::probes::features::Feature;

/// How many probes may be run for each fault, and for each feature.
const MOST_FOR_A_FAULT: usize = 6;
const MOST_FOR_A_FEATURE: usize = 2;

/// How often each feature has been put to the test.
#[derive(Default)]
pub struct Challenges(HashMap<Feature, usize>);

impl Challenges {
    /// Runs a probe that is set aside for the feature that sets most aside. If it passes, they are
    /// all open again. Tells whether there was any to run.
    pub fn make_one(&mut self, ledger: &mut Ledger) -> Result<bool> {
        let causes = &ledger.examiner.causes;
        if self.0.values().sum::<usize>() >= MOST_FOR_A_FAULT * causes.findings.len() {
            return Ok(false);
        }
        let mut holders: HashMap<Feature, Vec<(usize, usize)>> = HashMap::new();
        let packed = ledger
            .probes
            .packs
            .iter()
            .filter(|pack| pack.is_binding)
            .flat_map(|pack| &pack.members);
        for &index in packed.filter(|&&index| matches!(ledger.states[index], State::Open)) {
            let needs: HashSet<_> = causes.derailing(&ledger.probes.all[index], false).collect();
            needs
                .iter()
                .for_each(|&need| holders.entry(need).or_default().push((needs.len(), index)));
        }
        let times = |need: &Feature| self.0.get(need).copied().unwrap_or_default();
        let untested = holders.into_iter().filter(|(need, _)| times(need) < MOST_FOR_A_FEATURE);
        let Some((need, mut holders)) =
            untested.max_by_key(|(need, holders)| (holders.len(), *need))
        else {
            return Ok(false);
        };
        // The first of those with the fewest other needs, and next time an unlike one.
        holders.sort_unstable();
        let fewest = holders.iter().take_while(|holder| holder.0 == holders[0].0).count();
        let (_, index) = holders[times(&need) * fewest / MOST_FOR_A_FEATURE];
        *self.0.entry(need).or_default() += 1;
        ledger.try_alone(&[index])?;
        Ok(true)
    }
}
