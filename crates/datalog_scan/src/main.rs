//! The `datalog_scan` program.

fn main() -> std::process::ExitCode {
    lexcore::toolkit::main::<datalog_scan::Command>()
}
