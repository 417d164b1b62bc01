//! What must hold for every input. The property tests and the fuzzer both check it.

mod cuts;
pub mod feed;
mod formats;
mod mode;
mod tokens;

use bstr::ByteSlice;
use feed::Feed;
use lexcore::toolkit::Settings;
use lexgrade_run::Ending;
pub use mode::Mode;

const FORMATS: [&[&str]; 3] = [&[], &["--format", "json"], &["--check"]];

/// Panics unless every invariant holds. `cut` is the size of the reads that `input` is cut into.
pub fn check_invariants(mode: Mode, input: &[u8], cut: usize) {
    if may_include_any_file(mode, input) {
        return;
    }
    let tokens = mode.course.tokens(mode.has("--honors"), input);
    tokens::check(mode, input, &tokens);
    formats::check(mode, input, &tokens);
    cuts_change_nothing(mode, input, cut);
    boms_change_nothing(mode, input, cut);
}

/// Tries the scanner alone: its tokens against the input, and each of them cut at every place.
pub fn check_scanner(mode: Mode, input: &[u8]) {
    tokens::check(mode, input, &mode.course.tokens(mode.has("--honors"), input));
    cuts::check(mode, input);
}

/// Random text must not get to name the files of the machine that it runs on.
fn may_include_any_file(mode: Mode, input: &[u8]) -> bool {
    mode.has("--tester") && input.contains_str("INCLUDE") && input.find_byteset("/\\").is_some()
}

fn cuts_change_nothing(mode: Mode, input: &[u8], cut: usize) {
    for format in FORMATS {
        let whole = mode.run(format, input);
        assert!(matches!(whole.ending, Ending::Exited(0 | 1)), "{whole:?}");
        let args = [mode.flags, format].concat();
        let small_reads = feed::run(mode.course, &args, Feed::new(input, cut), Settings::default());
        assert_eq!(small_reads, whole, "{args:?} in reads of {cut}");
        let settings = Settings { read_size: cut, ..Settings::default() };
        let small_window = feed::run(mode.course, &args, Feed::new(input, usize::MAX), settings);
        assert_eq!(small_window, whole, "{args:?} in a window of {cut}");
    }
}

fn boms_change_nothing(mode: Mode, input: &[u8], cut: usize) {
    let text = input.to_str_lossy();
    let clean = mode.run(&["--raw"], text.as_bytes()).stdout;
    let with_bom = format!("\u{FEFF}{text}");
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| with_bom.encode_utf16().flat_map(to_bytes).collect();
    for copy in [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), with_bom.clone().into_bytes()] {
        let run = feed::run(mode.course, mode.flags, Feed::new(&copy, cut), Settings::default());
        assert_eq!(run.stdout.as_bstr(), clean.as_bstr(), "{:?}", copy.as_bstr());
    }
}
