//! Errors as both listings print them: `Error, "PATH", line N: MESSAGE`.

use lexcore::toolkit::{Language, Line, Origin};

use crate::errors;
use crate::kind::Token;
use crate::lexeme::{Fault, Lexeme};
use crate::lexer::Oberon;

/// The course's test driver words five messages differently from its handout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wording {
    Handout,
    Tester,
}

#[derive(Clone)]
pub struct ErrorLines {
    wording: Wording,
    file: Vec<u8>,
}

impl ErrorLines {
    pub fn new(wording: Wording) -> Self {
        Self { wording, file: Vec::new() }
    }

    pub fn begin(&mut self, origin: &Origin) {
        self.file = match origin {
            Origin::Stdin => b"(stdin)".to_vec(),
            Origin::Path(_) => [b"\"", origin.name(), b"\""].concat(),
        };
    }

    pub fn print(&self, line_number: u64, message: &[&[u8]], line: &mut Line) {
        [b"Error, ", &self.file[..], b", line "].iter().for_each(|part| line.bytes(part));
        line.number(line_number);
        line.bytes(b": ");
        message.iter().for_each(|part| line.bytes(part));
        line.byte(b'\n');
    }

    pub fn print_faults(&self, token: Token, lexeme: &Lexeme, line: &mut Line) {
        for (fault, _) in lexeme.faults() {
            let message = errors::message(fault, token).as_bytes();
            let message: &[&[u8]] = match (fault, self.wording) {
                (Fault::UnknownCharacter, _) => &[message, b" '", token.text(), b"'"],
                (Fault::HexWithoutH, Wording::Tester) => {
                    &[message, b" \"", lexeme.pieces[0], b"\""]
                }
                (Fault::StringTooLong, Wording::Tester) => &[b"string literal too long"],
                (Fault::MantissaTooLong, Wording::Tester) => &[b"real literal (mantissa) too long"],
                (Fault::ExponentTooLong, Wording::Tester) => &[b"real literal (exponent) too long"],
                (Fault::CharacterTooLong, Wording::Tester) => &[b"character literal too long"],
                _ => &[message],
            };
            self.print(last_line(token), message, line);
        }
    }
}

/// An error is reported where the token ends. Only an open comment ends on a later line.
fn last_line(token: Token) -> u64 {
    Oberon::LAYOUT.place_after(token.place(), token.text()).line
}
