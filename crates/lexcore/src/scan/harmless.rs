//! Users' text, made safe for a terminal.

use bstr::ByteSlice;

use super::character::characters;

/// `text` with a visible stand-in for each character that a terminal would obey or garble.
pub fn harmless(text: &[u8]) -> String {
    characters(text).flat_map(|character| character.chars()).map(stand_in).collect()
}

fn stand_in(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\0'..='\x1F' => char::from_u32(CONTROL_PICTURES + u32::from(character)),
        '\x7F' => Some('␡'),
        // C1 controls, and the characters that are invisible, break lines or reorder text.
        '\u{80}'..='\u{9F}' | '\u{AD}' | '\u{61C}' | '\u{FEFF}' => None,
        '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' => None,
        _ => Some(character),
    }
    .unwrap_or(char::REPLACEMENT_CHARACTER)
}
