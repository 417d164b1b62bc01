//! `--check`: no listing, and a report on standard error for each lexical error.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use anstream::adapter::strip_str;

use super::buffer::Output;
use super::excerpt::Excerpt;
use super::printer::{Printer, Refusal, operand_errors};
use crate::input::source::Origin;
use crate::input::window::CONTEXT;
use crate::scan::error::LexError;
use crate::scan::harmless::harmless;
use crate::scan::place::Layout;
use crate::scan::token::{Token, TokenKind};

const MOST_REPORTS: u64 = 100;

/// Always in colour: standard error strips it where it is not wanted. The width is large so that
/// the renderer never shortens a line: `Excerpt` has done that.
const RENDERER: Renderer = Renderer::styled().term_width(1000);

#[derive(Clone)]
pub struct Check {
    layout: Layout,
    file: String,
    errors: u64,
}

impl Check {
    pub fn new(layout: Layout) -> Self {
        Self { layout, file: String::new(), errors: 0 }
    }

    pub fn found_errors(&self) -> bool {
        self.errors > 0
    }

    /// Tells how many errors went unreported, if any did.
    pub fn sum_up(&self, out: &mut Output) {
        if self.errors > MOST_REPORTS {
            let (all, hidden) = (self.errors, self.errors - MOST_REPORTS);
            let title = format!("{hidden} more not shown, of {all} lexical errors in all");
            let group = annotate_snippets::Group::with_title(Level::ERROR.primary_title(title));
            out.report(&(RENDERER.render(&[group]) + "\n"));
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
        let culprit = error.culprit();
        let place = self.layout.place_after(token.place, &token.text()[..culprit.start]);
        let in_window = token.start + culprit.start..token.start + culprit.end;
        let excerpt = Excerpt::new(token.window, in_window, self.layout);

        // The renderer would count the column in the excerpt, so the place is given apart.
        let origin = annotate_snippets::Origin::path(&self.file)
            .line(place.line as usize)
            .char_column(place.column as usize);
        let snippet = Snippet::source(excerpt.line)
            .line_start(place.line as usize)
            .annotation(AnnotationKind::Primary.span(excerpt.culprit));
        let group = Level::ERROR
            .primary_title(error.to_string())
            .element(origin)
            .element(snippet)
            .elements(error.hint().map(|hint| Level::HELP.message(hint)));
        let report = RENDERER.render(&[group]) + "\n\n";
        // The renderer gives a snippet with no path an empty heading, which is removed here.
        let is_heading = |line: &str| strip_str(line).to_string().trim() == ":::";
        out.report(
            &report.split_inclusive('\n').filter(|line| !is_heading(line)).collect::<String>(),
        );
    }
}

impl<K: TokenKind> Printer<K> for Check {
    fn begin(&mut self, origin: &Origin, _: &mut Output) {
        self.file = harmless(origin.name());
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
