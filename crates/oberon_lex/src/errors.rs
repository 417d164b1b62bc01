//! What is wrong with a token: the handout's message, and a hint for a person.

use lexcore::LexError;

use crate::kind::Token;
use crate::lexeme::{Fault, Lexeme};

pub fn of(token: Token) -> Vec<LexError> {
    let text = token.text();
    let error = |(fault, culprit)| {
        let (code, message) = (code(fault), message(fault, token));
        match (fault, hint(fault, text)) {
            (Fault::UnknownCharacter, hint) => {
                LexError::stray(code, message, text, 0).with_hint(hint)
            }
            (Fault::UnclosedString, Some(hint)) => LexError::unclosed(code, message, text, hint),
            (_, hint) => LexError::new(code, message, culprit).with_hint(hint),
        }
    };
    Lexeme::of(token.kind(), text).faults().map(error).collect()
}

fn code(fault: Fault) -> &'static str {
    match fault {
        Fault::IdTooLong => "identifier-too-long",
        Fault::IntegerTooLong => "number-too-long",
        Fault::HexWithoutH => "hex-without-suffix",
        Fault::CharacterTooLong => "character-too-long",
        Fault::MantissaTooLong => "mantissa-too-long",
        Fault::ExponentTooLong => "exponent-too-long",
        Fault::StringTooLong => "string-too-long",
        Fault::UnclosedString => "unterminated-string",
        Fault::UnknownCharacter => "illegal-character",
        Fault::UnterminatedComment => "unterminated-comment",
    }
}

pub fn message(fault: Fault, token: Token) -> &'static str {
    match fault {
        Fault::IdTooLong => "identifier too long",
        Fault::IntegerTooLong => "integer literal too long",
        Fault::HexWithoutH => "illegal hex integer literal",
        Fault::CharacterTooLong => "illegal character literal",
        Fault::MantissaTooLong => "real literal mantissa too long",
        Fault::ExponentTooLong => "real literal exponent too long",
        Fault::StringTooLong => "unterminated string literal",
        Fault::UnclosedString if token.met_end_of_input() => "EOF in string literal",
        Fault::UnclosedString => "newline in string literal",
        Fault::UnknownCharacter => "unknown character",
        Fault::UnterminatedComment => "unterminated comment",
    }
}

fn hint(fault: Fault, text: &[u8]) -> Option<&'static str> {
    Some(match fault {
        Fault::IdTooLong => "an identifier has at most 40 letters and digits",
        Fault::IntegerTooLong => "an integer has at most 10 digits, leading zeros aside",
        Fault::HexWithoutH => {
            "a hex integer ends in H, as in 0FFH; a real needs a period, as in 1.E5"
        }
        Fault::CharacterTooLong => "a character literal has at most 3 digits, leading zeros aside",
        Fault::MantissaTooLong => "a mantissa has at most 9 digits, leading zeros aside",
        Fault::ExponentTooLong => "an exponent has at most 3 digits, leading zeros aside",
        Fault::StringTooLong => "a string has at most 80 characters",
        Fault::UnclosedString => "a string must close on its line, with the quote that opened it",
        Fault::UnterminatedComment => "comments nest, so each (* needs a *) of its own",
        Fault::UnknownCharacter => match text {
            b"_" => "an identifier has only letters and digits",
            b"!" => "negation is ~, and the sign for unequal is #",
            b"%" => "the remainder is MOD",
            _ => return None,
        },
    })
}
