//! One test program, so that it is linked once.

mod large_file;
mod literals;
mod snapshots;
mod vocabulary;

const PROGRAM: lextest::Program = lextest::Program(env!("CARGO_BIN_EXE_datalog_scan"));
