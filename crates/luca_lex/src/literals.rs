//! What a literal stands for.

use std::borrow::Cow;

use lexcore::toolkit::{unescaped, unquoted};

use crate::kind::{Kind, Token};

/// The value that the listing shows, where that is not simply the text.
#[inline]
pub fn value(kind: Kind, text: &[u8]) -> Option<Cow<'_, [u8]>> {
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

pub fn decoded(token: Token<'_>) -> Option<Cow<'_, [u8]>> {
    match token.kind() {
        Kind::StringLit if token.is_extended() => {
            Some(unescaped(unquoted(token.text()), b'\\', escape))
        }
        Kind::StringLit | Kind::CharLit => Some(unquoted(token.text()).into()),
        _ => None,
    }
}

fn escape(after_backslash: &[u8]) -> (u32, usize) {
    let byte = match after_backslash[0] {
        b'a' => b'\x07',
        b'b' => b'\x08',
        b'f' => b'\x0C',
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => b'\x0B',
        b'0' => b'\0',
        itself => itself,
    };
    (byte.into(), 1)
}
