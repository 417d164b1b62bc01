//! Runs probes, alone or packed, and remembers what each verdict rules out.

use std::collections::HashMap;

use anyhow::Result;

use super::causes::Causes;
use super::judge::{Judge, Trial};
use super::mismatch::{Aspect, Mismatch, Slip, Verdict};
use super::runner::{Patience, Runner};
use crate::probes::probe::Probe;

pub struct Examiner<'a> {
    pub runner: &'a Runner<'a>,
    pub judge: Judge<'a>,
    pub causes: Causes,
    /// Whether probes can be packed.
    pub can_pack: bool,
    /// The inputs that have been run with nothing else running.
    trials: HashMap<Vec<u8>, Trial>,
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
        self.causes.observe(probe, &trial.verdict(), true);
        self.trials.insert(probe.text.clone(), trial.clone());
        Ok(trial)
    }

    /// Some runs were only slow, and were taken for hung.
    pub fn forget_hangs(&mut self) {
        self.trials
            .retain(|_, trial| trial.0.iter().all(|(mismatch, _)| mismatch.slip != Slip::Hang));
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
                verdict.iter().for_each(|verdict| self.causes.observe(probe, verdict, false));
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
            .for_each(|(probe, verdict)| self.causes.observe(probe, verdict, true));
        Ok(verdicts)
    }
}

fn has_wrong_token(verdict: &[Mismatch]) -> bool {
    verdict.iter().any(|mismatch| mismatch.aspect <= Aspect::Token && !mismatch.is_note)
}
