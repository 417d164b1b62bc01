//! The class in figures, for the page and for the terminal.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

use super::mark::{Mark, Outcome, Sign, ranked};
use crate::report::Standing;

const MOST_RULES: usize = 6;
/// The terminal gets this many rows from each end of a longer ranking.
const END_ROWS: usize = 5;

pub struct Summary<'a> {
    pub ranking: Vec<&'a Mark<'a>>,
    pub bands: Vec<Band>,
    pub most_broken: Vec<Broken<'a>>,
    /// How many lexers ran, and so could break a rule.
    pub ran: usize,
}

pub struct Band {
    pub label: String,
    pub count: usize,
    /// Its first place in the ranking.
    pub first_row: Option<usize>,
}

pub struct Broken<'a> {
    pub rule: &'a Standing,
    /// Its place among the rules.
    pub column: usize,
    pub count: usize,
    /// The first place in the ranking of a submission that broke it.
    pub first_row: usize,
}

impl<'a> Summary<'a> {
    pub fn of(rules: &'a [Standing], marks: &'a [Mark<'a>]) -> Self {
        let ranking = ranked(marks);
        let rows_where = |is_wanted: &dyn Fn(&Outcome) -> bool| -> Vec<usize> {
            (0..ranking.len()).filter(|&row| is_wanted(&ranking[row].outcome)).collect()
        };

        let band = |scores: RangeInclusive<u8>| {
            let rows = rows_where(&|it| it.score().is_some_and(|score| scores.contains(&score)));
            let (low, high) = scores.into_inner();
            let label = if low == high { low.to_string() } else { format!("{low} to {high}") };
            Band { label, count: rows.len(), first_row: rows.first().copied() }
        };
        let tens = (0..10).rev().map(|tens| 10 * tens..=10 * tens + 9);
        let bands = [100..=100].into_iter().chain(tens).map(band).collect();

        let broken = |(column, rule)| {
            let rows = rows_where(&|it| it.rules().get(column).map(Sign::of) == Some(Sign::Failed));
            Some(Broken { rule, column, count: rows.len(), first_row: *rows.first()? })
        };
        let mut most_broken: Vec<_> = rules.iter().enumerate().filter_map(broken).collect();
        most_broken.sort_by_key(|broken| Reverse(broken.count));
        most_broken.truncate(MOST_RULES);

        let ran = rows_where(&|outcome| outcome.report().is_ok()).len();
        Self { ranking, bands, most_broken, ran }
    }

    /// As "3 submissions: 2 graded, 1 did not build. The median score is 90."
    pub fn tally(&self) -> String {
        let outcomes = || self.ranking.iter().map(|mark| &mark.outcome);
        let counts = Outcome::STATUSES.into_iter().filter_map(|status| {
            let count = outcomes().filter(|outcome| outcome.status() == status).count();
            (count > 0).then(|| format!("{count} {status}"))
        });
        let counts = counts.collect::<Vec<_>>().join(", ");
        let all = self.ranking.len();
        let mut tally = format!("{all} submission{}: {counts}.", if all == 1 { "" } else { "s" });

        let scores: Vec<_> = outcomes().filter_map(Outcome::score).map(f64::from).collect();
        if let Some(last) = scores.len().checked_sub(1) {
            let median = scores[last / 2].midpoint(scores[last.div_ceil(2)]);
            tally += &format!(" The median score is {median}.");
        }
        tally
    }
}

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "score  faults  status         submission")?;
        let hidden = END_ROWS..self.ranking.len().saturating_sub(END_ROWS);
        for (row, Mark { submission, outcome }) in self.ranking.iter().enumerate() {
            if hidden.len() < 2 || !hidden.contains(&row) {
                let score = outcome.score().map(|it| it.to_string()).unwrap_or_default();
                let faults = outcome.report().map(|it| it.faults.len().to_string());
                let (faults, status) = (faults.unwrap_or_default(), outcome.status());
                writeln!(f, "{score:>5}  {faults:>6}  {status:13}  {}", submission.name)?;
            } else if row == hidden.start {
                writeln!(f, "{:30}({} more)", "", hidden.len())?;
            }
        }
        if !self.most_broken.is_empty() {
            writeln!(f, "\nMost often broken:")?;
        }
        for Broken { rule, count, .. } in self.most_broken.iter().take(3) {
            writeln!(f, "{count:>5} of {}  {}", self.ran, rule.id)?;
        }
        writeln!(f, "\n{}", self.tally())
    }
}
