//! Marks submissions side by side.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Mutex;

use anyhow::{Result, anyhow};
use lexgrade_run::process;
use lexgrade_run::run_lock::side_by_side;

use super::roster::Submission;
use crate::hand_in::{Marked, Marker, Outcome};

/// Hands each result to `enter` as soon as it is reached, with its submission's index. Gives how
/// many were reached before any interrupt. `class` is the canonical folder of the submissions.
pub fn mark_all(
    submissions: &[Submission],
    class: &Path,
    marker: &Marker,
    workers: usize,
    enter: impl FnMut(usize, Marked) -> Result<()> + Send,
) -> Result<usize> {
    let mark = |Submission { hand_in, .. }: &Submission| {
        let undecided = |why: &'static str| Marked::of(Outcome::NotMarked(anyhow!(why)));
        if hand_in.parts.is_empty() {
            return undecided("only a typed answer was handed in, and no file");
        }
        // A fault of ours that one submission brings out must not cost the others their marks.
        catch_unwind(AssertUnwindSafe(|| marker.mark(hand_in, class)))
            .unwrap_or_else(|_| undecided("lexgrade itself failed on this submission"))
    };
    let enter = Mutex::new(enter);
    let mark_and_enter = |index: usize| {
        let marked = (!process::is_interrupted()).then(|| mark(&submissions[index]));
        match marked.filter(|_| !process::is_interrupted()) {
            Some(marked) => enter.lock().expect("no holder panics")(index, marked).map(|()| 1),
            None => Ok(0),
        }
    };
    side_by_side(submissions.len(), workers, mark_and_enter).into_iter().sum()
}
