//! `cargo xtask accuracy`: measures the grader on faults that nobody chose.
//!
//! Each language is written out as an automaton, and a fault is one wrong arrow in it. The grader
//! is given the right automaton, a seeded sample of faults alone, and the same faults in pairs.

mod automaton;
mod fault;
mod figures;
mod grader;
mod language;
mod languages;
mod lex;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use anyhow::Result;
use automaton::Automaton;
use fault::{Fault, Sample, witness};
use figures::{Figure, Trial, figures};
use grader::{Grader, Verdict};
use lexgrade_courses::Course;
use lexgrade_run::output::print;

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true)]
pub struct Options {
    /// The courses to measure [default: all five]
    #[arg(value_name = "COURSE")]
    courses: Vec<Course>,
    /// How many faults to grade for each course. Each is graded alone and in one pair
    #[arg(long, default_value_t = 100, value_name = "COUNT")]
    faults: usize,
    /// Chooses the faults
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The grader to measure [default: this checkout's]
    #[arg(long, value_name = "PATH")]
    lexgrade: Option<PathBuf>,
    /// Also grade the faults that were set aside, and list those that do not pass
    #[arg(long)]
    grade_set_aside: bool,
    #[command(subcommand)]
    mode: Option<Mode>,
}

#[derive(clap::Subcommand)]
enum Mode {
    /// Be one of the lexers that are graded
    Lex(lex::Options),
}

/// Prints the figures, and tells whether those for all the courses together reach their goals.
pub fn run(options: &Options) -> Result<bool> {
    if let Some(Mode::Lex(options)) = &options.mode {
        return lex::run(options).map(|()| true);
    }
    let grader = Grader::new(options.lexgrade.as_deref())?;
    let courses = if options.courses.is_empty() { &Course::ALL } else { &options.courses[..] };
    let (mut all_trials, mut columns) = (Vec::new(), Vec::new());
    for &course in courses {
        let trials = try_course(course, &grader, options)?;
        columns.push((course.program(), figures(&trials)));
        all_trials.extend(trials);
    }
    let totals = figures(&all_trials);
    print(&table(&columns, &totals))?;
    Ok(totals.iter().all(|figure| figure.is_reached))
}

/// Grades the right lexer and a sample of wrong ones, and prints each miss as it is found.
fn try_course(course: Course, grader: &Grader, options: &Options) -> Result<Vec<Trial>> {
    let right = Automaton::new(languages::of(course));
    let Sample { faults, set_aside } = Sample::draw(&right, options.seed, options.faults);
    let (name, all, drawn) = (course.program(), Fault::all(&right).count(), faults.len());
    print(&format!("{name}: {drawn} of {all} faults drawn, {} set aside\n", set_aside.len()))?;

    let show = |heading: &str, verdict: &Verdict, faults: &[Fault]| {
        let mut lines = vec![format!("  {heading}")];
        lines.extend(faults.iter().map(|fault| format!("fault: {}", fault.describe(&right))));
        lines.extend(witness(&right, faults).map(|input| format!("witness: {input:?}")));
        lines.extend([verdict.to_string(), grader.command_line(course, faults)]);
        print(&(lines.join("\n    ") + "\n"))
    };
    let mut trials = Vec::new();
    let mut record = |trial: Trial, faults: &[Fault]| -> Result<()> {
        if let Some(heading) = trial.describe_misses() {
            show(&heading, trial.verdict(), faults)?;
        }
        trials.push(trial);
        Ok(())
    };

    record(Trial::Right(grader.grade(course, &[])?), &[])?;
    for pair in faults.chunks(2) {
        let mut mark_with_one_fixed = u64::MAX;
        for alone in pair.chunks(1) {
            let verdict = grader.grade(course, alone)?;
            mark_with_one_fixed = mark_with_one_fixed.min(verdict.mark);
            record(Trial::Single(verdict), alone)?;
        }
        if pair.len() == 2 {
            let verdict = grader.grade(course, pair)?;
            let is_wrong = witness(&right, pair).is_some();
            record(Trial::Pair { verdict, is_wrong, mark_with_one_fixed }, pair)?;
        }
    }
    if options.grade_set_aside {
        for alone in set_aside.chunks(1) {
            let verdict = grader.grade(course, alone)?;
            if !verdict.passed {
                show("Set aside, but does not pass", &verdict, alone)?;
            }
        }
    }
    Ok(trials)
}

/// A row for each figure, and a column for each course.
fn table(columns: &[(&str, Vec<Figure>)], totals: &[Figure]) -> String {
    let line = |name: &str, values: Vec<&str>, total: &str, goal: &str| {
        let values: String = values.iter().map(|value| format!("{value:>14}")).collect();
        format!("{name:<42}{values}{total:>10}  {goal}\n")
    };
    let mut table = line("", columns.iter().map(|column| column.0).collect(), "all", "goal");
    for (row, Figure { name, value, goal, is_reached }) in totals.iter().enumerate() {
        let values = columns.iter().map(|(_, figures)| &*figures[row].value).collect();
        let goal = if *is_reached { goal } else { &format!("{goal} MISSED") };
        table += &line(name, values, value, goal);
    }
    format!("\n{table}")
}
