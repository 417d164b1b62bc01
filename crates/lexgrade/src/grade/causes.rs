//! The faults that are known, and which other failures they account for.

use std::collections::HashMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::blame::Signature;
use super::mismatch::{Aspect, Mismatch, Slip, Verdict};
use super::tally::Tally;
use crate::probes::features::Feature;
use crate::probes::probe::Probe;
use crate::report::finding::{Finding, Witness};
use crate::syllabus::common::LAYOUT;

/// With more labels of its own than this, the lexer has another set, which is one fault.
const MOST_LABELS: usize = 3;
const MOST_LIKEWISE: usize = 3;

/// An index into the findings.
pub type Cause = usize;

/// That a cause has made an input fail, and how.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Suspicion {
    cause: Cause,
    aspect: Aspect,
    slip: Slip,
    culprit: Option<Feature>,
}

#[derive(Default)]
pub struct Causes {
    pub findings: Vec<Finding>,
    signatures: Vec<Signature>,
    /// For each feature, the known failures whose inputs have it.
    suspected: FxHashMap<Feature, Vec<Suspicion>>,
    tally: Tally,
    /// The inputs with wrong labels or values that no known fault of those accounts for.
    mislabelled: Vec<(Arc<[Feature]>, Verdict)>,
    /// The cause that failures with this signature have come to, and how often.
    precedents: HashMap<Signature, (Cause, usize)>,
}

impl Causes {
    /// Learns from a verdict what no fault can need.
    pub fn observe(&mut self, probe: &Probe, verdict: &[Mismatch], was_alone: bool) {
        let labels: Verdict =
            verdict.iter().copied().filter(|mismatch| mismatch.aspect == Aspect::Label).collect();
        let are_cuts_sure = labels.iter().all(|label| self.is_mere_label(&probe.features, label));
        if !are_cuts_sure {
            self.mislabelled.push((probe.features.clone(), labels));
        }
        let has_passed = |aspect| {
            !verdict.iter().any(|mismatch| mismatch.aspect.hides(aspect))
                && (are_cuts_sure || aspect != Aspect::Token)
        };
        self.tally.count(probe.features_seen(was_alone), has_passed);
    }

    /// A wrong cut may happen to leave the right number of tokens, and so look like a wrong label
    /// or value. Only a fault of those that is known can vouch for the cuts.
    fn is_mere_label(&self, features: &[Feature], label: &Mismatch) -> bool {
        let mut known = self.shared(features.iter().copied(), Aspect::Label);
        known.any(|(_, known)| {
            known.slip == label.slip && self.signatures[known.cause].aspect == Aspect::Label
        })
    }

    pub fn reconsider_labels(&mut self) {
        for (features, labels) in std::mem::take(&mut self.mislabelled) {
            match labels.iter().all(|label| self.is_mere_label(&features, label)) {
                true => self.tally.recount(&features),
                false => self.mislabelled.push((features, labels)),
            }
        }
    }

    pub fn is_cleared(&self, feature: Feature, aspect: Aspect) -> bool {
        self.tally.is_cleared(feature, aspect)
    }

    /// The known fault that this failure is another case of: one whose needs the input has.
    pub fn explaining(&self, probe: &Probe, mismatch: &Mismatch) -> Option<Cause> {
        let Mismatch { aspect, slip, .. } = *mismatch;
        // A word may happen to be spelled like the label that the lexer has for all words.
        let is_namesake = |known: &Suspicion| {
            slip == Slip::TakenForKeyword && matches!(known.slip, Slip::ForeignLabel(_))
        };
        let alike = self.shared(probe.features_seen(true), aspect).filter(|&(need, known)| {
            known.slip == slip
                || is_namesake(known)
                || aspect != Aspect::Label && known.is_met(need, probe)
        });
        let cuts = self
            .shared(probe.features_seen(true), Aspect::Token)
            .take(if aspect == Aspect::Label { usize::MAX } else { 0 });
        let cuts = cuts.filter(|&(need, known)| known.is_met(need, probe));
        alike.chain(cuts).map(|(_, known)| known.cause).next()
    }

    /// Any known fault that `probe` seems to run into.
    pub fn hindering(&self, probe: &Probe) -> Option<Cause> {
        Aspect::ALL
            .into_iter()
            .find_map(|aspect| Some(self.shared(probe.features_seen(true), aspect).next()?.1.cause))
    }

    /// The features for which a known fault would derail `probe` in a pack. If `surely`, a
    /// broad feature is not enough.
    pub fn derailing(&self, probe: &Probe, surely: bool) -> impl Iterator<Item = Feature> {
        let shared = [Aspect::Ending, Aspect::Token]
            .into_iter()
            .flat_map(|aspect| self.shared(probe.features.iter().copied(), aspect));
        shared
            .filter(move |&(need, known)| !surely || known.is_met(need, probe))
            .map(|(feature, _)| feature)
    }

    /// Whether all that is wrong is the name that the lexer gives to one kind of token.
    pub fn is_foreign_label(&self, cause: Cause) -> bool {
        matches!(self.signatures[cause].slip, Some(Slip::ForeignLabel(_)))
    }

    pub fn has_fault_in(&self, aspect: Aspect) -> bool {
        self.signatures.iter().any(|signature| signature.aspect == aspect)
    }

    pub fn with_signature(&self, signature: &Signature) -> Option<Cause> {
        self.signatures.iter().position(|known| known == signature)
    }

    /// The cause that failures like this have come to so often that one more would tell nothing.
    pub fn precedent(&self, signature: &Signature) -> Option<Cause> {
        // To confirm a hang takes the whole time limit.
        if signature.aspect == Aspect::Form || signature.slip == Some(Slip::Hang) {
            return self.with_signature(signature);
        }
        let precedent = self.precedents.get(signature);
        precedent.filter(|(_, times)| *times > MOST_LIKEWISE).map(|(cause, _)| *cause)
    }

    /// Notes what a failure came to. Failures that teach nothing new are soon given up.
    pub fn set_precedent(&mut self, signature: Signature, cause: Cause, was_new: bool) {
        self.precedents.entry(signature).or_insert((cause, 0)).1 += if was_new { 1 } else { 2 };
    }

    /// Notes that `probe` fails for `cause`. If it does in a pack too, how it ends is no part of that.
    pub fn suspect(
        &mut self,
        probe: &Probe,
        mismatch: &Mismatch,
        culprit: Option<Feature>,
        cause: Cause,
        shows_in_packs: bool,
    ) {
        let Mismatch { aspect, slip, is_note, .. } = *mismatch;
        let suspicion = Suspicion { cause, aspect, slip, culprit };
        if aspect == Aspect::Form || is_note {
            return;
        }
        for feature in probe.features_seen(!shows_in_packs) {
            if !self.tally.is_cleared(feature, aspect) {
                let known = self.suspected.entry(feature).or_default();
                known.extend(Some(suspicion).filter(|suspicion| !known.contains(suspicion)));
            }
        }
    }

    /// Adds a finding, or more evidence for the one that has this signature.
    pub fn add(&mut self, signature: Signature, witness: Witness) -> Cause {
        let known = self.with_signature(&signature);
        if let Some(cause) = known.or_else(|| self.with_same_wrong_entry(&signature, &witness)) {
            let Finding { witness: first, likewise, .. } = &mut self.findings[cause];
            let is_new = likewise.iter().chain([&*first]).all(|known| known.input != witness.input);
            likewise.extend(Some(witness).filter(|_| is_new && likewise.len() < MOST_LIKEWISE));
            return cause;
        }
        let is_fatal = signature.aspect == Aspect::Ending;
        self.findings.push(Finding { is_fatal, ..Finding::new(signature.rule, witness) });
        self.signatures.push(signature);
        self.findings.len() - 1
    }

    /// The cause under the same rule that has printed the same wrong entry. A token that is cut
    /// short looks like a wrong value if nothing comes of the rest.
    fn with_same_wrong_entry(&self, signature: &Signature, witness: &Witness) -> Option<Cause> {
        let is_of_tokens = |aspect| matches!(aspect, Aspect::Token | Aspect::Label);
        self.signatures.iter().zip(&self.findings).position(|(known, finding)| {
            known.rule == signature.rule
                && is_of_tokens(known.aspect)
                && is_of_tokens(signature.aspect)
                && witness.actual.is_some()
                && finding.witness.actual == witness.actual
                && (known.aspect != signature.aspect
                    || finding.witness.expected == witness.expected)
        })
    }

    pub fn into_findings(self) -> Vec<Finding> {
        let (mut labels, mut others) = (Vec::new(), Vec::new());
        for (finding, signature) in self.findings.into_iter().zip(self.signatures) {
            let is_label = matches!(signature.slip, Some(Slip::ForeignLabel(_)));
            if is_label { &mut labels } else { &mut others }.push(finding);
        }
        if labels.len() > MOST_LABELS {
            labels[0].likewise = labels.drain(1..).map(|finding| finding.witness).collect();
            labels[0].rule = LAYOUT.id;
        }
        [labels, others].concat()
    }

    /// Those of `features` that a known fault in this aspect may need.
    fn shared(
        &self,
        features: impl Iterator<Item = Feature>,
        aspect: Aspect,
    ) -> impl Iterator<Item = (Feature, &Suspicion)> {
        let suspects =
            features.filter_map(|feature| Some((feature, self.suspected.get(&feature)?)));
        let needs = suspects.filter(move |(feature, _)| !self.is_cleared(*feature, aspect));
        let each =
            needs.flat_map(|(feature, known)| known.iter().map(move |known| (feature, known)));
        each.filter(move |(_, known)| known.aspect == aspect)
    }
}

impl Suspicion {
    /// Whether `probe`, which has `need`, has what this fault needs.
    fn is_met(&self, need: Feature, probe: &Probe) -> bool {
        !need.is_broad() || self.culprit.is_none_or(|culprit| probe.features.contains(&culprit))
    }
}
