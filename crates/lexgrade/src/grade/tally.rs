//! What the verdicts so far have ruled out as the need of any fault.

use rustc_hash::FxHashMap;

use super::mismatch::Aspect;
use crate::probes::features::Feature;

/// Two slips can cancel, so an input may be cut rightly by luck. One in this many proves nothing.
const LUCK: u32 = 50;

#[derive(Default)]
pub struct Tally(FxHashMap<Feature, Record>);

#[derive(Default)]
struct Record {
    /// A bit for each aspect in which an input has passed with the feature.
    passed: u8,
    cut_rightly: u32,
    cut_wrongly: u32,
}

impl Tally {
    /// Counts an input with these features, given the aspects in which it has passed.
    pub fn count(
        &mut self,
        features: impl Iterator<Item = Feature>,
        has_passed: impl Fn(Aspect) -> bool,
    ) {
        let passed: u8 =
            Aspect::ALL.into_iter().filter(|&aspect| has_passed(aspect)).map(bit).sum();
        let is_cut_rightly = has_passed(Aspect::Token);
        for feature in features {
            let record = self.0.entry(feature).or_default();
            record.passed |= passed;
            *if is_cut_rightly { &mut record.cut_rightly } else { &mut record.cut_wrongly } += 1;
        }
    }

    /// An input that was counted as cut wrongly has proved to be cut rightly.
    pub fn recount(&mut self, features: &[Feature]) {
        for &feature in features {
            let record = self.0.entry(feature).or_default();
            record.cut_wrongly = record.cut_wrongly.saturating_sub(1);
            record.cut_rightly += 1;
        }
    }

    pub fn is_cleared(&self, feature: Feature, aspect: Aspect) -> bool {
        self.0.get(&feature).is_some_and(|record| match aspect {
            Aspect::Token => record.cut_rightly > record.cut_wrongly / LUCK,
            _ => record.passed & bit(aspect) != 0,
        })
    }
}

fn bit(aspect: Aspect) -> u8 {
    1 << aspect as u8
}
