//! Fuzzes every invariant, in every format and encoding.

#![cfg_attr(fuzzing, no_main)]

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|data: &[u8]| lexer_fuzz::try_input(suite::check_invariants, data));

#[cfg(not(fuzzing))]
fn main() -> std::io::Result<()> {
    lexer_fuzz::replay(suite::check_invariants)
}
