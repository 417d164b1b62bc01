//! Fuzzes the scanner and its cuts alone, which is many times as fast.

#![cfg_attr(fuzzing, no_main)]

/// It makes every cut, so it has no use for a size.
const CHECK: lexer_fuzz::Check = |mode, input, _| suite::check_scanner(mode, input);

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|data: &[u8]| lexer_fuzz::try_input(CHECK, data));

#[cfg(not(fuzzing))]
fn main() -> std::io::Result<()> {
    lexer_fuzz::replay(CHECK)
}
