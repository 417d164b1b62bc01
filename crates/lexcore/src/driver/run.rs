//! A whole run: from the arguments to a job, with the printer that they ask for.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use super::args::{self, Format, Options, Request};
use super::help;
use super::job::{FOUND_ERRORS, Job, SCANNED, TROUBLE, give_up};
use super::program::Program;
use crate::input::source::Settings;
use crate::os::{self, Input};
use crate::output::buffer::Output;
use crate::output::check::Check;
use crate::output::json::Json;
use crate::output::terminal::harmless;
use crate::scan::language::Language;

/// The three standard streams, or stand-ins for them.
pub struct Console<'a> {
    pub stdin: &'a mut dyn Input,
    pub stdout: &'a mut dyn Write,
    pub stderr: &'a mut dyn Write,
}

/// [`run`] for some program.
pub type Runner = fn(Vec<OsString>, Console, Settings) -> u8;

/// Runs a program as the whole of this process.
pub fn main<P: Program>() -> ExitCode {
    let console = Console {
        stdin: &mut io::stdin(),
        stdout: &mut os::stdout(),
        stderr: &mut anstream::stderr(),
    };
    run::<P>(std::env::args_os().skip(1).collect(), console, Settings::default()).into()
}

/// Runs a program on `args`, which do not include its name, and returns the exit status.
pub fn run<P: Program>(args: Vec<OsString>, console: Console, settings: Settings) -> u8 {
    let out = &mut Output::new(P::ABOUT.name, console.stdout, console.stderr);
    match args::parse(&P::ABOUT, args) {
        Ok(Request::Help) => print(&help::help(&P::ABOUT), out),
        Ok(Request::Version) => print(&help::version(&P::ABOUT), out),
        Ok(Request::Scan(options)) => scan::<P>(options, console.stdin, settings, out),
        Err(error) => {
            out.complain(format_args!("{} (try --help)", harmless(error.to_string().as_bytes())));
            TROUBLE
        }
    }
}

fn print(text: &str, out: &mut Output) -> u8 {
    out.bytes(text.as_bytes());
    out.flush().map_or_else(|failure| give_up(&failure, out), |()| SCANNED)
}

fn scan<P: Program>(
    options: Options,
    stdin: &mut dyn Input,
    settings: Settings,
    out: &mut Output,
) -> u8 {
    let program = P::new(&options.flags);
    let settings = Settings { raw: options.raw, ..settings };
    let job = &mut Job { inputs: options.inputs, stdin, settings, out };
    match options.format {
        Format::Course => program.list(job),
        Format::Json => job.run(program, &mut Json::default()),
        Format::Check => {
            let mut check = Check::new(P::Language::LAYOUT);
            let status = job.run(program, &mut check);
            check.sum_up(job.out);
            status.max(if check.found_errors() { FOUND_ERRORS } else { SCANNED })
        }
    }
}
