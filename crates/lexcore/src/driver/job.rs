//! The inputs of a run, scanned in turn, and the exit status that they earn.

use crate::input::settings::Settings;
use crate::input::source::{Origin, Source};
use crate::os::input::Input;
use crate::output::buffer::Output;
use crate::output::failure::Failure;

// The exit statuses are grep's. Of two, the greater wins.
pub const SCANNED: u8 = 0;
pub const FOUND_ERRORS: u8 = 1;
pub const TROUBLE: u8 = 2;

/// Scans one input, or hears why it could not be opened.
type Scan<'a> =
    dyn FnMut(&Origin, Result<Source, Failure>, &mut Output) -> Result<(), Failure> + 'a;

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
    pub(super) fn for_each_input(&mut self, scan: &mut Scan) -> u8 {
        let out = &mut *self.out;
        let mut status = SCANNED;
        for origin in &self.inputs {
            let source = match origin {
                Origin::Stdin => {
                    Source::new(Origin::Stdin, Box::new(&mut *self.stdin), self.settings)
                }
                Origin::Path(path) => Source::open(path.clone(), self.settings),
            };
            let source = source.map_err(|error| Failure::read(origin, &error));
            if let Err(failure) = scan(origin, source, out) {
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
