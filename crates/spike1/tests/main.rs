//! One test program, so that it is linked once.

mod length_limits;
mod snapshots;
mod vocabulary;

const PROGRAM: lextest::Program = lextest::Program(env!("CARGO_BIN_EXE_spike1"));
