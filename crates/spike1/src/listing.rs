//! The course's listing: `PATH:LINE:BYTE:TOKEN`.

use lexcore::toolkit::{Label, Labels, LineStamp, Origin, Output, Printer, TokenKind, rarely};

use crate::Token;
use crate::token::{Kind, LONGEST_TOKEN, VOCABULARY};

#[derive(Clone)]
pub struct Listing {
    path_and_line: LineStamp<32>,
    labels: Labels<16>,
}

impl Listing {
    pub fn new() -> Self {
        Self { path_and_line: LineStamp::new(b"", b""), labels: Labels::new(VOCABULARY, label) }
    }
}

/// What stands between the byte number and the token's text.
fn label(kind: Kind) -> Label<16> {
    match kind {
        Kind::Id | Kind::Num | Kind::IllChr | Kind::TooLong => {
            Label::new(&[":$", kind.name(), ":"])
        }
        Kind::Eof => Label::new(&[":$", kind.name()]),
        _ => Label::new(&[":"]),
    }
}

impl Printer<Kind> for Listing {
    fn begin(&mut self, origin: &Origin, _: &mut Output) {
        self.path_and_line = LineStamp::new(&[origin.name(), b":"].concat(), b":");
    }

    #[inline(always)]
    fn token(&mut self, token: Token, out: &mut Output) {
        self.path_and_line.print(token.place().line, out);
        out.number(token.place().column);
        out.label(&self.labels[token.kind() as usize]);
        if token.kind() == Kind::TooLong {
            rarely();
            out.bytes(&token.text()[..LONGEST_TOKEN]);
        } else {
            out.text(token);
        }
        out.byte(b'\n');
    }
}
