//! A character is one UTF-8 scalar value where the bytes are valid UTF-8, and one byte where they
//! are not.

/// The most bytes that one character takes.
pub const LONGEST_CHARACTER: usize = 4;

/// The characters of `text`, each as its bytes.
pub fn characters(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || text.split_off(..character_len(text)))
}

pub fn count_characters(text: &[u8]) -> usize {
    match str::from_utf8(text) {
        Ok(text) => text.chars().count(),
        Err(_) => characters(text).count(),
    }
}

/// The length of the character that `text` begins with, or 1 if there is none.
#[inline]
pub fn character_len(text: &[u8]) -> usize {
    bstr::decode_utf8(text).0.map_or(1, char::len_utf8)
}

/// Whether `text` is the beginning of a multi-byte character and nothing more.
pub fn is_cut_character(text: &[u8]) -> bool {
    text.len() < LONGEST_CHARACTER
        && str::from_utf8(text).is_err_and(|e| e.valid_up_to() == 0 && e.error_len().is_none())
}

/// The offset at which the character that holds `text[at]` begins.
pub fn character_start(text: &[u8], at: usize) -> usize {
    (at.saturating_sub(LONGEST_CHARACTER - 1)..at)
        .find(|&start| start + character_len(&text[start..]) > at)
        .unwrap_or(at)
}

/// Whether `text[at]` is the last byte of its character.
pub fn ends_character(text: &[u8], at: usize) -> bool {
    let start = character_start(text, at);
    start + character_len(&text[start..]) == at + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_byte_of_a_broken_sequence_is_a_character() {
        let found: Vec<_> = characters(b"a\xE2\x82\xAC\xE2\x82b\xFF").collect();
        assert_eq!(found, [&b"a"[..], b"\xE2\x82\xAC", b"\xE2", b"\x82", b"b", b"\xFF"]);
    }

    #[test]
    fn only_a_valid_beginning_is_cut() {
        assert!(is_cut_character(b"\xF0\x9F\x98"));
        assert!(!is_cut_character(b"\xC3\xA9"));
        assert!(!is_cut_character(b"\xE2\n"));
        assert!(!is_cut_character(b"\xFF"));
    }
}
