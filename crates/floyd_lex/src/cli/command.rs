//! The command: its name, options and listing.

use lexcore::toolkit::{
    About, ByteSet, Cursor, Failure, Files, Flag, Language, Layout, Output, Printer, Program,
    Source, stream,
};

use super::listing::Listing;
use crate::kind::Kind;
use crate::lexer::Floyd;

const DISPLAY_SCANNER: Flag =
    Flag { name: "-ds", help: "Accepted as the course's program accepts it; changes nothing" };
const ERRORS_ONLY: Flag = Flag { name: "--errors-only", help: "Print only the lexical errors" };

/// The `floyd_lex` program.
pub struct Command {
    errors_only: bool,
}

impl Program for Command {
    type Language = Floyd;
    type Listing = Listing;

    const ABOUT: About = About {
        name: "floyd_lex",
        summary: "Lists the tokens of Floyd programs, each as PATH:LINE,COLUMN:TOKEN.",
        files: Files::Several,
        flags: &[DISPLAY_SCANNER, ERRORS_ONLY],
        sample: "total := total + 1 ~ one more",
    };

    fn new(flags: &[Flag]) -> Self {
        Self { errors_only: flags.contains(&ERRORS_ONLY) }
    }

    fn language(&self) -> Floyd {
        Floyd
    }

    fn listing(&self) -> Listing {
        Listing::new()
    }

    fn scan(
        &mut self,
        source: Source,
        printer: &mut (impl Printer<Kind> + Clone),
        out: &mut Output,
    ) -> Result<(), Failure> {
        if self.errors_only {
            stream(ErrorsOnly, source, printer, out)
        } else {
            stream(Floyd, source, printer, out)
        }
    }
}

/// Floyd, with each good token dropped as a comment is.
#[derive(Clone, Copy)]
struct ErrorsOnly;

impl Language for ErrorsOnly {
    type Kind = Kind;

    const LAYOUT: Layout = Floyd::LAYOUT;
    const WHITE_SPACE: ByteSet = Floyd::WHITE_SPACE;
    const EOF: Option<Kind> = None;

    #[inline(always)]
    fn scan(self, first: u8, cursor: &mut Cursor) -> Option<Kind> {
        Floyd.scan(first, cursor).filter(|kind| kind.is_error())
    }
}
