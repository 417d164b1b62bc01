//! The `floyd_lex` program.

fn main() -> std::process::ExitCode {
    lexcore::toolkit::main::<floyd_lex::Command>()
}
