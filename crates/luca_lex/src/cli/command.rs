//! The command: its name, options and listing.

use lexcore::toolkit::{About, Files, Flag, Program};

use super::listing::Listing;
use crate::lexer::Luca;

const HONORS: Flag =
    Flag { name: "--honors", help: "Nested comments, string escapes, and 0x, 0o and 0b integers" };
const NO_ESCAPE: Flag = Flag {
    name: "--no-escape",
    help: "Print values verbatim, even if that is not well-formed XML",
};

/// The `luca_lex` program.
pub struct Command {
    language: Luca,
    escapes: bool,
}

impl Program for Command {
    type Language = Luca;
    type Listing = Listing;

    const ABOUT: About = About {
        name: "luca_lex",
        summary: "Lists the tokens of a Luca program, as XML.",
        files: Files::One,
        flags: &[HONORS, NO_ESCAPE],
        sample: "IF n >= 2.5 THEN WRITE n; ENDIF",
    };

    fn new(flags: &[Flag]) -> Self {
        let language = if flags.contains(&HONORS) { Luca::Honors } else { Luca::Plain };
        Self { language, escapes: !flags.contains(&NO_ESCAPE) }
    }

    fn language(&self) -> Luca {
        self.language
    }

    fn listing(&self) -> Listing {
        Listing::new(self.escapes)
    }
}
