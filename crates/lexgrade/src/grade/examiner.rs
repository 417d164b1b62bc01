//! Runs the lexer under test and ours on an input, and remembers the verdict.

use std::collections::HashMap;
use std::fs;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::Subject;
use super::compare::{Aspect, Comparison, Difference};
use crate::process::Ending;
use crate::syllabus::{PART, Syllabus};
use crate::visible;

/// A run that takes this many times as long as a plain one, and the margin more, has surely hung.
const SLOWNESS: u32 = 10;
const MARGIN: Duration = Duration::from_millis(150);

pub struct Examiner<'a> {
    pub syllabus: Syllabus,
    subject: Subject<'a>,
    timeout: Duration,
    /// A shorter limit for the search, so that a lexer which often hangs is still graded quickly.
    patience: Duration,
    overlooked: Vec<Aspect>,
    /// Whether a fault that is everywhere leaves nothing else to be learned.
    pub is_hopeless: bool,
    verdicts: Mutex<HashMap<Vec<u8>, Option<Difference>>>,
}

impl<'a> Examiner<'a> {
    pub fn new(syllabus: Syllabus, subject: Subject<'a>, timeout: Duration) -> Self {
        let (overlooked, verdicts) = Default::default();
        Self {
            syllabus,
            subject,
            timeout,
            patience: timeout,
            overlooked,
            is_hopeless: false,
            verdicts,
        }
    }

    /// Examines a plain input, and learns from it how long the lexer takes.
    pub fn calibrate(&mut self, input: &[u8]) -> Result<Option<Difference>> {
        let began = Instant::now();
        let verdict = self.examine_patiently(input)?;
        self.patience = self.timeout.min(began.elapsed() * SLOWNESS + MARGIN);
        // These are how a shell or `env` says that it found no such program.
        if let Some(Difference {
            ending: Ending::Exited(126 | 127), actual: None, stderr, ..
        }) = &verdict
        {
            bail!("cannot run the command: {}", visible::first_line(stderr));
        }
        Ok(verdict)
    }

    /// Stops seeing a fault that is everywhere, so that the others can show.
    pub fn overlook(&mut self, difference: &Difference) {
        let died_early = difference.aspect == Aspect::Ending
            && difference.ruling.is_none()
            && difference.expected != difference.actual;
        self.is_hopeless |= difference.aspect == Aspect::Token
            || died_early
            || matches!(difference.ending, Ending::Hung | Ending::Flooded);
        self.overlooked.push(difference.aspect);
        if difference.aspect == Aspect::Place {
            self.overlooked.push(Aspect::ClosingPlace);
        }
    }

    pub fn examine(&self, input: &[u8]) -> Result<Option<Difference>> {
        if let Some(verdict) = self.verdicts.lock().expect("no holder panics").get(input) {
            return Ok(verdict.clone());
        }
        match self.examine_within(self.patience, input)? {
            // A busy machine can stall a run, but hardly the same one twice.
            Some(Difference { ending: Ending::Hung, .. }) if self.patience < self.timeout => {
                self.examine_within(self.patience, input)
            }
            verdict => Ok(verdict),
        }
    }

    /// Examines anew, with the whole time limit.
    pub fn examine_patiently(&self, input: &[u8]) -> Result<Option<Difference>> {
        self.examine_within(self.timeout, input)
    }

    pub fn inputs_tried(&self) -> usize {
        self.verdicts.lock().expect("no holder panics").len()
    }

    fn examine_within(&self, time: Duration, input: &[u8]) -> Result<Option<Difference>> {
        let folder = tempfile::tempdir()?;
        let prefix = [folder.path().as_os_str().as_encoded_bytes(), b"/"].concat();
        let path = folder.path().join("case").with_extension(self.syllabus.course.extension());
        // By its full path, a file is found whatever folder the lexer takes it to be relative to.
        fs::write(&path, input.replace(PART.0, [&prefix, PART.0.as_bytes()].concat()))?;
        if input.contains_str(PART.0) {
            fs::write(folder.path().join(PART.0), PART.1)?;
        }

        let expected = self.syllabus.listing_of(&path);
        let run = (self.subject)(&path, time)?;
        let comparison = Comparison {
            syllabus: self.syllabus,
            path: path.as_os_str().as_encoded_bytes(),
            overlooked: &self.overlooked,
        };
        let verdict = comparison.difference(&expected, &run).map(|found| Difference {
            ruling: self.syllabus.ruling_for(input).or(found.ruling),
            expected: found.expected.map(|line| line.replace(&prefix, "")),
            actual: found.actual.map(|line| line.replace(&prefix, "")),
            stderr: found.stderr.replace(&prefix, ""),
            ..found
        });
        self.verdicts.lock().expect("no holder panics").insert(input.into(), verdict.clone());
        Ok(verdict)
    }
}
