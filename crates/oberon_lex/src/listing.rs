//! Our listing, as the handout gives none: `PATH:LINE:COLUMN: T_NAME LEXEME`.

use lexcore::toolkit::{Label, Labels, Line, Origin, Output, PlaceStamp, Printer, TokenKind};

use crate::Token;
use crate::error_lines::{ErrorLines, Wording};
use crate::lexeme::{LONGEST_ID, Lexeme, MOST_INTEGER_DIGITS};
use crate::token::{Kind, VOCABULARY};

pub struct Listing {
    place: PlaceStamp,
    names: Labels<32>,
    error_lines: ErrorLines,
}

impl Listing {
    pub fn new() -> Self {
        Self {
            place: PlaceStamp::new(b":"),
            names: Labels::new(VOCABULARY, |kind| Label::new(&[": ", kind.name(), " "])),
            error_lines: ErrorLines::new(Wording::Handout),
        }
    }

    /// Prints any token at all.
    #[cold]
    fn repaired_token(&mut self, token: Token, out: &mut Output) {
        let lexeme = Lexeme::of(token.kind(), token.text());
        self.error_lines.print_faults(token, &lexeme, out);
        if token.kind().is_only_an_error() {
            return;
        }
        let line = &mut Line::on(out);
        self.place.print(token.place(), line);
        if lexeme.pieces[0].is_empty() {
            line.bytes(b": ");
            line.bytes(token.name().as_bytes());
        } else {
            line.label(&self.names[token.kind() as usize]);
            lexeme.pieces.iter().for_each(|piece| line.bytes(piece));
        }
        line.byte(b'\n');
    }
}

impl Printer<Kind> for Listing {
    fn begin(&mut self, origin: &Origin, _: &mut Output) {
        self.place.begin(origin);
        self.error_lines.begin(origin);
    }

    #[inline(always)]
    fn token(&mut self, token: Token, out: &mut Output) {
        let line = &mut Line::on(out);
        if !is_its_own_lexeme(token) {
            // Without a copy of its own, this rare call would keep every token in memory.
            return line.print_with(|out| self.repaired_token(std::hint::black_box(token), out));
        }
        self.place.print(token.place(), line);
        line.label(&self.names[token.kind() as usize]);
        line.text(token);
        line.byte(b'\n');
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
        _ => token.span().end - token.span().start <= LONGEST_ID as u64,
    }
}
