//! The names that stand between the probes of a pack, and show where each begins in a listing.

use bstr::ByteSlice;
use lexgrade_courses::spec::Rulebook;
use lexgrade_courses::spec::common::{NAME, has_bom};

const PREFIX: &[u8] = b"zq";
/// None is a hex digit, a radix, an exponent or an escape.
const DIGITS: &[u8; 10] = b"gjkmpsuvwy";
const PLACES: [usize; 4] = [1000, 100, 10, 1];

pub fn line(number: usize) -> Vec<u8> {
    [PREFIX, &PLACES.map(|place| DIGITS[number / place % 10]), b"\n"].concat()
}

/// Whether `text` holds something that could be taken for a marker.
fn is_in(text: &[u8]) -> bool {
    let len = PREFIX.len() + PLACES.len();
    text.find_iter(PREFIX).any(|at| text.get(at..at + len).and_then(number).is_some())
}

pub fn number(name: &[u8]) -> Option<usize> {
    let digits = name.strip_prefix(PREFIX).filter(|digits| digits.len() == PLACES.len())?;
    let value = |digit| DIGITS.iter().position(|known| known == digit);
    digits.iter().zip(PLACES).map(|(digit, place)| Some(value(digit)? * place)).sum()
}

/// Whether `text` is scanned the same in the middle of a pack, and leaves the rest of it alone.
pub fn can_share(book: &Rulebook, text: &[u8]) -> bool {
    let followed = [text, NAME.as_bytes()].concat();
    text.ends_with(b"\n")
        && !has_bom(text)
        && !is_in(text)
        && !book.spec.seeds.has_directive(text)
        && (book.spec.tokens)(&followed).any(|token| token.span.start == text.len())
}

#[cfg(test)]
mod tests {
    use lexgrade_courses::Course;

    use super::*;

    #[test]
    fn what_runs_on_into_the_next_line_shares_no_pack() {
        let book = Rulebook::new(Course::Datalog.spec());
        assert_eq!(
            [&b"'q'\n"[..], b"'q\n", b"q"].map(|text| can_share(&book, text)),
            [true, false, false]
        );
    }
}
