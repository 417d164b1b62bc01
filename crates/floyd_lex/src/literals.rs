//! What a string literal stands for.

use std::borrow::Cow;

use lexcore::toolkit::{number_in, unescaped, unquoted};

use crate::kind::{Kind, Token};

pub fn decoded(token: Token<'_>) -> Option<Cow<'_, [u8]>> {
    (token.kind() == Kind::StringLit).then(|| unescaped(unquoted(token.text()), b'\\', escape))
}

fn escape(after_backslash: &[u8]) -> (u32, usize) {
    let byte = match after_backslash[0] {
        b'0'..=b'7' => return (number_in(&after_backslash[..3], 8), 3),
        b't' => b'\t',
        b'n' => b'\n',
        b'f' => b'\x0C',
        b'r' => b'\r',
        itself => itself,
    };
    (byte.into(), 1)
}
