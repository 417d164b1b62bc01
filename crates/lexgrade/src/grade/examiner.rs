//! Probes in, differences out: a run and its judging, in one call.

use anyhow::Result;

use super::pack::{self, Reading};
use super::run::Runner;
use crate::compare::difference::Difference;
use crate::compare::judge::Judge;
use crate::probes::probe::Probe;

pub struct Examiner<'a> {
    pub runner: &'a Runner<'a>,
    pub judge: Judge<'a>,
    /// Whether the lexer lists names well enough for markers to be read.
    pub can_pack: bool,
}

impl Examiner<'_> {
    pub fn probe(&self, text: Vec<u8>) -> Probe {
        Probe::new(self.judge.book, text)
    }

    /// A quick run, with the file to itself.
    pub fn alone(&self, probe: &Probe) -> Result<Vec<Difference>> {
        let answers = self.runner.run(&self.judge.habits.file(&probe.text))?;
        Ok(self.judge.differences(probe, &answers.expected, &answers.run))
    }

    pub fn confirm(&self, probe: &Probe) -> Result<Vec<Difference>> {
        let answers = self.runner.confirm(&self.judge.habits.file(&probe.text))?;
        Ok(self.judge.differences(probe, &answers.expected, &answers.run))
    }

    pub fn packed(&self, probes: &[&Probe]) -> Result<Option<Reading>> {
        let answers = self.runner.run(&self.judge.habits.file(&pack::text(probes)))?;
        Ok(pack::read(&self.judge, probes, &answers))
    }
}

#[cfg(test)]
mod tests {
    use crate::grade::stand_in::with_examiner;

    #[test]
    fn a_quick_run_is_remembered_and_a_confirmation_is_always_new() {
        with_examiner(
            |listing| listing.replace("ADD", "PLUS"),
            |examiner| {
                let probe = examiner.probe("+\n".into());
                let quick = [(); 2].map(|()| examiner.alone(&probe).unwrap().len());
                assert_eq!((quick, examiner.runner.starts()), ([1, 1], 1));
                assert_eq!(
                    (examiner.confirm(&probe).unwrap().len(), examiner.runner.starts()),
                    (1, 2)
                );
            },
        );
    }
}
