//! The course's listing: `(TYPE,"value",line)` for each token, then their number.

use lexcore::toolkit::{Label, Labels, Line, LineStamp, Output, Printer};

use crate::kind::{Kind, Token};

#[derive(Clone)]
pub struct Listing {
    openings: Labels<16>,
    closing: LineStamp<16>,
    total: u64,
}

impl Listing {
    pub fn new() -> Self {
        Self {
            openings: Labels::new(|kind: Kind| Label::new(&["(", kind.name(), ",\""])),
            closing: LineStamp::new(b"\",", b")\n"),
            total: 0,
        }
    }
}

impl Printer<Kind> for Listing {
    #[inline(always)]
    fn token(&mut self, token: Token, out: &mut Output) {
        let line = &mut Line::on(out);
        line.label(self.openings.of(token.kind()));
        line.text(token);
        self.closing.print(token.place().line, line);
        self.total += 1;
    }

    fn running_total(&mut self) -> Option<&mut u64> {
        Some(&mut self.total)
    }

    fn end(&mut self, out: &mut Output) {
        out.bytes(format!("Total Tokens = {}\n", self.total).as_bytes());
    }
}
