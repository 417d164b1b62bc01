//! What is wrong with a token, in words for a person.

use lexcore::LexError;

use crate::kind::{Kind, Token};

pub fn of(token: Token) -> Vec<LexError> {
    if token.kind() != Kind::Undefined {
        return vec![];
    }
    let text = token.text();
    vec![match text[0] {
        b'\'' => LexError::unclosed(
            "unterminated-string",
            "unterminated string",
            text,
            "it runs to the end of the input; an apostrophe in a string is written ''",
        ),
        b'#' => LexError::new("unterminated-comment", "unterminated block comment", 0..2)
            .with_hint("it runs to the end of the input; close it with |#"),
        _ => LexError::stray("illegal-character", "undefined character", text, 0)
            .with_hint(hint(text[0])),
    }]
}

fn hint(byte: u8) -> Option<&'static str> {
    match byte {
        b'"' => Some("a string stands between single quotes"),
        b'_' => Some("an identifier has only letters and digits"),
        b'0'..=b'9' => Some("an identifier begins with a letter, and a number must be a string"),
        b'-' => Some("a rule's :- has no space in it, and a name has no hyphen"),
        b'%' | b'/' => Some("a comment begins with #"),
        b'|' => Some("block comments do not nest: the first |# closes one"),
        _ => None,
    }
}
