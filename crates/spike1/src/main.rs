//! The `spike1` program.

fn main() -> std::process::ExitCode {
    lexcore::toolkit::main::<spike1::Command>()
}
