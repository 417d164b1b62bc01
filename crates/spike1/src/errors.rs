//! What is wrong with a token, in words for a person.

use lexcore::LexError;
use lexcore::toolkit::is_curly_quote;

use crate::kind::{Kind, LONGEST_TOKEN, Token};

pub fn of(token: Token) -> Vec<LexError> {
    let text = token.text();
    match token.kind() {
        Kind::IllChr => vec![
            LexError::stray("illegal-character", "illegal character", text, 0)
                .with_hint(hint(text)),
        ],
        Kind::TooLong => vec![too_long(text)],
        _ => vec![],
    }
}

fn too_long(text: &[u8]) -> LexError {
    let (code, what) = match text[0] {
        b'0'..=b'9' => ("number-too-long", "number"),
        _ => ("identifier-too-long", "identifier"),
    };
    let message = format!("{what} of {} bytes, over the limit of {LONGEST_TOKEN}", text.len());
    LexError::new(code, message, LONGEST_TOKEN..text.len())
}

fn hint(character: &[u8]) -> Option<&'static str> {
    match character {
        b"\"" | b"'" => Some("spike1 has no strings or character literals"),
        b"#" => Some("spike1 has no preprocessor; a comment begins with //"),
        _ if is_curly_quote(character) => {
            Some("spike1 has no strings, so a straight quote would be illegal too")
        }
        _ => None,
    }
}
