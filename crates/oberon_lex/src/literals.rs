//! What a string or character literal stands for.

use std::borrow::Cow;

use lexcore::toolkit::{number_in, push_numbered, unquoted};

use crate::kind::{Kind, Token};

pub fn decoded(token: Token<'_>) -> Option<Cow<'_, [u8]>> {
    match (token.kind(), token.text()) {
        (Kind::StrLiteral, text) => Some(unquoted(text).into()),
        (Kind::CharLiteral, [digits @ .., b'X']) => {
            let mut bytes = Vec::new();
            push_numbered(number_in(digits, 16), &mut bytes);
            Some(bytes.into())
        }
        _ => None,
    }
}
