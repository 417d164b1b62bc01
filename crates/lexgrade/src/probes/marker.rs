//! The names that stand between the probes of a pack, and show where each begins in a listing.

use bstr::ByteSlice;

const PREFIX: &[u8] = b"zq";
/// None is a hex digit, a radix, an exponent or an escape.
const DIGITS: &[u8; 10] = b"gjkmpsuvwy";
const PLACES: [usize; 4] = [1000, 100, 10, 1];

pub fn line(number: usize) -> Vec<u8> {
    [PREFIX, &PLACES.map(|place| DIGITS[number / place % 10]), b"\n"].concat()
}

/// Whether `text` holds something that could be taken for a marker.
pub fn is_in(text: &[u8]) -> bool {
    let len = PREFIX.len() + PLACES.len();
    text.find_iter(PREFIX).any(|at| text.get(at..at + len).and_then(number).is_some())
}

pub fn number(name: &[u8]) -> Option<usize> {
    let digits = name.strip_prefix(PREFIX).filter(|digits| digits.len() == PLACES.len())?;
    let value = |digit| DIGITS.iter().position(|known| known == digit);
    digits.iter().zip(PLACES).map(|(digit, place)| Some(value(digit)? * place)).sum()
}
