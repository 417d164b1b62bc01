//! Our listing, as the handout gives none: `PATH:LINE:COLUMN: T_NAME LEXEME`.

use lexcore::toolkit::{Label, Labels, Line, Origin, Output, PlaceStamp, Printer};

use super::error_lines::{ErrorLines, Wording};
use crate::kind::{Kind, Token};
use crate::lexeme::{Lexeme, is_its_own_lexeme};

#[derive(Clone)]
pub struct Listing {
    place: PlaceStamp,
    names: Labels<32>,
    error_lines: ErrorLines,
}

impl Listing {
    pub fn new() -> Self {
        Self {
            place: PlaceStamp::new(b":"),
            names: Labels::new(|kind: Kind| Label::new(&[": ", kind.name(), " "])),
            error_lines: ErrorLines::new(Wording::Handout),
        }
    }

    /// Prints a token that may have errors, or a lexeme that differs from its text.
    #[cold]
    fn repaired_token(&mut self, token: Token, line: &mut Line) {
        let lexeme = Lexeme::of(token.kind(), token.text());
        self.error_lines.print_faults(token, &lexeme, line);
        if token.kind().is_only_an_error() {
            return;
        }
        self.place.print(token.place(), line);
        if lexeme.pieces[0].is_empty() {
            line.bytes(b": ");
            line.bytes(token.name().as_bytes());
        } else {
            line.label(self.names.of(token.kind()));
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
            return line.print_rare_token(token, |token, line| self.repaired_token(token, line));
        }
        self.place.print(token.place(), line);
        line.label(self.names.of(token.kind()));
        line.text(token);
        line.byte(b'\n');
    }
}
