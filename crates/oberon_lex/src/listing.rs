//! Our listing, as the handout gives none: `PATH:LINE:COLUMN: T_NAME LEXEME`.

use lexcore::toolkit::{Label, Labels, LineStamp, Origin, Output, Printer, TokenKind};

use crate::Token;
use crate::error_lines::{ErrorLines, Wording};
use crate::lexeme::{LONGEST_ID, Lexeme, MOST_INTEGER_DIGITS};
use crate::token::{Kind, VOCABULARY};

#[derive(Clone)]
pub struct Listing {
    path_and_line: LineStamp<32>,
    names: Labels<32>,
    error_lines: ErrorLines,
}

impl Listing {
    pub fn new() -> Self {
        Self {
            path_and_line: LineStamp::new(b"", b""),
            names: Labels::new(VOCABULARY, |kind| Label::new(&[": ", kind.name()])),
            error_lines: ErrorLines::new(Wording::Handout),
        }
    }

    #[inline(always)]
    fn place_and_name(&mut self, token: Token, out: &mut Output) {
        self.path_and_line.print(token.place().line, out);
        out.number(token.place().column);
        out.label(&self.names[token.kind() as usize]);
    }

    /// Prints any token at all.
    #[cold]
    fn repaired_token(&mut self, token: Token, out: &mut Output) {
        let lexeme = Lexeme::of(token.kind(), token.text());
        self.error_lines.print_faults(token, &lexeme, out);
        if token.kind().is_only_an_error() {
            return;
        }
        self.place_and_name(token, out);
        if !lexeme.pieces[0].is_empty() {
            out.byte(b' ');
            lexeme.pieces.iter().for_each(|piece| out.bytes(piece));
        }
        out.byte(b'\n');
    }
}

impl Printer<Kind> for Listing {
    fn begin(&mut self, origin: &Origin, _: &mut Output) {
        self.path_and_line = LineStamp::new(&[origin.name(), b":"].concat(), b":");
        self.error_lines.begin(origin);
    }

    #[inline(always)]
    fn token(&mut self, token: Token, out: &mut Output) {
        if !is_its_own_lexeme(token) {
            // Without a copy of its own, this rare call would keep every token in memory.
            return self.repaired_token(std::hint::black_box(token), out);
        }
        self.place_and_name(token, out);
        out.byte(b' ');
        out.text(token);
        out.byte(b'\n');
    }
}

/// A quick test that nearly all tokens pass, which spares them the work of [`Lexeme::of`].
#[inline(always)]
fn is_its_own_lexeme(token: Token) -> bool {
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
        _ => token.text().len() <= LONGEST_ID,
    }
}
