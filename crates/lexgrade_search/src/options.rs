//! The options that `grade` and `class` share.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use lexgrade_courses::Course;
use lexgrade_courses::edition::Edition;
use lexgrade_courses::spec::Rulebook;

/// A course, as one student takes it.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct CourseArgs {
    /// The language, by the name of our program for it
    #[arg(value_name = "COURSE")]
    pub course: Course,
    /// With the course's honors extensions
    #[arg(long)]
    pub honors: bool,
}

impl CourseArgs {
    pub fn rulebook(self) -> Result<Rulebook> {
        let plain = self.course.spec();
        let spec = if self.honors { plain.honors } else { Some(plain) };
        Ok(Rulebook::new(spec.with_context(|| format!("{} has no --honors", plain.program))?))
    }
}

#[derive(Clone, clap::Args)]
pub struct GradeOptions {
    #[command(flatten)]
    pub course_args: CourseArgs,
    #[command(flatten)]
    pub edition: Edition,
    /// Give the lexer each input on standard input, not as a path
    #[arg(long)]
    pub stdin: bool,
    /// Let the course's own tests in this folder stand in for our sample programs in the mark
    #[arg(long, value_name = "DIR")]
    pub tests: Option<PathBuf>,
    /// Make the mark just the share of those tests that pass; broken rules are still reported
    #[arg(long, requires = "tests")]
    pub tests_only: bool,
    /// Let this rule not count; `lexgrade rules` lists the ids
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    pub waive: Vec<String>,
    /// Let this rule count, though it is only a note by default
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    pub require: Vec<String>,
    /// Show each note with its evidence, not as one line
    #[arg(long)]
    pub notes: bool,
    /// Chooses the sample programs and the random probes
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// How many random probes follow the systematic ones
    #[arg(long, default_value_t = 100)]
    pub cases: usize,
    /// The seconds after which a run counts as hung
    #[arg(long, default_value = "5", value_parser = seconds)]
    pub timeout: Duration,
    /// How many runs go on at once [default: one for each core]
    #[arg(long, short)]
    pub jobs: Option<NonZero<usize>>,
}

impl GradeOptions {
    pub fn jobs(&self) -> usize {
        self.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }
}

pub fn seconds(text: &str) -> Result<Duration> {
    let time = Duration::try_from_secs_f64(text.parse()?)?;
    ensure!(!time.is_zero(), "it must be more than 0");
    Ok(time)
}
