//! `--check`: no listing, and a report on standard error for each lexical error.

use super::buffer::Output;
use super::printer::{Printer, Refusal, operand_errors};
use super::report::{render, render_title};
use crate::input::source::Origin;
use crate::input::window::CONTEXT;
use crate::scan::error::LexError;
use crate::scan::harmless::harmless;
use crate::scan::language::Language;
use crate::scan::place::Layout;
use crate::scan::token::{Token, TokenKind};

const MOST_REPORTS: u64 = 100;

#[derive(Clone)]
pub struct Check {
    layout: Layout,
    format_warning: fn(&[u8]) -> Option<&'static str>,
    file: String,
    /// A hint such as "a legacy code page" would mislead about a file that is not text at all.
    is_plain_text: bool,
    errors: u64,
}

impl Check {
    pub fn new<L: Language>() -> Self {
        let (layout, format_warning) = (L::LAYOUT, L::format_warning);
        Self { layout, format_warning, file: String::new(), is_plain_text: true, errors: 0 }
    }

    pub fn found_errors(&self) -> bool {
        self.errors > 0
    }

    /// Tells how many errors went unreported, if any did.
    pub fn sum_up(&self, out: &mut Output) {
        if self.errors > MOST_REPORTS {
            let (all, hidden) = (self.errors, self.errors - MOST_REPORTS);
            let title = format!("{hidden} more not shown, of {all} lexical errors in all");
            out.report(&(render_title(&title) + "\n"));
        }
    }

    #[cold]
    fn has_line_end(&self, text: &[u8]) -> bool {
        text.iter().any(|&byte| self.layout.ends_line(byte))
    }

    #[cold]
    fn report_token<K: TokenKind>(&mut self, token: Token<K>, out: &mut Output) {
        // Where each byte of a character is a token, only the first is reported.
        let whole = token.widened();
        if whole.start == token.start {
            whole.errors().iter().for_each(|error| self.report(whole.erased(), error, out));
        }
    }

    fn report(&mut self, token: Token<()>, error: &LexError, out: &mut Output) {
        self.errors += 1;
        if self.errors > MOST_REPORTS || out.has_failed() {
            return;
        }
        if token.span().start == 0 {
            self.is_plain_text = (self.format_warning)(token.window).is_none();
        }
        let hint = error.hint().filter(|_| self.is_plain_text);
        let report = render(&self.file, token, error.culprit(), &error.to_string(), hint);
        out.report(&(report + "\n\n"));
    }
}

impl<K: TokenKind> Printer<K> for Check {
    fn begin(&mut self, origin: &Origin, _: &mut Output) {
        self.file = harmless(origin.name());
        self.is_plain_text = true;
    }

    #[inline(always)]
    fn token(&mut self, token: Token<K>, out: &mut Output) {
        if token.is_error() {
            self.report_token(token.copy_for_rare_call(), out);
        }
    }

    fn operand(&mut self, token: Token<K>, refusal: Option<&Refusal>, out: &mut Output) {
        for error in operand_errors(token, refusal) {
            self.report(token.erased(), &error, out);
        }
    }

    fn running_total(&mut self) -> Option<&mut u64> {
        Some(&mut self.errors)
    }

    /// A report shows the rest of its line, so that must have been read.
    #[inline(always)]
    fn is_ready_for(&self, token: Token<K>) -> bool {
        token.window.len() - token.end >= CONTEXT
            || self.has_line_end(&token.window[token.end - 1..])
    }
}
