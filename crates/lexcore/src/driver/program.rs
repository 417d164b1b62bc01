//! What turns a language into a command.

use super::about::{About, Flag};
use super::stream::stream;
use crate::input::source::Source;
use crate::output::buffer::Output;
use crate::output::failure::Failure;
use crate::output::printer::Printer;
use crate::scan::language::Language;

/// The kind of token that a program scans.
pub type KindOf<P> = <<P as Program>::Language as Language>::Kind;

/// One course's command: its options, its language and its listing.
pub trait Program: Sized {
    type Language: Language;
    type Listing: Printer<KindOf<Self>> + Clone;

    const ABOUT: About;

    /// Sets the program up for those of its flags that were given.
    fn new(flags: &[Flag]) -> Self;

    fn language(&self) -> Self::Language;

    /// The printer of the course's listing.
    fn listing(&self) -> Self::Listing;

    /// Scans one input. A program that drops or adds tokens does it here, for all formats alike.
    fn scan(
        &mut self,
        source: Source,
        printer: &mut (impl Printer<KindOf<Self>> + Clone),
        out: &mut Output,
    ) -> Result<(), Failure> {
        stream(self.language(), source, printer, out)
    }
}
