//! The `oberon_lex` program.

fn main() -> std::process::ExitCode {
    lexcore::toolkit::main::<oberon_lex::Command>()
}
