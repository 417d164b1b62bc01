//! Marks submissions side by side.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;

use anyhow::{Result, anyhow};

use super::roster::Submission;
use crate::hand_in::{Marked, Marker, Outcome};
use crate::process;

/// Hands each result to `enter` as soon as it is reached, with its submission's index. Gives how
/// many were reached before any interrupt. `class` is the canonical folder of the submissions.
pub fn mark_all(
    submissions: &[Submission],
    class: &Path,
    marker: &Marker,
    workers: usize,
    mut enter: impl FnMut(usize, Marked) -> Result<()>,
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
    let next = AtomicUsize::new(0);
    let take = || Some(next.fetch_add(1, Relaxed)).filter(|&index| index < submissions.len());
    let (sender, done) = mpsc::channel();
    std::thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, workers) {
            scope.spawn(move || {
                while let Some(index) = take() {
                    let marked = mark(&submissions[index]);
                    if process::is_interrupted() || sender.send((index, marked)).is_err() {
                        break;
                    }
                }
            });
        }
        done.into_iter()
            .try_fold(0, |count, (index, marked)| enter(index, marked).map(|()| count + 1))
    })
}
