//! From a token's text to its lexeme and errors. After a wrong arrow, any text can have any label.

use lexcore::toolkit::characters;

use super::labels::{
    CHARACTER, HEX, HEX_WITHOUT_H, IDENTIFIER, INTEGER, OPEN_COMMENT, OPEN_STRING, REAL, STRING,
    UNKNOWN,
};
use crate::accuracy::language::Token;

#[derive(Default)]
pub struct Lexeme {
    pub text: Vec<u8>,
    pub errors: Vec<Vec<u8>>,
}

impl Lexeme {
    pub fn of(token: &Token) -> Self {
        let Token { label, text, after, .. } = *token;
        let all_but_last = &text[..text.len().saturating_sub(1)];
        let mut lexeme = Self::default();
        match label {
            IDENTIFIER => lexeme.keep(text, 40, IDENTIFIER),
            INTEGER => lexeme.keep(without_zeros(text), 10, INTEGER),
            HEX => {
                lexeme.keep(without_zeros(all_but_last), 10, INTEGER);
                lexeme.text.push(b'H');
            }
            HEX_WITHOUT_H => {
                lexeme.keep(without_zeros(text), 10, INTEGER);
                lexeme.errors.insert(0, quoting(label, b'"', &lexeme.text));
                lexeme.text.push(b'H');
            }
            CHARACTER => {
                lexeme.keep(without_zeros(all_but_last), 3, CHARACTER);
                lexeme.text.push(b'X');
            }
            REAL => lexeme.keep_real(text),
            STRING => lexeme.keep(all_but_last.get(1..).unwrap_or_default(), 80, STRING),
            OPEN_STRING => {
                lexeme.keep(&text[1..], 80, STRING);
                let end = if after.is_empty() { "EOF" } else { "newline" };
                lexeme.errors.push(format!("{end} in string literal").into());
            }
            OPEN_COMMENT => lexeme.errors.push(label.into()),
            UNKNOWN => lexeme.errors.push(quoting(label, b'\'', text)),
            _ => lexeme.text.extend(text),
        }
        lexeme
    }

    fn keep_real(&mut self, text: &[u8]) {
        let letter = text.iter().position(|byte| b"ED".contains(byte));
        let (mantissa, exponent) = text.split_at(letter.unwrap_or(text.len()));
        let mantissa = without_zeros(mantissa);
        // The zero of `0.5` does not count.
        self.keep(
            mantissa,
            10 + usize::from(mantissa.starts_with(b"0")),
            "real literal (mantissa)",
        );
        let digit = exponent.iter().position(u8::is_ascii_digit);
        let (letter_and_sign, digits) = exponent.split_at(digit.unwrap_or(exponent.len()));
        self.text.extend(letter_and_sign);
        self.keep(without_zeros(digits), 3, "real literal (exponent)");
    }

    /// Adds at most `most` characters of `part`. Any more are an error.
    fn keep(&mut self, part: &[u8], most: usize, what: &str) {
        let mut characters = characters(part);
        self.text.extend(characters.by_ref().take(most).flatten());
        if characters.next().is_some() {
            self.errors.push(format!("{what} too long").into());
        }
    }
}

/// Drops leading zeros, down to one digit.
fn without_zeros(mut number: &[u8]) -> &[u8] {
    while matches!(number, [b'0', next, ..] if next.is_ascii_hexdigit()) {
        number = &number[1..];
    }
    number
}

pub fn quoting(message: &str, quote: u8, text: &[u8]) -> Vec<u8> {
    [message.as_bytes(), &[b' ', quote], text, &[quote]].concat()
}
