//! What turns a language into a command.

use super::failure::Failure;
use super::job::Job;
use super::stream::stream;
use crate::input::source::Source;
use crate::output::Printer;
use crate::output::buffer::Output;
use crate::scan::language::Language;

/// What the command line and `--help` need to know about a program.
pub struct About {
    pub name: &'static str,
    pub summary: &'static str,
    pub files: Files,
    /// The program's own options, beside those that all share.
    pub flags: &'static [Flag],
    /// A line of the language for the example in `--help`.
    pub sample: &'static str,
}

/// Which files a program takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Files {
    One,
    /// One, and a lone argument that names a file is that file even if it looks like an option.
    OneOfAnyName,
    Several,
}

/// An option without a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Flag {
    /// As it is typed, dashes included.
    pub name: &'static str,
    pub help: &'static str,
}

/// The kind of token that a program scans.
pub type KindOf<P> = <<P as Program>::Language as Language>::Kind;

/// One course's command: its options, its language and its listing.
pub trait Program: Sized {
    type Language: Language;

    const ABOUT: About;

    /// Sets the program up for those of its flags that were given.
    fn new(flags: &[Flag]) -> Self;

    fn language(&self) -> Self::Language;

    /// Runs `job` with the printer of the course's listing, and returns the exit status.
    fn list(self, job: &mut Job) -> u8;

    /// Scans one input. A program that drops or adds tokens does it here, for all formats alike.
    fn scan(
        &mut self,
        source: Source,
        printer: &mut impl Printer<KindOf<Self>>,
        out: &mut Output,
    ) -> Result<(), Failure> {
        stream(self.language(), source, printer, out)
    }
}
