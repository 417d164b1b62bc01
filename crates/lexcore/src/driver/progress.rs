//! Scans one input in order, and keeps track of how far it has come.

use super::scanner::Scanner;
use crate::input::source::Origin;
use crate::input::window::Window;
use crate::output::buffer::Output;
use crate::output::failure::Failure;
use crate::scan::place::Place;

pub struct Progress<'a, 'b> {
    pub origin: &'a Origin,
    pub token_limit: usize,
    pub window: Window,
    /// The place of the window's first unscanned byte.
    pub place: Place,
    pub scanner: &'a mut dyn Scanner,
    pub out: &'a mut Output<'b>,
}

impl Progress<'_, '_> {
    /// Prints the window's finished tokens, and drops them from it.
    pub fn scan(&mut self) -> Result<(), Failure> {
        let limit = self.token_limit;
        let stop = self.scanner.scan(self.window.view(), self.place, limit, self.out);
        self.place = stop.place;
        // The next read may wait for a person to type, so the output is flushed first.
        self.out.flush()?;
        if stop.too_long {
            return Err(Failure::TooLong { origin: self.origin.clone(), place: stop.place, limit });
        }
        self.window.consume(stop.at);
        Ok(())
    }
}
