//! Decodes UTF-16 to UTF-8, even where a read ends in the middle of a character.
//!
//! The standard library does the decoding. The `encoding_rs` crate could replace this file, but when
//! measured it was four times slower on source code, added 158 KB to each program, and added 5 s of
//! CPU to a `make` of 23 s.

/// How many 16-bit units are tested at once. If all are ASCII, each just loses its zero byte.
const BLOCK: usize = 128;

#[derive(Clone, Copy)]
pub enum ByteOrder {
    Little,
    Big,
}

/// Appends the characters of `bytes` to `utf8`, with U+FFFD for each invalid one, and returns how
/// many bytes it used. An incomplete character at the end is left for the next call, unless `is_last`.
pub fn decode(bytes: &[u8], order: ByteOrder, is_last: bool, utf8: &mut Vec<u8>) -> usize {
    let unit = |pair: &[u8; 2]| match order {
        ByteOrder::Little => u16::from_le_bytes(*pair),
        ByteOrder::Big => u16::from_be_bytes(*pair),
    };
    let opens_surrogates = |pair| (0xD800..0xDC00).contains(&unit(pair));
    let pairs = match bytes.as_chunks().0 {
        [whole @ .., last] if opens_surrogates(last) => whole,
        whole => whole,
    };
    let mut rest = pairs;
    while !rest.is_empty() {
        // A block must not end between the two halves of a surrogate pair.
        let most = rest.len().min(BLOCK);
        let len = (most..rest.len()).find(|&len| !opens_surrogates(&rest[len - 1]));
        let block;
        (block, rest) = rest.split_at(len.unwrap_or(rest.len()));
        if block.iter().fold(0, |bits, pair| bits | unit(pair)) < 0x80 {
            utf8.extend(block.iter().map(|pair| unit(pair) as u8));
        } else {
            for character in char::decode_utf16(block.iter().map(unit)) {
                push(character.unwrap_or(char::REPLACEMENT_CHARACTER), utf8);
            }
        }
    }
    if is_last && 2 * pairs.len() < bytes.len() {
        push(char::REPLACEMENT_CHARACTER, utf8);
        return bytes.len();
    }
    2 * pairs.len()
}

fn push(character: char, utf8: &mut Vec<u8>) {
    utf8.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cut_gives_the_same_text() {
        let long = "x".repeat(BLOCK - 1) + "😀é";
        let cases: [(Vec<u16>, &[u8], &str); 6] = [
            (long.encode_utf16().collect(), b"", &long),
            (vec![0xD83D, 0x61, 0xDE00], b"", "\u{FFFD}a\u{FFFD}"),
            (vec![0xD83D, 0xD83D, 0xDE00], b"", "\u{FFFD}😀"),
            (vec![0x61, 0xD83D], b"", "a\u{FFFD}"),
            (vec![0x61, 0xD83D], b"\xDE", "a\u{FFFD}"),
            (vec![0x61], b"\0", "a\u{FFFD}"),
        ];
        for (units, odd_byte, expected) in cases {
            let mut bytes: Vec<u8> = units.into_iter().flat_map(u16::to_be_bytes).collect();
            bytes.extend(odd_byte);
            for cut in 0..=bytes.len() {
                let mut utf8 = Vec::new();
                let used = decode(&bytes[..cut], ByteOrder::Big, false, &mut utf8);
                decode(&bytes[used..], ByteOrder::Big, true, &mut utf8);
                assert_eq!(str::from_utf8(&utf8), Ok(expected), "cut at {cut}");
            }
        }
    }
}
