//! The `luca_lex` program.

use std::process::ExitCode;

use lexcore::toolkit::{run, run_on_standard_streams};

fn main() -> ExitCode {
    let mut args: Vec<_> = std::env::args_os().skip(1).collect();
    // `make HONORS=1` sets this while it compiles, because the course's TA passes no flag.
    if option_env!("HONORS_BY_DEFAULT") == Some("1") {
        args.insert(0, "--honors".into());
    }
    run_on_standard_streams(run::<luca_lex::Command>, args)
}
