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

    const ABOUT: About;

    /// Sets the program up for those of its flags that were given.
    fn new(flags: &[Flag]) -> Self;

    fn language(&self) -> Self::Language;

    /// Runs `task` with the printer of the course's listing, and returns the exit status.
    fn list(self, task: &mut impl Task) -> u8;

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

/// What a program is asked to do, such as scanning the files on its command line.
pub trait Task {
    /// Does it with any printer, and returns the exit status.
    fn run<P: Program>(
        &mut self,
        program: P,
        printer: &mut (impl Printer<KindOf<P>> + Clone),
    ) -> u8;
}
