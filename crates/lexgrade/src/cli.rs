//! The command line.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use lexcore::toolkit::run_on_standard_streams;

use crate::courses::{Course, Syllabus};
use crate::report::{Standing, table_of_rules};
use crate::{class, conform, generate, grade, process, visible};

/// Finds and explains the faults of a lexer
///
/// The status is 0 if all is well, 1 if a listing differs, and 2 if the work could not be done.
#[derive(clap::Parser)]
#[command(name = "lexgrade", version)]
pub enum Task {
    /// Find and explain the faults of a lexer
    Grade(grade::Options),
    /// Mark every submission in a folder
    Class(class::Options),
    /// List the rules that a lexer is graded by
    Rules {
        #[command(flatten)]
        syllabus: Syllabus,
        /// Print them as JSON
        #[arg(long)]
        json: bool,
    },
    /// Write a fresh set of inputs with their listings
    Generate(generate::Options),
    /// Run our lexers, or a command, over a folder of inputs and expected listings
    Conform(conform::Options),
    /// Be one of the five programs, so that `conform` needs none of them installed
    #[command(hide = true, disable_help_flag = true)]
    Reference {
        course: Course,
        #[arg(last = true)]
        args: Vec<OsString>,
    },
}

impl Task {
    pub fn perform(self) -> Result<ExitCode> {
        if matches!(self, Self::Class(_) | Self::Conform(_) | Self::Grade(_)) {
            process::end_children_on_interrupt()?;
        }
        let all_is_well = match self {
            Self::Grade(options) => grade::run(&options)?,
            Self::Class(options) => class::run(&options).map(|()| true)?,
            Self::Rules { syllabus, json } => list_rules(syllabus, json).map(|()| true)?,
            Self::Generate(options) => generate::run(&options).map(|()| true)?,
            Self::Conform(options) => conform::run(&options)?,
            Self::Reference { course, args } => {
                return Ok(run_on_standard_streams(course.runner(), args));
            }
        };
        Ok(u8::from(!all_is_well).into())
    }
}

/// Tells the user of an error, which is status 2. After an interrupt it does not return.
pub fn exit_status(program: &str, result: Result<ExitCode>) -> ExitCode {
    process::die_if_interrupted();
    result.unwrap_or_else(|error| {
        let _ = writeln!(io::stderr(), "{program}: {error:#}");
        ExitCode::from(2)
    })
}

fn list_rules(syllabus: Syllabus, json: bool) -> Result<()> {
    let rules = Standing::of_all(&syllabus.rulebook()?, &[], &[]);
    visible::print(&if json {
        serde_json::to_string_pretty(&rules)? + "\n"
    } else {
        table_of_rules(&rules)
    })
}
