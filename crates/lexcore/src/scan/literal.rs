//! The content of string and character literals.

use std::borrow::Cow;

use bstr::ByteSlice;

/// What stands between the quotes of a closed literal.
pub fn unquoted(text: &[u8]) -> &[u8] {
    &text[1..text.len() - 1]
}

/// Undoes each escape in `content`. An escape begins with the byte `escape`, and `read` is given
/// what follows that. It returns the character's number, and how many bytes it used: `(65, 3)` for
/// the octal escape `\101`.
pub fn unescaped(content: &[u8], escape: u8, read: fn(&[u8]) -> (u32, usize)) -> Cow<'_, [u8]> {
    let (mut decoded, mut rest) = (Vec::new(), content);
    while let Some(at) = rest.find_byte(escape) {
        let (number, len) = read(&rest[at + 1..]);
        decoded.extend_from_slice(&rest[..at]);
        push_numbered(number, &mut decoded);
        rest = &rest[at + 1 + len..];
    }
    if decoded.is_empty() {
        return content.into();
    }
    decoded.extend_from_slice(rest);
    decoded.into()
}

/// Appends the byte that has this number. Some languages allow a number over 255, which is
/// appended as the UTF-8 of that code point.
pub fn push_numbered(number: u32, bytes: &mut Vec<u8>) {
    match u8::try_from(number) {
        Ok(byte) => bytes.push(byte),
        Err(_) => {
            let character = char::from_u32(number).unwrap_or(char::REPLACEMENT_CHARACTER);
            bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }
}

/// The number that `digits` spell, which are known to be few and valid.
pub fn number_in(digits: &[u8], radix: u32) -> u32 {
    let values = digits.iter().filter_map(|&digit| char::from(digit).to_digit(radix));
    values.fold(0, |number, value| number * radix + value)
}
