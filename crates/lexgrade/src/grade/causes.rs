//! The faults that are known, and which other failures they account for.

use std::collections::HashMap;

use rustc_hash::FxHashMap;

use super::blame::Signature;
use super::mismatch::{Aspect, Mismatch};
use crate::probes::features::Feature;
use crate::probes::probe::Probe;
use crate::report::finding::{Finding, Witness};

/// With more wrong labels than this, the lexer has a set of its own, which is one fault.
const MOST_LABELS: usize = 3;
const MOST_LIKEWISE: usize = 3;

#[derive(Default)]
pub struct Causes {
    pub findings: Vec<Finding>,
    signatures: Vec<Signature>,
    /// The features of the inputs that each cause is known to fail on.
    suspected: FxHashMap<(Feature, Aspect), usize>,
    /// For each feature, a bit for each aspect in which an input has passed with it.
    cleared: FxHashMap<Feature, u8>,
    /// The cause that failures with this signature have come to, and how often.
    precedents: HashMap<Signature, (usize, usize)>,
}

impl Causes {
    /// Learns from a verdict what no fault can need.
    pub fn observe(&mut self, probe: &Probe, verdict: &[Mismatch]) {
        let has_passed =
            |aspect: &Aspect| !verdict.iter().any(|mismatch| mismatch.aspect.hides(*aspect));
        let passed: u8 =
            Aspect::ALL.iter().filter(|aspect| has_passed(aspect)).map(|&aspect| bit(aspect)).sum();
        for &feature in &probe.features {
            *self.cleared.entry(feature).or_default() |= passed;
        }
    }

    pub fn is_cleared(&self, feature: Feature, aspect: Aspect) -> bool {
        self.cleared.get(&feature).is_some_and(|passed| passed & bit(aspect) != 0)
    }

    /// The features of `probe` that a known fault may need, each with that fault.
    pub fn needs(&self, probe: &Probe, aspect: Aspect) -> impl Iterator<Item = (Feature, usize)> {
        let features = if self.suspected.is_empty() { &[] } else { &*probe.features };
        let suspected = features
            .iter()
            .filter_map(move |&feature| Some((feature, *self.suspected.get(&(feature, aspect))?)));
        suspected.filter(move |&(feature, _)| !self.is_cleared(feature, aspect))
    }

    /// A known fault that would make `probe` fail in this aspect.
    pub fn explaining(&self, probe: &Probe, aspect: Aspect) -> Option<usize> {
        self.needs(probe, aspect).map(|(_, cause)| cause).min()
    }

    pub fn has_fault_in(&self, aspect: Aspect) -> bool {
        self.signatures.iter().any(|signature| signature.aspect == aspect)
    }

    pub fn with_signature(&self, signature: &Signature) -> Option<usize> {
        self.signatures.iter().position(|known| known == signature)
    }

    /// The cause that failures like this have come to so often that one more would tell nothing.
    pub fn precedent(&self, signature: &Signature) -> Option<usize> {
        match signature.aspect {
            Aspect::Form => self.with_signature(signature),
            _ => self
                .precedents
                .get(signature)
                .filter(|(_, times)| *times > MOST_LIKEWISE)
                .map(|(cause, _)| *cause),
        }
    }

    /// Notes what a failure came to. Failures that teach nothing new are soon given up.
    pub fn set_precedent(&mut self, signature: Signature, cause: usize, was_new: bool) {
        let precedent = self.precedents.entry(signature).or_insert((cause, 0));
        precedent.1 += if was_new { 1 } else { 2 };
    }

    /// Notes that `probe` fails for `cause`.
    pub fn suspect(&mut self, probe: &Probe, aspect: Aspect, cause: usize) {
        if aspect != Aspect::Form {
            for &feature in &probe.features {
                self.suspected.entry((feature, aspect)).or_insert(cause);
            }
        }
    }

    /// Adds a finding, or more evidence for the one that has this signature.
    pub fn add(&mut self, signature: Signature, witness: Witness) -> usize {
        if let Some(cause) = self.with_signature(&signature) {
            let likewise = &mut self.findings[cause].likewise;
            likewise.extend(Some(witness).filter(|_| likewise.len() < MOST_LIKEWISE));
            return cause;
        }
        let is_fatal = signature.aspect == Aspect::Ending;
        self.findings.push(Finding { is_fatal, ..Finding::new(signature.rule, witness) });
        self.signatures.push(signature);
        self.findings.len() - 1
    }

    pub fn into_findings(self) -> Vec<Finding> {
        let all = self.findings.into_iter().zip(self.signatures);
        let (labels, others): (Vec<_>, Vec<_>) =
            all.partition(|(_, signature)| signature.aspect == Aspect::Label);
        let mut labels: Vec<_> = labels.into_iter().map(|(finding, _)| finding).collect();
        if labels.len() > MOST_LABELS {
            labels[0].likewise = labels.drain(1..).map(|finding| finding.witness).collect();
            labels[0].rule = crate::syllabus::common::LAYOUT.id;
        }
        labels.into_iter().chain(others.into_iter().map(|(finding, _)| finding)).collect()
    }
}

fn bit(aspect: Aspect) -> u8 {
    1 << aspect as u8
}
