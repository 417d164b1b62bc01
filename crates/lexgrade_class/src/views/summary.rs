//! The class in figures, for the page and for the terminal.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter};

use lexgrade_search::report::RuleInfo;

use super::class::Class;
use super::row::{Row, figure};
use super::sign::{Sign, result_under};

const MOST_RULES: usize = 6;

pub struct Summary<'a> {
    /// Those who have handed in work or have a mark: the highest mark first, and no mark last.
    pub ranking: Vec<&'a Row<'a>>,
    /// Each rule that a row was marked by, in the words of its newest marking.
    pub rules: Vec<&'a RuleInfo>,
    pub most_broken: Vec<Broken<'a>>,
    /// How many lexers ran, and so could break a rule.
    pub ran: usize,
}

pub struct Band {
    pub label: String,
    /// Places in the ranking.
    pub rows: Vec<usize>,
}

pub struct Broken<'a> {
    pub rule: &'a RuleInfo,
    /// Its place among the rules.
    pub column: usize,
    /// The places in the ranking of those who broke it.
    pub rows: Vec<usize>,
}

impl<'a> Summary<'a> {
    pub fn of(class: &'a Class) -> Self {
        let mut ranking: Vec<_> =
            class.rows.iter().filter(|it| it.has_handed_in() || it.typed.is_some()).collect();
        ranking.sort_by(|a, b| b.mark().unwrap_or(-1.0).total_cmp(&a.mark().unwrap_or(-1.0)));

        let mut newest_first = ranking.clone();
        newest_first.sort_by_key(|row| Reverse(row.shown.map(|shown| shown.number)));
        let info = |id| newest_first.iter().find_map(|row| Some(&result_under(id, row)?.info));
        let rules: Vec<_> = class.rule_ids().into_iter().filter_map(info).collect();

        let broken = |(column, &rule): (usize, &&'a RuleInfo)| {
            let rows = places(&ranking, |row| {
                ran(row) && Sign::under(&rule.id, row) == Some(Sign::Failed)
            });
            (!rows.is_empty()).then_some(Broken { rule, column, rows })
        };
        let mut most_broken: Vec<_> = rules.iter().enumerate().filter_map(broken).collect();
        most_broken.sort_by_key(|broken| Reverse(broken.rows.len()));
        most_broken.truncate(MOST_RULES);
        Self { ran: places(&ranking, ran).len(), ranking, rules, most_broken }
    }

    /// 100, then 90 to 99, and so on down.
    pub fn bands(&self) -> Vec<Band> {
        let band = |tens: u8| {
            let low = 10 * tens;
            let label = if low == 100 { low.to_string() } else { format!("{low} to {}", low + 9) };
            let is_in = |row: &Row| row.mark().is_some_and(|mark| mark as u8 / 10 == tens);
            Band { label, rows: places(&self.ranking, is_in) }
        };
        (0..=10).rev().map(band).collect()
    }

    /// As "3 students: 2 graded, 1 did not build. The median mark is 90."
    pub fn tally(&self) -> String {
        let mut counts = Vec::<(_, usize)>::new();
        for status in self.ranking.iter().map(|row| row.status()) {
            match counts.iter_mut().find(|(known, _)| *known == status) {
                Some((_, count)) => *count += 1,
                None => counts.push((status, 1)),
            }
        }
        let counts: Vec<_> =
            counts.iter().map(|(status, count)| format!("{count} {status}")).collect();
        let all = self.ranking.len();
        let tally =
            format!("{all} student{}: {}.", if all == 1 { "" } else { "s" }, counts.join(", "));

        let marks: Vec<_> = self.ranking.iter().filter_map(|row| row.mark()).collect();
        let Some(last) = marks.len().checked_sub(1) else { return tally };
        let median = marks[last / 2].midpoint(marks[last.div_ceil(2)]);
        format!("{tally} The median mark is {}.", (10.0 * median).round() / 10.0)
    }
}

fn ran(row: &Row) -> bool {
    row.assessment().is_some_and(|assessment| assessment.ran())
}

fn places(ranking: &[&Row], is_wanted: impl Fn(&Row) -> bool) -> Vec<usize> {
    (0..ranking.len()).filter(|&at| is_wanted(ranking[at])).collect()
}

/// The share of the rules that passed, if the lexer ran.
pub fn score(row: &Row) -> String {
    figure(
        row.assessment()
            .filter(|assessment| assessment.ran())
            .and_then(|assessment| assessment.score),
    )
}

/// As "37/40". Format 1 had no programs.
pub fn programs_right(row: &Row) -> String {
    let programs = row.report.iter().filter(|_| ran(row)).flat_map(|report| &report.programs);
    match (programs.clone().filter(|program| program.right).count(), programs.count()) {
        (_, 0) => String::new(),
        (right, all) => format!("{right}/{all}"),
    }
}

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, " mark  programs  faults  status          student")?;
        for row in &self.ranking {
            let (mark, programs) = (figure(row.mark()), programs_right(row));
            let faults = figure(row.report.as_ref().map(|report| report.faults.len()));
            writeln!(
                f,
                "{mark:>5}  {programs:>8}  {faults:>6}  {:14}  {}",
                row.status(),
                row.title
            )?;
        }
        if !self.most_broken.is_empty() {
            writeln!(f, "\nMost often broken:")?;
        }
        for Broken { rule, rows, .. } in self.most_broken.iter().take(3) {
            writeln!(f, "{:>5} of {}  {}", rows.len(), self.ran, rule.id)?;
        }
        writeln!(f, "\n{}", self.tally())
    }
}
