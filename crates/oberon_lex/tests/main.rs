//! One test program, so that it is linked once.

mod binary_text;
mod include;
mod length_limits;
mod literals;
mod snapshots;
mod streaming;
mod vocabulary;

const PROGRAM: lextest::Program = lextest::Program(env!("CARGO_BIN_EXE_oberon_lex"));
