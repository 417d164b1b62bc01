//! The course's listing: `PATH:LINE,COLUMN:` and the token.

use lexcore::toolkit::{Label, Labels, Line, Origin, Output, PlaceStamp, Printer};

use crate::kind::{Kind, Token};

#[derive(Clone)]
pub struct Listing {
    place: PlaceStamp,
    labels: Labels<32>,
}

impl Listing {
    pub fn new() -> Self {
        Self { place: PlaceStamp::new(b","), labels: Labels::new(label) }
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
        self.place.begin(origin);
    }

    #[inline(always)]
    fn token(&mut self, token: Token, out: &mut Output) {
        let line = &mut Line::on(out);
        self.place.print(token.place(), line);
        line.label(self.labels.of(token.kind()));
        if shows_text(token.kind()) {
            line.text(token);
        }
        line.byte(b'\n');
    }
}
