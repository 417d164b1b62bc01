//! Whether a run passes one of the course's tests, whose listing comes from a file.

use lexgrade_run::{Ending, Run};

use super::comparator::Comparator;
use super::difference::{DiffKind, Difference, Severity};
use super::ending::describe;
use super::extra_lines::{Missing, without_expected};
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
}

impl Expected {
    /// The first difference that counts. `None` if the run passes.
    pub fn first_difference(&self, book: &Rulebook, run: &Run) -> Option<Difference> {
        let has_ended_well = run.ending == Ending::Exited(0);
        let of_form = || Difference {
            ending: describe(run),
            ..Difference::new(Severity::Form, DiffKind::Missing)
        };
        let expected = match &self.listing {
            Some(listing) => listing,
            None if run.stdout.is_empty() && !has_ended_well => return Some(of_form()),
            None => &run.stdout,
        };
        let is_exact = run.stdout == *expected || self.as_saved.as_ref() == Some(&run.stdout);
        if is_exact && has_ended_well {
            return None;
        }
        // A course's listing may hold lines that are no entry. No lexer is blamed for printing them.
        let actual = if is_exact { expected } else { &run.stdout };
        let (stdout, missing) = without_expected(book.spec.reader, expected, actual);
        let run = Run { stdout, stderr: run.stderr.clone(), ending: run.ending };

        // What a published test shows is required, whatever we would have left open.
        let mut probe = Probe::new(book, self.input.clone());
        probe.rulings.retain(|ruling| !ruling.1.is_wide());
        let comparator = Comparator { book, habits: Habits::default() };
        let differences = comparator.differences(&probe, expected, &run);
        differences.into_iter().find(|difference| !difference.is_note).or_else(|| {
            missing.map(|Missing { expected, actual }| of_form().between(Some(expected), actual))
        })
    }
}
