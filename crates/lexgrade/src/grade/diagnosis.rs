//! From one failure to its cause: shrunk, confirmed alone, and told apart from those already known.

use std::collections::HashMap;

use anyhow::Result;

use super::blame::{focus, signature};
use super::causes::Causes;
use super::judge::{Judge, Trial};
use super::mismatch::{Aspect, Mismatch, Slip, Verdict};
use super::runner::{Patience, Runner};
use super::shrink::candidates;
use crate::probes::can_share;
use crate::probes::probe::Probe;
use crate::report::finding::Witness;
use crate::syllabus::common::NAME;

/// Each try may start a slow program, so shrinking stops after this many.
const MOST_TRIES: usize = 40;

pub struct Examiner<'a> {
    pub runner: &'a Runner<'a>,
    pub judge: Judge<'a>,
    pub causes: Causes,
    /// Whether probes can be packed.
    pub can_pack: bool,
    /// The inputs that have been run with nothing else running.
    trials: HashMap<Vec<u8>, Trial>,
}

pub enum Diagnosis {
    /// It has a cause among the findings, old or new.
    Explained,
    /// It was only slow, and the short time limit has grown.
    NotHung,
    /// It failed once, and then no more.
    NotRepeated(Witness),
}

impl<'a> Examiner<'a> {
    pub fn new(runner: &'a Runner<'a>, judge: Judge<'a>, can_pack: bool) -> Self {
        Self { runner, judge, causes: Causes::default(), can_pack, trials: HashMap::new() }
    }

    pub fn probe(&self, parts: &[&[u8]]) -> Probe {
        Probe::new(self.judge.book, parts.concat())
    }

    /// Runs a probe by itself, unless that has been done.
    pub fn examine(&mut self, probe: &Probe) -> Result<Trial> {
        match self.trials.get(&probe.text) {
            Some(trial) => Ok(trial.clone()),
            None => self.examine_anew(probe, Patience::Short),
        }
    }

    pub fn examine_anew(&mut self, probe: &Probe, patience: Patience) -> Result<Trial> {
        let answers = self.runner.run(&self.judge.file(&probe.text), patience)?;
        let trial = self.judge.alone(probe, &answers.expected, &answers.run);
        self.causes.observe(probe, &trial.verdict());
        self.trials.insert(probe.text.clone(), trial.clone());
        Ok(trial)
    }

    /// Runs each pack, and gives its probes' verdicts and whether the run ended badly.
    pub fn examine_packs(
        &mut self,
        packs: &[Vec<&Probe>],
    ) -> Result<Vec<(Vec<Option<Verdict>>, bool)>> {
        let judge = &self.judge;
        let files: Vec<_> = packs.iter().map(|pack| judge.file(&judge.pack(pack))).collect();
        let files: Vec<_> = files.iter().map(Vec::as_slice).collect();
        let results = self.runner.run_all(&files, |index, answers| {
            let (verdicts, is_fatal) = judge.packed(&packs[index], &answers.expected, &answers.run);
            let is_wrong = verdicts
                .iter()
                .any(|verdict| verdict.as_ref().is_none_or(|verdict| has_wrong_token(verdict)));
            ((verdicts, is_fatal), is_wrong)
        })?;
        for (pack, (verdicts, _)) in packs.iter().zip(&results) {
            for (probe, verdict) in pack.iter().zip(verdicts) {
                verdict.iter().for_each(|verdict| self.causes.observe(probe, verdict));
            }
        }
        Ok(results)
    }

    /// Runs each probe in a file of its own, side by side.
    pub fn examine_each(&mut self, probes: &[&Probe]) -> Result<Vec<Verdict>> {
        let judge = &self.judge;
        let files: Vec<_> = probes.iter().map(|probe| judge.file(&probe.text)).collect();
        let files: Vec<_> = files.iter().map(Vec::as_slice).collect();
        let verdicts = self.runner.run_all(&files, |index, answers| {
            let verdict = judge.alone(probes[index], &answers.expected, &answers.run).verdict();
            let is_wrong = has_wrong_token(&verdict);
            (verdict, is_wrong)
        })?;
        probes
            .iter()
            .zip(&verdicts)
            .for_each(|(probe, verdict)| self.causes.observe(probe, verdict));
        Ok(verdicts)
    }

    /// `probe` has shown `mismatch` by itself. If it has in a pack too, packs can speed the search.
    pub fn diagnose(
        &mut self,
        probe: &Probe,
        mismatch: Mismatch,
        shows_in_packs: bool,
    ) -> Result<Diagnosis> {
        let book = self.judge.book;
        // A note is shrunk only to see whether it is a known fault in disguise.
        let is_plain = mismatch.is_note
            && (mismatch.aspect == Aspect::Form || !self.causes.has_fault_in(mismatch.aspect));
        let (small, shown) = match is_plain {
            true => (probe.clone(), mismatch),
            false => self.shrink(probe.clone(), mismatch, shows_in_packs)?,
        };
        let known = match self.causes.explaining(&small, shown.aspect) {
            None if matches!(shown.aspect, Aspect::Line | Aspect::Column) => {
                self.swallowed_line_end(&small)?
            }
            known => known,
        };
        let cause = match known {
            Some(cause) => cause,
            None => match self.confirm(&small, &shown)? {
                Ok((shown, witness)) => {
                    self.causes.add(signature(book, &small.text, &shown), witness)
                }
                Err(diagnosis) => return Ok(diagnosis),
            },
        };
        if !shown.is_note {
            self.causes.suspect(&small, shown.aspect, cause);
        }
        self.causes.set_precedent(signature(book, &probe.text, &mismatch), cause, known.is_none());
        Ok(Diagnosis::Explained)
    }

    /// Runs it again with the whole time limit, and gives the evidence if it fails again.
    fn confirm(
        &mut self,
        probe: &Probe,
        mismatch: &Mismatch,
    ) -> Result<Result<(Mismatch, Witness), Diagnosis>> {
        let first = self.examine(probe)?.like(mismatch).cloned();
        if let Some(first) = first.clone().filter(|_| mismatch.is_note) {
            return Ok(Ok(first));
        }
        for _ in 0..3 {
            match self.examine_anew(probe, Patience::Full)?.like(mismatch) {
                Some(again) => return Ok(Ok(again.clone())),
                None if mismatch.slip == Slip::Hang => {
                    self.trials.retain(|_, trial| trial.like(mismatch).is_none());
                    return Ok(Err(Diagnosis::NotHung));
                }
                None => {}
            }
        }
        Ok(Err(Diagnosis::NotRepeated(first.map(|(_, witness)| witness).unwrap_or_default())))
    }

    /// A lexer that takes a byte too many shows it as a wrong place if that byte is a newline. Then
    /// a name in the newline's stead shows the fault that is already known.
    fn swallowed_line_end(&mut self, probe: &Probe) -> Result<Option<usize>> {
        let Some(body) =
            probe.text.strip_suffix(b"\n").filter(|_| self.causes.has_fault_in(Aspect::Token))
        else {
            return Ok(None);
        };
        for start in [body, &probe.text] {
            let other = self.probe(&[start, NAME.as_bytes(), b"\n"]);
            let cause = self.causes.explaining(&other, Aspect::Token);
            if cause.is_some() && has_wrong_token(&self.examine(&other)?.verdict()) {
                return Ok(cause);
            }
        }
        Ok(None)
    }

    fn shrink(
        &mut self,
        mut probe: Probe,
        mut mismatch: Mismatch,
        shows_in_packs: bool,
    ) -> Result<(Probe, Mismatch)> {
        let book = self.judge.book;
        let last_start = self.runner.record().starts + MOST_TRIES;
        'smaller: while self.causes.explaining(&probe, mismatch.aspect).is_none() {
            let pieces = book.pieces(&probe.text);
            let parting = focus(book, &pieces, mismatch.entry)
                .map_or(probe.text.len(), |at| pieces[at].before.len());
            let mut candidates: Vec<_> = candidates(book, &probe.text, parting)
                .into_iter()
                .map(|text| Probe::new(book, text))
                .collect();
            // With only features that have passed, it can fail only for a cause that they miss.
            let has_suspects = |probe: &Probe| {
                probe
                    .features
                    .iter()
                    .any(|&feature| !self.causes.is_cleared(feature, mismatch.aspect))
            };
            if mismatch.aspect != Aspect::Form && has_suspects(&probe) {
                candidates.retain(has_suspects);
            }
            if shows_in_packs && mismatch.aspect != Aspect::Ending {
                self.screen(&mut candidates, &mismatch)?;
            }
            for candidate in candidates {
                if self.runner.record().starts >= last_start {
                    break;
                }
                let verdict = self.examine(&candidate)?.verdict();
                if let Some(&same) =
                    verdict.iter().find(|found| self.is_same_failure(&candidate, found, &mismatch))
                {
                    (probe, mismatch) = (candidate, same);
                    continue 'smaller;
                }
            }
            break;
        }
        Ok((probe, mismatch))
    }

    /// A note may turn out to be a fault, but never the reverse. An input that a known fault
    /// accounts for is a step forward only if it goes wrong in the very same way.
    fn is_same_failure(&self, candidate: &Probe, found: &Mismatch, original: &Mismatch) -> bool {
        let is_unmasked =
            original.is_note && found.rule.is_none() && found.aspect == original.aspect;
        (found.is_like(original) || is_unmasked)
            && (found.slip == original.slip
                || !is_unmasked && self.causes.explaining(candidate, found.aspect).is_none())
    }

    /// Drops, in one run, the candidates that pass.
    fn screen(&mut self, candidates: &mut Vec<Probe>, mismatch: &Mismatch) -> Result<()> {
        let book = self.judge.book;
        let is_packable = |probe: &Probe| {
            can_share(book, &probe.text) && self.causes.explaining(probe, Aspect::Ending).is_none()
        };
        let pack: Vec<_> = candidates.iter().filter(|probe| is_packable(probe)).collect();
        if pack.len() < 3 || !self.can_pack {
            return Ok(());
        }
        let (verdicts, _) = self.examine_packs(std::slice::from_ref(&pack))?.remove(0);
        let passes =
            |verdict: &Verdict| !verdict.iter().any(|found| found.aspect.hides(mismatch.aspect));
        let passed =
            pack.iter().zip(verdicts).filter(|(_, verdict)| verdict.as_ref().is_some_and(passes));
        let passed: Vec<_> = passed.map(|(probe, _)| probe.text.clone()).collect();
        candidates.retain(|candidate| !passed.contains(&candidate.text));
        Ok(())
    }
}

fn has_wrong_token(verdict: &[Mismatch]) -> bool {
    verdict.iter().any(|mismatch| mismatch.aspect <= Aspect::Token && !mismatch.is_note)
}
