//! What is wrong with a token, in words for a person.

use lexcore::LexError;
use lexcore::toolkit::{characters, harmless};

use crate::automaton::classes::{CLASSES, ESCAPE, is_control};
use crate::kind::{Kind, Token};

pub fn of(token: Token) -> Vec<LexError> {
    let text = token.text();
    vec![match token.kind() {
        Kind::ErrorIllegalCharacter => illegal_character(text),
        Kind::ErrorRealLit => bad_exponent(text),
        Kind::ErrorUnterminatedString => LexError::unclosed(
            "unterminated-string",
            "unterminated string",
            text,
            "a string must close on the line where it begins",
        ),
        Kind::ErrorUnterminatedChar => LexError::unclosed(
            "unterminated-character",
            "unterminated character literal",
            text,
            "single quotes hold exactly one character; a string needs double quotes",
        ),
        Kind::ErrorEmptyChar => LexError::new("empty-character", "empty character literal", 0..2)
            .with_hint("single quotes hold exactly one character, and it cannot be a single quote"),
        Kind::ErrorUnterminatedComment => {
            LexError::new("unterminated-comment", "unterminated comment", 0..2)
                .with_hint("it runs to the end of the input; close it with *)")
        }
        _ => return vec![],
    }]
}

fn illegal_character(text: &[u8]) -> LexError {
    match text.iter().position(|&byte| is_control(byte)) {
        Some(at) => LexError::stray(code_for_control_in(text), "illegal character", text, at),
        None if text[0] == b'"' => unknown_escape(text),
        None => LexError::stray("illegal-character", "illegal character", text, 0)
            .with_hint(hint(text[0])),
    }
}

fn code_for_control_in(text: &[u8]) -> &'static str {
    match text[0] {
        b'"' | b'\'' => "illegal-character-in-literal",
        b'(' | b'-' => "illegal-character-in-comment",
        _ => "illegal-character",
    }
}

fn hint(byte: u8) -> Option<&'static str> {
    match byte {
        b'_' => Some("an identifier has only letters and digits"),
        b'&' | b'|' | b'~' => Some("the logical operators are the keywords AND, OR and NOT"),
        b'{' | b'}' => Some("a comment stands between (* and *), or after --"),
        _ => None,
    }
}

fn bad_exponent(text: &[u8]) -> LexError {
    let letter = text.iter().position(|byte| matches!(byte, b'E' | b'e')).unwrap_or(0);
    LexError::new("empty-exponent", "real literal whose exponent has no digit", letter..text.len())
        .with_hint("write it as in 2.5E-3, or put a space between the number and the letter")
}

/// With no control character, only an escape can have made a string illegal.
fn unknown_escape(text: &[u8]) -> LexError {
    let is_known = |byte: u8| ESCAPE.contains(&CLASSES[usize::from(byte)]);
    let mut at = 0;
    while text[at] != b'\\' || is_known(text[at + 1]) {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    let escape = at..at + characters(&text[at..]).take(2).map(<[u8]>::len).sum::<usize>();
    let message = format!("unknown escape {} in a string", harmless(&text[escape.clone()]));
    LexError::new("illegal-escape", message, escape)
        .with_hint(r#"the escapes are \a \b \f \n \r \t \v \0 \' \" \\ \?"#)
}
