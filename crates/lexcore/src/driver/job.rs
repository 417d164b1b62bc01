//! The inputs of a run, scanned in turn, and the exit status that they earn.

use super::failure::Failure;
use super::program::{KindOf, Program};
use crate::input::source::{Origin, Settings, Source};
use crate::os::Input;
use crate::output::Printer;
use crate::output::buffer::Output;

// The exit statuses are grep's. Of two, the greater wins.
pub const SCANNED: u8 = 0;
pub const FOUND_ERRORS: u8 = 1;
pub const TROUBLE: u8 = 2;

/// What is to be scanned, and where the output goes.
pub struct Job<'a, 'b> {
    pub(super) inputs: Vec<Origin>,
    pub(super) stdin: &'a mut dyn Input,
    pub(super) settings: Settings,
    pub(super) out: &'a mut Output<'b>,
}

impl Job<'_, '_> {
    /// Returns the exit status. An unreadable input is reported and passed over, and any other
    /// failure ends the run.
    pub fn run<P: Program>(&mut self, mut program: P, printer: &mut impl Printer<KindOf<P>>) -> u8 {
        let out = &mut *self.out;
        let mut status = SCANNED;
        for origin in &self.inputs {
            let source = match origin {
                Origin::Stdin => {
                    Source::new(Origin::Stdin, Box::new(&mut *self.stdin), self.settings)
                }
                Origin::Path(path) => Source::open(path.clone(), self.settings),
            };
            let scanned = match source {
                Ok(source) => program.scan(source, printer, out),
                Err(error) => {
                    printer.unreadable(origin, out);
                    Err(Failure::read(origin, &error))
                }
            };
            if let Err(failure) = scanned {
                status = status.max(give_up(&failure, out));
                if !matches!(failure, Failure::Read { .. }) || out.flush().is_err() {
                    break;
                }
            }
        }
        status
    }
}

/// Tells the user of a failure, and returns its status. A reader that has seen enough is none.
pub fn give_up(failure: &Failure, out: &mut Output) -> u8 {
    if matches!(failure, Failure::ClosedPipe) {
        return SCANNED;
    }
    out.complain(failure);
    TROUBLE
}
