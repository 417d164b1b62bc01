//! The course's listing: `PATH:LINE:BYTE:TOKEN`.

use lexcore::toolkit::{Label, Labels, Line, Origin, Output, PlaceStamp, Printer, rarely};

use crate::kind::{Kind, LONGEST_TOKEN, Token};

#[derive(Clone)]
pub struct Listing {
    place: PlaceStamp,
    labels: Labels<16>,
}

impl Listing {
    pub fn new() -> Self {
        Self { place: PlaceStamp::new(b":"), labels: Labels::new(label) }
    }
}

/// What follows the byte number: the whole token if it has one spelling, or else what precedes its
/// text.
fn label(kind: Kind) -> Label<16> {
    match kind {
        Kind::Id | Kind::Num | Kind::IllChr | Kind::TooLong => {
            Label::new(&[":$", kind.name(), ":"])
        }
        Kind::Eof => Label::new(&[":$", kind.name()]),
        _ => Label::new(&[":", kind.spelling().unwrap_or_default()]),
    }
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
        match token.kind() {
            Kind::Id | Kind::Num | Kind::IllChr => line.text(token),
            Kind::TooLong => {
                rarely();
                line.bytes(&token.text()[..LONGEST_TOKEN]);
            }
            _ => {}
        }
        line.byte(b'\n');
    }
}
