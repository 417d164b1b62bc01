//! The command line.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use clap::error::ErrorKind;
use lexcore::toolkit::run_on_standard_streams;
use lexgrade_class::{ClassOptions, MarksOptions, mark_class, take_in_marks};
use lexgrade_courses::Course;
use lexgrade_run::{advice, process};

use crate::{conform, generate, grade, rules};

/// Finds and explains the faults of a lexer
///
/// The status is 0 if all is well, 1 if a listing differs, and 2 if the work could not be done.
#[derive(Parser)]
#[command(name = "lexgrade", version)]
pub enum Task {
    /// Find and explain the faults of a lexer
    #[command(after_help = "Examples:
  lexgrade grade spike1 -- ./lexer
  lexgrade grade luca_lex --build 'javac *.java' -- java Main")]
    Grade(grade::Options),
    /// Mark every submission in a folder, or in a course site's download
    #[command(after_help = "Example:
  lexgrade class spike1 submissions.zip --out marks --build make -- ./lexer")]
    Class(ClassOptions),
    /// Take in what was typed in marks.csv, and write the tables and the page again
    #[command(after_help = "Example:
  lexgrade marks marks --gradebook export.csv --column 'Lab 1'")]
    Marks(MarksOptions),
    /// List the rules that a lexer is graded by
    #[command(after_help = "Example:\n  lexgrade rules datalog_scan")]
    Rules(rules::Options),
    /// Write a fresh set of inputs with their listings
    #[command(after_help = "Example:\n  lexgrade generate floyd_lex tests --cases 10")]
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
    /// Ends the program if the arguments are wrong, or ask for help.
    pub fn from_arguments() -> Self {
        let words: Vec<_> = std::env::args_os().collect();
        Self::try_parse_from(&words).unwrap_or_else(|error| {
            let _ = error.print();
            if lacks_separator(&words, &error) {
                let _ = writeln!(io::stderr(), "\n{}", advice::no_separator(&words[1]));
            }
            std::process::exit(error.exit_code())
        })
    }

    pub fn perform(self) -> Result<ExitCode> {
        if matches!(self, Self::Class(_) | Self::Conform(_) | Self::Grade(_)) {
            process::end_children_on_interrupt()?;
        }
        let all_is_well = match self {
            Self::Grade(options) => grade::run(&options)?,
            Self::Class(options) => mark_class(&options).map(|()| true)?,
            Self::Marks(options) => take_in_marks(&options).map(|()| true)?,
            Self::Rules(options) => rules::run(&options).map(|()| true)?,
            Self::Generate(options) => generate::run(&options).map(|()| true)?,
            Self::Conform(options) => conform::run(&options)?,
            Self::Reference { course, args } => {
                return Ok(run_on_standard_streams(course.runner(), args));
            }
        };
        Ok(u8::from(!all_is_well).into())
    }
}

fn lacks_separator(words: &[OsString], error: &clap::Error) -> bool {
    let has_command = match words.get(1).and_then(|task| task.to_str()) {
        Some("grade" | "class") => error.use_stderr(),
        // Its command may be left out, so only a word too many shows that one was meant.
        Some("conform") => error.kind() == ErrorKind::UnknownArgument,
        _ => false,
    };
    has_command && !words.iter().any(|word| word == "--")
}

/// Tells the user of an error, which is status 2. After an interrupt it does not return.
pub fn exit_status(program: &str, result: Result<ExitCode>) -> ExitCode {
    process::die_if_interrupted();
    result.unwrap_or_else(|error| {
        let _ = writeln!(io::stderr(), "{program}: {error:#}");
        ExitCode::from(2)
    })
}
