//! Whether a run passes one of the course's tests, whose listing comes from a file.

use lexgrade_run::{Ending, Run};

use super::comparator::Comparator;
use super::difference::{DiffKind, Difference, Severity};
use super::ending::describe;
use super::extra_lines::without_expected;
use super::habits::Habits;
use crate::probe::Probe;
use crate::spec::rulebook::Rulebook;

/// An input and the listing that it should give, in our labels.
#[derive(Clone, Debug)]
pub struct Expected {
    pub input: Vec<u8>,
    /// With none, the lexer must just end well.
    pub listing: Option<Vec<u8>>,
    /// The listing as its file has it, perhaps with CRLF line ends.
    pub as_saved: Option<Vec<u8>>,
    /// Our own listing, if `listing` differs from it only as the rulings allow. Either may be printed.
    pub ours: Option<Vec<u8>>,
}

impl Expected {
    /// An input, and just the listing that it should give.
    pub fn new(input: &[u8], listing: &[u8]) -> Self {
        Self { input: input.into(), listing: Some(listing.into()), as_saved: None, ours: None }
    }

    /// Lets a lexer print `ours` too, if the test's listing rests on a ruling and reads it otherwise.
    pub fn or_ours(self, book: &Rulebook, ours: Vec<u8>) -> Self {
        let is_allowed = |listing: &Vec<u8>| {
            let run = Run::printed(listing.clone());
            *listing != ours && Self::new(&self.input, &ours).first_difference(book, &run).is_none()
        };
        Self { ours: self.listing.as_ref().is_some_and(is_allowed).then_some(ours), ..self }
    }

    /// The first difference that counts. `None` if the run passes.
    pub fn first_difference(&self, book: &Rulebook, run: &Run) -> Option<Difference> {
        let first = self.differences(book, run).into_iter().find(|it| !it.is_note)?;
        let passes =
            |ours: &Vec<u8>| Self::new(&self.input, ours).first_difference(book, run).is_none();
        (!self.ours.as_ref().is_some_and(passes)).then_some(first)
    }

    /// How the run differs from `listing`, notes too.
    pub(super) fn differences(&self, book: &Rulebook, run: &Run) -> Vec<Difference> {
        let has_ended_well = run.ending == Ending::Exited(0);
        let of_form = || Difference {
            ending: describe(run),
            ..Difference::new(Severity::Form, DiffKind::Missing)
        };
        let expected = match &self.listing {
            Some(listing) => listing,
            None if run.stdout.is_empty() && !has_ended_well => return vec![of_form()],
            None => &run.stdout,
        };
        let is_exact = run.stdout == *expected || self.as_saved.as_ref() == Some(&run.stdout);
        if is_exact && has_ended_well {
            return Vec::new();
        }
        // A course's listing may hold lines that are no entry. No lexer is blamed for printing them.
        let actual = if is_exact { expected } else { &run.stdout };
        let (stdout, missing) = without_expected(book.spec.reader, expected, actual);
        let run = Run { stdout, stderr: run.stderr.clone(), ending: run.ending };

        let probe = Probe::new(book, self.input.clone());
        let comparator = Comparator { book, habits: Habits::default() };
        let mut differences = comparator.differences(&probe, expected, &run);
        differences.extend(missing.map(|it| of_form().between(Some(it.expected), it.actual)));
        differences
    }
}
