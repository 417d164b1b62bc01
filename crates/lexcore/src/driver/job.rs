//! Scans the inputs of a run one after another, and works out the exit status.

use super::program::{KindOf, Program};
use crate::input::settings::Settings;
use crate::input::source::{Origin, Source};
use crate::os::input::Input;
use crate::output::buffer::Output;
use crate::output::failure::Failure;
use crate::output::printer::Printer;

// The exit statuses are grep's. If two apply, the greater is returned.
pub const SCANNED: u8 = 0;
pub const FOUND_ERRORS: u8 = 1;
pub const TROUBLE: u8 = 2;

/// Scans one input. It is also called for an input that could not be opened, with the reason.
type Scan<'a> = dyn FnMut(Result<Source, Failure>, &mut Output) -> Result<(), Failure> + 'a;

/// What is to be scanned, and where the output goes.
pub struct Job<'a, 'b> {
    pub inputs: Vec<Origin>,
    pub stdin: &'a mut dyn Input,
    pub settings: Settings,
    pub out: &'a mut Output<'b>,
}

impl Job<'_, '_> {
    /// Scans every input into `printer`, and returns the exit status.
    pub fn run<P: Program>(
        &mut self,
        program: &mut P,
        printer: &mut (impl Printer<KindOf<P>> + Clone),
    ) -> u8 {
        self.for_each_input(&mut |source, out| {
            if let Err(Failure::Read { origin, .. }) = &source {
                printer.unreadable(origin, out);
            }
            program.scan(source?, printer, out)
        })
    }

    /// An input that cannot be used is reported, and the next one is scanned. Any other failure
    /// ends the run.
    fn for_each_input(&mut self, scan: &mut Scan) -> u8 {
        let out = &mut *self.out;
        let mut status = SCANNED;
        for origin in &self.inputs {
            let source = match origin {
                Origin::Stdin => {
                    Source::new(Origin::Stdin, Box::new(&mut *self.stdin), self.settings)
                }
                Origin::Path(path) => Source::open(path.clone(), self.settings),
            };
            if let Err(failure) = scan(source.map_err(|error| Failure::open(origin, error)), out) {
                status = status.max(report_failure(&failure, out));
                let can_go_on = matches!(failure, Failure::Read { .. } | Failure::IsOutput { .. });
                if !can_go_on || out.flush().is_err() {
                    break;
                }
            }
        }
        status
    }
}

/// Tells the user of a failure, and returns its exit status. A closed pipe, as in
/// `spike1 f | head`, is not an error.
pub fn report_failure(failure: &Failure, out: &mut Output) -> u8 {
    if matches!(failure, Failure::ClosedPipe) {
        return SCANNED;
    }
    out.complain(failure);
    TROUBLE
}
