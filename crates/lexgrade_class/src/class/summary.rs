//! The class in figures, for the page and for the terminal.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

use lexgrade_run::visible;
use lexgrade_search::report::RuleInfo;

use super::row::{Row, Status, ranked};
use super::scores::figure;
use super::sign::Sign;

const MOST_RULES: usize = 6;

pub struct Summary<'a> {
    pub ranking: Vec<&'a Row>,
    pub bands: Vec<Band>,
    pub most_broken: Vec<Broken<'a>>,
    /// How many lexers ran, and so could break a rule.
    pub ran: usize,
    /// How many rows are from earlier runs.
    kept: usize,
}

pub struct Band {
    pub label: String,
    pub count: usize,
    /// Its first place in the ranking.
    pub first_row: Option<usize>,
}

pub struct Broken<'a> {
    pub rule: &'a RuleInfo,
    /// Its place among the rules.
    pub column: usize,
    pub count: usize,
    /// The first place in the ranking of a submission that broke it.
    pub first_row: usize,
}

impl<'a> Summary<'a> {
    /// `new` of the rows are from this run.
    pub fn of(rules: &'a [RuleInfo], rows: &'a [Row], new: usize) -> Self {
        let ranking = ranked(rows);
        let rows_where = |is_wanted: &dyn Fn(&Row) -> bool| -> Vec<usize> {
            (0..ranking.len()).filter(|&row| is_wanted(ranking[row])).collect()
        };

        let band = |marks: RangeInclusive<u8>| {
            let rows = rows_where(&|row| row.mark.is_some_and(|mark| marks.contains(&mark)));
            let (low, high) = marks.into_inner();
            let label = if low == high { low.to_string() } else { format!("{low} to {high}") };
            Band { label, count: rows.len(), first_row: rows.first().copied() }
        };
        let tens = (0..10).rev().map(|tens| 10 * tens..=10 * tens + 9);
        let bands = [100..=100].into_iter().chain(tens).map(band).collect();

        let broken = |(column, rule)| {
            let rows =
                rows_where(&|it| it.result_of(rule).is_some_and(|it| Sign::of(it) == Sign::Failed));
            Some(Broken { rule, column, count: rows.len(), first_row: *rows.first()? })
        };
        let mut most_broken: Vec<_> = rules.iter().enumerate().filter_map(broken).collect();
        most_broken.sort_by_key(|broken| Reverse(broken.count));
        most_broken.truncate(MOST_RULES);

        let ran = rows_where(&|row| row.report.is_some()).len();
        Self { ranking, bands, most_broken, ran, kept: rows.len().saturating_sub(new) }
    }

    /// As "3 submissions: 2 graded, 1 did not build. The median mark is 90."
    pub fn tally(&self) -> String {
        let counts = Status::ALL.into_iter().filter_map(|status| {
            let count = self.ranking.iter().filter(|row| row.status == status).count();
            (count > 0).then(|| format!("{count} {}", status.words()))
        });
        let counts = counts.collect::<Vec<_>>().join(", ");
        let all = self.ranking.len();
        let mut tally = format!("{all} submission{}: {counts}.", if all == 1 { "" } else { "s" });

        let marks: Vec<_> = self.ranking.iter().filter_map(|row| row.mark).map(f64::from).collect();
        if let Some(last) = marks.len().checked_sub(1) {
            let median = marks[last / 2].midpoint(marks[last.div_ceil(2)]);
            tally += &format!(" The median mark is {median}.");
        }
        match self.kept {
            0 => tally,
            1 => tally + " 1 row is kept from an earlier run.",
            kept => tally + &format!(" {kept} rows are kept from earlier runs."),
        }
    }

    /// Lines that say so if the rows cannot be compared with one another.
    pub fn cautions(&self) -> Vec<String> {
        let names_with = |options: Option<&String>| {
            let rows = self.ranking.iter().filter(|row| row.options.as_ref() == options);
            visible::list(rows.map(|row| row.student.name.clone()))
        };
        let mut lines = Vec::new();
        let all_options: BTreeSet<_> = self.ranking.iter().flat_map(|row| &row.options).collect();
        if all_options.len() > 1 {
            lines.push("The rows were marked with different options.".into());
            lines.extend(
                all_options.into_iter().map(|it| format!("For {}: {it}", names_with(Some(it)))),
            );
        }
        if self.ranking.iter().any(|row| row.options.is_none()) {
            lines.push(format!(
                "An earlier release wrote some rows, perhaps with different options. \
                 They have no mark until they are marked again: {}.",
                names_with(None)
            ));
        }
        lines
    }
}

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, " mark  score  programs  faults  status         submission")?;
        for row in &self.ranking {
            let [mark, score] = [row.mark, row.score].map(figure);
            let faults = figure(row.report.as_ref().map(|report| report.faults.len()));
            let (status, name) = (row.status.words(), &row.student.name);
            let programs = row.programs_right();
            writeln!(f, "{mark:>5}  {score:>5}  {programs:>8}  {faults:>6}  {status:13}  {name}")?;
        }
        if !self.most_broken.is_empty() {
            writeln!(f, "\nMost often broken:")?;
        }
        for Broken { rule, count, .. } in self.most_broken.iter().take(3) {
            writeln!(f, "{count:>5} of {}  {}", self.ran, rule.id)?;
        }
        writeln!(f, "\n{}", self.tally())?;
        self.cautions().iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}
