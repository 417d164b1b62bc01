//! The command: its name, options and listing.

use lexcore::toolkit::{
    About, Failure, Files, Flag, Job, Origin, Output, Printer, Program, Source, stream,
};

use super::listing::Listing;
use crate::kind::{Kind, Token};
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

    fn list(self, job: &mut Job) -> u8 {
        self.run(job, &mut Listing::new())
    }

    fn scan(
        &mut self,
        source: Source,
        printer: &mut impl Printer<Kind>,
        out: &mut Output,
    ) -> Result<(), Failure> {
        if self.errors_only {
            stream(Floyd, source, &mut ErrorsOnly(printer), out)
        } else {
            stream(Floyd, source, printer, out)
        }
    }
}

struct ErrorsOnly<'a, P>(&'a mut P);

impl<P: Printer<Kind>> Printer<Kind> for ErrorsOnly<'_, P> {
    fn begin(&mut self, origin: &Origin, out: &mut Output) {
        self.0.begin(origin, out);
    }

    fn token(&mut self, token: Token, out: &mut Output) {
        if token.kind().is_error() {
            self.0.token(token, out);
        }
    }

    fn is_ready_for(&self, token: Token) -> bool {
        self.0.is_ready_for(token)
    }
}
