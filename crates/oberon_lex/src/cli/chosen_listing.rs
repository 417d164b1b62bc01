//! Oberon has two listings, and `--tester` chooses between them.

use lexcore::toolkit::{Origin, Output, Printer, Refusal};

use super::listing::Listing;
use super::tester::Tester;
use crate::kind::{Kind, Token};

#[derive(Clone)]
pub enum ChosenListing {
    Ours(Listing),
    Tester(Tester),
}

impl ChosenListing {
    fn printer(&mut self) -> &mut dyn Printer<Kind> {
        match self {
            Self::Ours(listing) => listing,
            Self::Tester(tester) => tester,
        }
    }
}

impl Printer<Kind> for ChosenListing {
    fn begin(&mut self, origin: &Origin, out: &mut Output) {
        self.printer().begin(origin, out);
    }

    /// A call through `printer` could not be inlined into the main loop.
    #[inline(always)]
    fn token(&mut self, token: Token, out: &mut Output) {
        match self {
            Self::Ours(listing) => listing.token(token, out),
            Self::Tester(tester) => tester.token(token.copy_for_rare_call(), out),
        }
    }

    fn operand(&mut self, token: Token, refusal: Option<&Refusal>, out: &mut Output) {
        self.printer().operand(token, refusal, out);
    }

    fn unreadable(&mut self, origin: &Origin, out: &mut Output) {
        self.printer().unreadable(origin, out);
    }
}
