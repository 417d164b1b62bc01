//! What a string literal stands for.

use std::borrow::Cow;

use lexcore::toolkit::{unescaped, unquoted};

use crate::kind::{Kind, Token};

pub fn decoded(token: Token<'_>) -> Option<Cow<'_, [u8]>> {
    let second_quote = |_: &[u8]| (b'\''.into(), 1);
    (token.kind() == Kind::String).then(|| unescaped(unquoted(token.text()), b'\'', second_quote))
}
