//! The one loop: read, scan, print, and again.

use crate::input::source::Source;
use crate::input::window::View;
use crate::output::buffer::Output;
use crate::output::failure::Failure;
use crate::output::printer::Printer;
use crate::scan::cursor::Cursor;
use crate::scan::harmless::harmless;
use crate::scan::language::Language;
use crate::scan::place::Place;
use crate::scan::token::Token;

/// Where the scan of a window stopped, which is always between tokens.
#[derive(Clone, Copy)]
struct Stop {
    at: usize,
    place: Place,
    /// Whether the token that comes next is over the limit.
    too_long: bool,
}

/// Scans `source` to its end, and hands each token to `printer`.
pub fn stream<L: Language>(
    language: L,
    source: Source,
    printer: &mut impl Printer<L::Kind>,
    out: &mut Output,
) -> Result<(), Failure> {
    let Source { origin, settings, mut window } = source;
    let limit = settings.token_limit;
    let mut place = Place::START;
    printer.begin(&origin, out);
    while !window.view().is_last {
        // A refill may wait, so all that is known goes out before it.
        out.flush()?;
        window.refill().map_err(|error| Failure::read(&origin, &error))?;
        let view = window.view();
        let stop = print_tokens(language, view.bytes, view, place, limit, printer, out);
        place = stop.place;
        if stop.too_long {
            out.flush()?;
            return Err(Failure::TooLong { origin, place, limit });
        }
        window.consume(stop.at);
    }
    if let Some(kind) = L::EOF {
        let View { bytes, offset, start, .. } = window.view();
        let extended = language.is_extended();
        let eof = Token {
            kind,
            extended,
            place,
            window: bytes,
            window_offset: offset,
            start,
            end: start,
        };
        printer.token(eof, out);
    }
    printer.end(out);
    out.flush()?;
    if let Some(warning) = window.warning(L::LAYOUT.line_ends) {
        out.complain(format_args!("warning: {}: {warning}", harmless(origin.name())));
    }
    Ok(())
}

/// Prints the tokens of `view` that more input cannot change. The lexer and the printer are
/// inlined here, and a run spends nearly all its time in this function.
///
/// `bytes` are the view's. As an argument of their own they tell the compiler that no offset into
/// them can overflow, which halves every bounds check.
#[inline(never)]
fn print_tokens<L: Language>(
    language: L,
    bytes: &[u8],
    view: View,
    place: Place,
    limit: usize,
    printer: &mut impl Printer<L::Kind>,
    out: &mut Output,
) -> Stop {
    let mut cursor = Cursor::new(L::LAYOUT, bytes, view.start, place);
    while let Some(first) = cursor.begin_token(&L::WHITE_SPACE) {
        let (start, place) = (cursor.offset(), cursor.place());
        let kind = language.scan(first, &mut cursor);
        if cursor.is_starved() && !view.is_last {
            // One byte may yet prove to be no part of the token, as a CR does once its LF comes.
            return Stop { at: start, place, too_long: cursor.token_len() - 1 > limit };
        }
        if cursor.token_len() > limit {
            return Stop { at: start, place, too_long: true };
        }
        let Some(kind) = kind else { continue };
        let end = cursor.offset();
        let extended = language.is_extended();
        let token =
            Token { kind, extended, place, window: bytes, window_offset: view.offset, start, end };
        if !printer.is_ready_for(token) && !view.is_last {
            return Stop { at: start, place, too_long: false };
        }
        printer.token(token, out);
    }
    Stop { at: cursor.offset(), place: cursor.place(), too_long: false }
}
