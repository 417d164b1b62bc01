//! Scans and prints one whole input.

use super::pieces;
use super::progress::Progress;
use super::scanner::{Pair, Scanner};
use crate::input::source::Source;
use crate::input::window::Window;
use crate::output::buffer::Output;
use crate::output::failure::Failure;
use crate::output::printer::Printer;
use crate::scan::harmless::harmless;
use crate::scan::language::Language;
use crate::scan::place::Place;

/// Scans `source` to its end, and hands each token to `printer`. For a large file, each thread
/// gets a copy of the printer.
pub fn stream<L: Language, P: Printer<L::Kind> + Clone>(
    language: L,
    source: Source,
    printer: &mut P,
    out: &mut Output,
) -> Result<(), Failure> {
    printer.begin(&source.origin, out);
    let mut copies: Vec<P> = (0..pieces::workers_for(&source)).map(|_| printer.clone()).collect();
    let mut pairs: Vec<_> = copies.iter_mut().map(|printer| Pair { language, printer }).collect();
    let workers = pairs.iter_mut().map(|pair| pair as &mut dyn Scanner).collect();
    scan_to_end(source, &mut Pair { language, printer }, workers, out)
}

/// Like [`stream`], for a printer that cannot be copied because it must see every token.
pub fn stream_on_one_thread<L: Language>(
    language: L,
    source: Source,
    printer: &mut impl Printer<L::Kind>,
    out: &mut Output,
) -> Result<(), Failure> {
    printer.begin(&source.origin, out);
    scan_to_end(source, &mut Pair { language, printer }, Vec::new(), out)
}

fn scan_to_end(
    source: Source,
    scanner: &mut dyn Scanner,
    workers: Vec<&mut dyn Scanner>,
    out: &mut Output,
) -> Result<(), Failure> {
    let Source { ref origin, settings, mut reader, .. } = source;
    let (window, token_limit) = (Window::new(settings), settings.token_limit);
    out.flush()?;
    let mut progress = Progress { origin, token_limit, window, place: Place::START, scanner, out };
    if !workers.is_empty() {
        pieces::share(&mut reader, &mut progress, workers, settings)?;
    }
    while !progress.window.view().is_last {
        progress.window.refill(&mut reader);
        progress.scan()?;
        if let Some(error) = reader.error() {
            return Err(Failure::read(origin, error));
        }
    }
    let Progress { window, place, .. } = progress;
    scanner.end(window.view(), place, out);
    out.flush()?;
    if let Some(warning) = reader.into_watcher().and_then(|watcher| scanner.warning(&watcher)) {
        out.complain(format_args!("warning: {}: {warning}", harmless(origin.name())));
    }
    Ok(())
}
