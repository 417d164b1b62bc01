//! The main loop: scan a token, print it, repeat.

use crate::input::warnings::Watcher;
use crate::input::window::View;
use crate::output::buffer::Output;
use crate::output::printer::Printer;
use crate::scan::cursor::{Cursor, rarely};
use crate::scan::language::Language;
use crate::scan::place::{Layout, Place};

/// Where the scan of a view stopped, which is always between tokens.
#[derive(Clone, Copy)]
pub struct Stop {
    pub at: usize,
    pub place: Place,
    /// Whether the token that comes next is over the limit.
    pub too_long: bool,
}

/// A language with a printer. The rest of the driver sees only this trait, so it is not generic
/// and is compiled once.
pub trait Scanner: Send {
    fn layout(&self) -> Layout;

    /// The warning for the input that `watcher` has seen, if any.
    fn warning(&self, watcher: &Watcher) -> Option<&'static str>;

    /// Prints the tokens of `view` that more input cannot change. The first byte is at `place`.
    fn scan(&mut self, view: View, place: Place, limit: usize, out: &mut Output) -> Stop;

    /// Prints what follows the last token.
    fn end(&mut self, view: View, place: Place, out: &mut Output);

    fn running_total(&mut self) -> Option<&mut u64>;
}

pub struct Pair<'a, L, P> {
    pub language: L,
    pub printer: &'a mut P,
}

impl<L: Language, P: Printer<L::Kind>> Scanner for Pair<'_, L, P> {
    fn layout(&self) -> Layout {
        L::LAYOUT
    }

    fn warning(&self, watcher: &Watcher) -> Option<&'static str> {
        watcher.warning::<L>()
    }

    fn scan(&mut self, view: View, place: Place, limit: usize, out: &mut Output) -> Stop {
        print_tokens(self.language, view.bytes, view, place, limit, self.printer, out)
    }

    fn end(&mut self, view: View, place: Place, out: &mut Output) {
        if let Some(kind) = L::EOF {
            let eof =
                self.language.token(kind, place, view.bytes, view.offset, view.start..view.start);
            self.printer.token(eof, out);
        }
        self.printer.end(out);
    }

    fn running_total(&mut self) -> Option<&mut u64> {
        self.printer.running_total()
    }
}

/// The lexer and the printer are inlined here, and a run spends nearly all its time in it.
///
/// `bytes` is `view.bytes`. Passing the slice as an argument tells the compiler that no offset into
/// it can overflow, so each bounds check takes one comparison instead of two.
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
    const { L::WHITE_SPACE.check_as_white_space() };
    let mut cursor = Cursor::new(L::LAYOUT, bytes, view.start, place);
    while let Some(first) = cursor.begin_token(&L::WHITE_SPACE) {
        let (start, place) = (cursor.offset(), cursor.place());
        let kind = language.scan(first, &mut cursor);
        cursor.check_that_it_moved();
        if cursor.ran_out() || cursor.token_len() > limit {
            rarely();
            let is_unfinished = cursor.ran_out() && !view.is_last;
            // The last byte of an unfinished token may not belong to it: it may be a CR whose LF is
            // still to come.
            let too_long = cursor.token_len() - usize::from(is_unfinished) > limit;
            if is_unfinished || too_long {
                return Stop { at: start, place, too_long };
            }
        }
        let Some(kind) = kind else { continue };
        let token = language.token(kind, place, bytes, view.offset, start..cursor.offset());
        if !printer.is_ready_for(token) && !view.is_last {
            return Stop { at: start, place, too_long: false };
        }
        printer.token(token, out);
    }
    Stop { at: cursor.offset(), place: cursor.place(), too_long: false }
}
