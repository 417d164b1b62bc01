//! `lexgrade grade`: finds the faults of someone else's lexer, and explains them.
//!
//! ```text
//!   exam:     habits -> search -> command -> report
//!   search:   packs of probes -> examiner (runner, judge, compare) -> ledger
//!   inquiry:  a failure -> diagnosis (shrink, blame, confirm) -> causes
//! ```

mod blame;
mod causes;
mod challenge;
mod cli;
mod command;
mod compare;
mod diagnosis;
mod edits;
mod ending;
mod exam;
mod examiner;
mod habits;
mod inquiry;
mod judge;
mod ledger;
mod mismatch;
mod runner;
mod search;
mod shrink;
mod subject;
mod tally;

use crate::probes::probe::Probe;
use crate::process::Run;
use crate::syllabus::rule::Leeway;
use crate::syllabus::rulebook::Rulebook;
use crate::visible;
pub use cli::{Options, run};
pub use ending::{describe, telling_lines};
pub use exam::{Exam, Plan, seconds};
use judge::Judge;
pub use subject::{CannotRun, Feed, Lexer, Subject};

/// Where a run on one of the course's own tests differs from the course's listing in a way that
/// counts: the two entries, ready to show. They are `None` if only the way it ended is wrong.
pub fn first_difference(
    book: &Rulebook,
    input: &[u8],
    expected: &[u8],
    run: &Run,
) -> Option<Option<(String, String)>> {
    // What a published test shows is required, whatever we would have left open.
    let mut probe = Probe::new(book, input.into());
    probe
        .rulings
        .retain(|ruling| matches!(ruling.1, Leeway::Values | Leeway::Lines | Leeway::Columns));
    let mut judge = Judge::new(book);
    judge.habits.crlf = cfg!(windows);
    let (_, witness) =
        judge.alone(&probe, expected, run).0.into_iter().find(|(mismatch, _)| !mismatch.is_note)?;
    let lines = [witness.expected, witness.actual];
    let [expected, actual] = lines.each_ref().map(|line| visible::line(line.as_deref()));
    Some(lines.iter().any(Option::is_some).then_some((expected, actual)))
}
