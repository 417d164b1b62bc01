//! Every input in `tests/inputs`, through the real program.

const PROGRAM: lextest::Program = lextest::Program(env!("CARGO_BIN_EXE_mini_lex"));

#[test]
fn each_run_matches_its_snapshot() {
    lextest::check_snapshots(PROGRAM, "tests/inputs");
}
