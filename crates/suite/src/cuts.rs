//! What lets a scanner work on a window: however a token is cut off, the scanner either says that
//! it wanted more, or finds what it finds in the whole input.

use std::mem::discriminant;

use lexcore::Place;
use lexcore::toolkit::{Cursor, Language, Program};
use lexgrade_courses::Course;

use crate::mode::Mode;

/// Cuts `input` at every place, with no driver and no printer.
pub fn check(mode: Mode, input: &[u8]) {
    match mode.course {
        Course::Spike1 => check_language(language::<spike1::Command>(mode), input),
        Course::Floyd => check_language(language::<floyd_lex::Command>(mode), input),
        Course::Datalog => check_language(language::<datalog_scan::Command>(mode), input),
        Course::Luca => check_language(language::<luca_lex::Command>(mode), input),
        Course::Oberon => check_language(language::<oberon_lex::Command>(mode), input),
    }
}

fn language<P: Program>(mode: Mode) -> P::Language {
    let flags = P::ABOUT.flags.iter().copied().filter(|flag| mode.has(flag.name));
    P::new(&flags.collect::<Vec<_>>()).language()
}

fn check_language<L: Language>(language: L, mut rest: &[u8]) {
    let scan = |window: &[u8]| {
        let mut cursor = Cursor::new(L::LAYOUT, window, 0, Place { line: 1, column: 1 });
        let kind = language.scan(window[0], &mut cursor);
        ((kind.as_ref().map(discriminant), cursor.token_len()), cursor.ran_out())
    };
    while let Some(start) = rest.iter().position(|&byte| !L::WHITE_SPACE.contains(byte)) {
        rest = &rest[start..];
        let (whole @ (_, len), _) = scan(rest);
        // The driver, too, widens the window until the scanner no longer runs out.
        let mut in_windows = (1..rest.len()).map(|end| (end, scan(&rest[..end])));
        if let Some((end, (found, _))) = in_windows.find(|(_, (_, ran_out))| !ran_out) {
            assert_eq!(found, whole, "{} cut after {end} bytes", rest.escape_ascii());
        }
        rest = &rest[len..];
    }
}
