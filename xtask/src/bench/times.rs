//! What each kind of work took in each round.

use std::collections::HashMap;
use std::hash::Hash;
use std::time::Duration;

pub struct Times<W>(HashMap<W, Vec<f64>>);

impl<W: Eq + Hash> Times<W> {
    pub fn new() -> Self {
        Self(HashMap::new())
    }

    pub fn add(&mut self, work: W, time: Duration) {
        self.0.entry(work).or_default().push(time.as_secs_f64());
    }

    pub fn seconds(&self, work: W) -> Option<f64> {
        Some(median(self.0.get(&work)?.clone()))
    }

    /// The two are compared within each round, since a shared machine's speed drifts.
    pub fn ratio(&self, work: W, baseline: W) -> Option<f64> {
        let rounds = self.0.get(&work)?.iter().zip(self.0.get(&baseline)?);
        Some(median(rounds.map(|(time, other)| time / other).collect()))
    }
}

fn median(mut figures: Vec<f64>) -> f64 {
    let middle = figures.len() / 2;
    *figures.select_nth_unstable_by(middle, f64::total_cmp).1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slow_round_moves_no_ratio() {
        let mut times = Times::new();
        for (ours, peer) in [(1, 3), (10, 30), (20, 2)] {
            times.add("ours", Duration::from_secs(ours));
            times.add("peer", Duration::from_secs(peer));
        }
        assert_eq!((times.ratio("peer", "ours"), times.seconds("ours")), (Some(3.0), Some(10.0)));
        assert_eq!(times.ratio("peer", "absent"), None);
    }
}
