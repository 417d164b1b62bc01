//! From a token's text to its lexeme: quotes and leading zeros go, and each limit is applied.

use std::borrow::Cow;
use std::ops::Range;

use lexcore::toolkit::characters;

use crate::kind::{Kind, Token};

const LONGEST_ID: usize = 40;
const MOST_INTEGER_DIGITS: usize = 10;
const MOST_CHARACTER_DIGITS: usize = 3;
/// The period counts, and the zero of `0.5` does not.
const LONGEST_MANTISSA: usize = 10;
const MOST_EXPONENT_DIGITS: usize = 3;
const LONGEST_STRING: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    IdTooLong,
    IntegerTooLong,
    HexWithoutH,
    CharacterTooLong,
    MantissaTooLong,
    ExponentTooLong,
    StringTooLong,
    UnclosedString,
    UnknownCharacter,
    UnterminatedComment,
}

/// A lexeme, as pieces of its token's text, and what was wrong with that text.
pub struct Lexeme<'a> {
    text: &'a [u8],
    pub pieces: [&'a [u8]; 3],
    /// In the order in which they are reported, each with the bytes of the text that cause it.
    faults: [Option<(Fault, Range<usize>)>; 2],
}

impl<'a> Lexeme<'a> {
    pub fn of(kind: Kind, text: &'a [u8]) -> Self {
        let mut lexeme = Self { text, pieces: [text, b"", b""], faults: [None, None] };
        match kind {
            Kind::Id => {
                lexeme.pieces[0] = lexeme.limit(0..text.len(), LONGEST_ID, Fault::IdTooLong)
            }
            Kind::IntLiteral => lexeme.integer(),
            Kind::CharLiteral => lexeme.character(),
            Kind::RealLiteral => lexeme.real(),
            Kind::StrLiteral => lexeme.string(),
            Kind::UnknownCharacter => lexeme.note(Fault::UnknownCharacter, 0..text.len()),
            Kind::UnterminatedComment => lexeme.note(Fault::UnterminatedComment, 0..2),
            _ => {}
        }
        lexeme
    }

    pub fn joined(&self) -> Cow<'a, [u8]> {
        match self.pieces {
            [only, [], []] => only.into(),
            pieces => pieces.concat().into(),
        }
    }

    pub fn faults(&self) -> impl Iterator<Item = (Fault, Range<usize>)> {
        self.faults.iter().flatten().cloned()
    }

    fn integer(&mut self) {
        let digits = self.text.strip_suffix(b"H").unwrap_or(self.text);
        let has_h = digits.len() < self.text.len();
        let lacks_h = !has_h && !digits.iter().all(u8::is_ascii_digit);
        if lacks_h {
            self.note(Fault::HexWithoutH, 0..digits.len());
        }
        let digits = self.without_zeros(0..digits.len());
        let digits = self.limit(digits, MOST_INTEGER_DIGITS, Fault::IntegerTooLong);
        self.pieces = [digits, if has_h || lacks_h { b"H" } else { b"" }, b""];
    }

    fn character(&mut self) {
        let digits = self.without_zeros(0..self.text.len() - 1);
        self.pieces =
            [self.limit(digits, MOST_CHARACTER_DIGITS, Fault::CharacterTooLong), b"X", b""];
    }

    fn real(&mut self) {
        let text = self.text;
        let period = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let exponent = text.iter().position(u8::is_ascii_alphabetic).unwrap_or(text.len());

        let start = self.without_zeros(0..period).start;
        let longest = LONGEST_MANTISSA + usize::from(text[start] == b'0');
        self.pieces[0] = self.limit(start..exponent, longest, Fault::MantissaTooLong);

        if exponent < text.len() {
            let digits = exponent + if text[exponent + 1].is_ascii_digit() { 1 } else { 2 };
            self.pieces[1] = &text[exponent..digits];
            let digits = self.without_zeros(digits..text.len());
            self.pieces[2] = self.limit(digits, MOST_EXPONENT_DIGITS, Fault::ExponentTooLong);
        }
    }

    fn string(&mut self) {
        let (quote, rest) = self.text.split_at(1);
        let content = rest.strip_suffix(quote).unwrap_or(rest);
        // The limit is in characters. They need counting only if there are more bytes than that.
        let longest = match content.len() {
            ..=LONGEST_STRING => LONGEST_STRING,
            _ => characters(content).take(LONGEST_STRING).map(<[u8]>::len).sum(),
        };
        self.pieces[0] = self.limit(1..1 + content.len(), longest, Fault::StringTooLong);
        if content.len() == rest.len() {
            self.note(Fault::UnclosedString, 0..1);
        }
    }

    /// Drops leading zeros, down to one digit.
    fn without_zeros(&self, digits: Range<usize>) -> Range<usize> {
        let all_but_last = &self.text[digits.start..digits.end - 1];
        digits.start + all_but_last.iter().take_while(|&&digit| digit == b'0').count()..digits.end
    }

    /// The first `longest` bytes of `part`. Any more are a `fault`.
    fn limit(&mut self, part: Range<usize>, longest: usize, fault: Fault) -> &'a [u8] {
        let end = part.end.min(part.start + longest);
        if end < part.end {
            self.note(fault, end..part.end);
        }
        &self.text[part.start..end]
    }

    fn note(&mut self, fault: Fault, culprit: Range<usize>) {
        self.faults[usize::from(self.faults[0].is_some())] = Some((fault, culprit));
    }
}

/// A quick test that nearly all tokens pass, which spares them the work of [`Lexeme::of`].
#[inline(always)]
pub fn is_its_own_lexeme(token: Token) -> bool {
    use Kind::*;
    match token.kind() {
        IntLiteral => match token.text() {
            [_] => true,
            [b'1'..=b'9', rest @ ..] => {
                rest.len() < MOST_INTEGER_DIGITS && rest.iter().all(u8::is_ascii_digit)
            }
            _ => false,
        },
        RealLiteral | StrLiteral | CharLiteral => false,
        Eof | UnknownCharacter | UnterminatedComment => false,
        _ => token.span().end - token.span().start <= LONGEST_ID as u64,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Lexer;

    #[test]
    fn common_tokens_pass_the_quick_test() {
        let longest_id = "x".repeat(LONGEST_ID);
        let source = format!("{longest_id} BEGIN := 0 7 42 1234567890");
        for token in Lexer::new(&source) {
            assert_eq!(is_its_own_lexeme(token), token.kind() != Kind::Eof, "{token:?}");
        }
    }
}
