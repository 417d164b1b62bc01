//! A whole run: from the arguments to a job, with the printer that they ask for.

use std::ffi::OsString;
use std::process::ExitCode;

use super::about::{About, Flag};
use super::args::{self, Format, Options, Request};
use super::help;
use super::job::{FOUND_ERRORS, Job, SCANNED, TROUBLE, report_failure};
use super::program::{KindOf, Program};
use crate::input::settings::Settings;
use crate::os::{self, input::Input};
use crate::output::buffer::{Output, Stream};
use crate::output::check::Check;
use crate::output::json::Json;
use crate::scan::harmless::harmless;

/// The three standard streams, or stand-ins for them.
pub struct Console<'a> {
    pub stdin: &'a mut dyn Input,
    pub stdout: Stream<'a>,
    pub stderr: Stream<'a>,
}

/// [`run`] for some program.
pub type Runner = fn(Vec<OsString>, Console, Settings) -> u8;

/// Runs a program as the whole of this process.
pub fn main<P: Program>() -> ExitCode {
    run_on_standard_streams(run::<P>, std::env::args_os().skip(1).collect())
}

/// Like [`main`], but with the given arguments.
pub fn run_on_standard_streams(run: Runner, args: Vec<OsString>) -> ExitCode {
    let console = Console {
        stdin: &mut *os::input::stdin(),
        stdout: &mut *os::output::stdout(),
        stderr: &mut *os::output::stderr(),
    };
    let settings = Settings { output_file: os::output::stdout_file(), ..Settings::default() };
    run(args, console, settings).into()
}

/// Runs a program on `args`, which do not include its name, and returns the exit status.
pub fn run<P: Program>(args: Vec<OsString>, console: Console, settings: Settings) -> u8 {
    obey(&P::ABOUT, scan::<P>, args, console, settings)
}

fn obey(
    about: &About,
    scan: fn(&[Flag], Format, &mut Job) -> u8,
    args: Vec<OsString>,
    console: Console,
    settings: Settings,
) -> u8 {
    let out = &mut Output::new(about.name, console.stdout, console.stderr);
    match args::parse(about, args) {
        Ok(Request::Help) => print(&help::help(about), out),
        Ok(Request::Version) => print(&help::version(about), out),
        Ok(Request::Scan(Options { inputs, format, raw, flags })) => {
            let settings = Settings { raw, ..settings };
            scan(&flags, format, &mut Job { inputs, stdin: console.stdin, settings, out })
        }
        Err(error) => {
            out.complain(format_args!("{} (try --help)", harmless(error.to_string().as_bytes())));
            TROUBLE
        }
    }
}

fn print(text: &str, out: &mut Output) -> u8 {
    out.bytes(text.as_bytes());
    out.flush().map_or_else(|failure| report_failure(&failure, out), |()| SCANNED)
}

fn scan<P: Program>(flags: &[Flag], format: Format, job: &mut Job) -> u8 {
    let program = &mut P::new(flags);
    match format {
        Format::Course => job.run(program, &mut program.listing()),
        Format::Json => job.run(program, &mut Json::new::<KindOf<P>>()),
        Format::Check => {
            let mut check = Check::new::<P::Language>();
            let status = job.run(program, &mut check);
            check.sum_up(job.out);
            status.max(if check.found_errors() { FOUND_ERRORS } else { SCANNED })
        }
    }
}
