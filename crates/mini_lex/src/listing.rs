//! The listing: `LINE:COLUMN NAME TEXT` for each token.

use lexcore::toolkit::{Line, Output, Printer};

use crate::kind::{Kind, Token};

#[derive(Clone)]
pub struct Listing;

impl Printer<Kind> for Listing {
    fn token(&mut self, token: Token, out: &mut Output) {
        let line = &mut Line::on(out);
        line.number(token.place().line);
        line.byte(b':');
        line.number(token.place().column);
        line.byte(b' ');
        line.bytes(token.name().as_bytes());
        line.byte(b' ');
        line.text(token);
        line.byte(b'\n');
    }
}
