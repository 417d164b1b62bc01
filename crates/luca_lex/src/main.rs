//! The `luca_lex` program.

fn main() -> std::process::ExitCode {
    lexcore::toolkit::main::<luca_lex::Command>()
}
