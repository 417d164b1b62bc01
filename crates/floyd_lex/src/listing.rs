//! The course's listing: `PATH:LINE,COLUMN:` and the token.

use lexcore::toolkit::{Label, Labels, LineStamp, Origin, Output, Printer, TokenKind};

use crate::Token;
use crate::token::{Kind, VOCABULARY};

#[derive(Clone)]
pub struct Listing {
    path_and_line: LineStamp<32>,
    labels: Labels<32>,
}

impl Listing {
    pub fn new() -> Self {
        Self { path_and_line: LineStamp::new(b"", b""), labels: Labels::new(VOCABULARY, label) }
    }
}

/// What follows the column: the whole token if it has one spelling, or else what precedes its text.
fn label(kind: Kind) -> Label<32> {
    use Kind::*;
    let name = kind.name();
    match kind {
        Newline => Label::new(&[":", name]),
        Identifier | IntLit | StringLit => Label::new(&[":", name, ":"]),
        UnterminatedString | IllegalString => Label::new(&[":", name, ":"]),
        UnrecognizedChar => Label::new(&[":", name, ": "]),
        Concat | Plus | Minus | Times | Divide | Greater | GreaterEqual | Equal => {
            Label::new(&[":operator:'", name, "'"])
        }
        Assign | OpenParen | CloseParen | OpenBracket | CloseBracket | Comma | Semicolon
        | Colon | Period => Label::new(&[":'", name, "'"]),
        _ => Label::new(&[":keyword:", name]),
    }
}

#[inline(always)]
fn shows_text(kind: Kind) -> bool {
    matches!(kind, Kind::Identifier | Kind::IntLit | Kind::StringLit) || kind.is_error()
}

impl Printer<Kind> for Listing {
    fn begin(&mut self, origin: &Origin, _: &mut Output) {
        self.path_and_line = LineStamp::new(&[origin.name(), b":"].concat(), b",");
    }

    #[inline(always)]
    fn token(&mut self, token: Token, out: &mut Output) {
        self.path_and_line.print(token.place().line, out);
        out.number(token.place().column);
        out.label(&self.labels[token.kind() as usize]);
        out.text_if(shows_text(token.kind()), token);
        out.byte(b'\n');
    }
}
