//! The command: its name, options and listings.

use lexcore::toolkit::{About, Failure, Files, Flag, Output, Printer, Program, Source, stream};

use super::chosen_listing::ChosenListing;
use super::include::{self, Includes};
use super::listing::Listing;
use super::tester::Tester;
use crate::kind::Kind;
use crate::lexer::Oberon;

const TESTER: Flag =
    Flag { name: "--tester", help: "Print as the course's test driver does, and follow INCLUDE" };

/// The `oberon_lex` program.
pub struct Command {
    tester: bool,
    includes: Includes,
}

impl Program for Command {
    type Language = Oberon;
    type Listing = ChosenListing;

    const ABOUT: About = About {
        name: "oberon_lex",
        summary: "Lists the tokens of Oberon programs, each as PATH:LINE:COLUMN: T_NAME LEXEME.",
        files: Files::Several,
        flags: &[TESTER],
        sample: "IF n # 0FFH THEN n := 1.5E3 END",
    };

    fn new(flags: &[Flag]) -> Self {
        Self { tester: flags.contains(&TESTER), includes: Includes::default() }
    }

    fn language(&self) -> Oberon {
        Oberon
    }

    fn listing(&self) -> ChosenListing {
        if self.tester {
            ChosenListing::Tester(Tester::new())
        } else {
            ChosenListing::Ours(Listing::new())
        }
    }

    fn scan(
        &mut self,
        source: Source,
        printer: &mut (impl Printer<Kind> + Clone),
        out: &mut Output,
    ) -> Result<(), Failure> {
        if self.tester {
            include::scan(source, &mut self.includes, printer, out)
        } else {
            stream(Oberon, source, printer, out)
        }
    }
}
