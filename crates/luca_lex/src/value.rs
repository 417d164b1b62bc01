//! The value of a literal, where that is not simply its text.

use std::borrow::Cow;

use crate::kind::Kind;

#[inline]
pub fn of(kind: Kind, text: &[u8]) -> Option<Cow<'_, [u8]>> {
    match (kind, text) {
        (Kind::StringLit | Kind::CharLit, [_, content @ .., _]) => Some(content.into()),
        (Kind::IntLit, [b'0', b'x', digits @ ..]) => in_decimal(digits, 16),
        (Kind::IntLit, [b'0', b'o', digits @ ..]) => in_decimal(digits, 8),
        (Kind::IntLit, [b'0', b'b', digits @ ..]) => in_decimal(digits, 2),
        _ => None,
    }
}

/// A number of 2^128 or more keeps its spelling, since converting any length takes quadratic time.
fn in_decimal(digits: &[u8], radix: u32) -> Option<Cow<'static, [u8]>> {
    let number = u128::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()?;
    Some(number.to_string().into_bytes().into())
}
