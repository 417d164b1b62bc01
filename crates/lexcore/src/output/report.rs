//! A message above the line that it is about, with carets under the cause.

use std::fmt::Display;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::adapter::strip_str;

use super::excerpt::Excerpt;
use crate::scan::harmless::harmless;
use crate::scan::token::Token;

/// Always in colour, which is stripped where it is not wanted. The width is large so that the
/// renderer never shortens a line: `Excerpt` has done that.
const RENDERER: Renderer = Renderer::styled().term_width(1000);

impl<K: Copy> Token<'_, K> {
    /// A parser's own message about this token, laid out as `--check` lays out a lexical error.
    /// `file` is the name to show for the source.
    ///
    /// ```text
    /// error: expected `:=`
    ///  --> gcd.floyd:3:3
    ///   |
    /// 3 | n = 0
    ///   |   ^
    /// ```
    ///
    /// The text has no colour and no final newline, and is safe to print on a terminal. This method
    /// needs the default feature, `cli`.
    pub fn report(&self, file: &str, message: impl Display) -> String {
        let [file, message] = [file, &message.to_string()].map(|text| harmless(text.as_bytes()));
        let token = self.widened().erased();
        strip_str(&render(&file, token, 0..token.text().len(), &message, None)).to_string()
    }
}

/// The report for the bytes `culprit` of a token's text.
pub fn render(
    file: &str,
    token: Token<()>,
    culprit: Range<usize>,
    message: &str,
    hint: Option<&str>,
) -> String {
    let place = token.layout.place_after(token.place, &token.text()[..culprit.start]);
    let in_window = token.start + culprit.start..token.start + culprit.end;
    let excerpt = Excerpt::new(token.window, in_window, token.layout);

    // The renderer would count the column in the excerpt, so the place is given apart.
    let origin = Origin::path(file).line(place.line as usize).char_column(place.column as usize);
    let snippet = Snippet::source(excerpt.line)
        .line_start(place.line as usize)
        .annotation(AnnotationKind::Primary.span(excerpt.culprit));
    let group = Level::ERROR
        .primary_title(message)
        .element(origin)
        .element(snippet)
        .elements(hint.map(|hint| Level::HELP.message(hint)));
    // The renderer gives a snippet with no path an empty heading, which is removed here.
    let is_heading = |line: &str| strip_str(line).to_string().trim() == ":::";
    RENDERER.render(&[group]).split_inclusive('\n').filter(|line| !is_heading(line)).collect()
}

/// A report that is about no place in the source.
pub fn render_title(message: &str) -> String {
    RENDERER.render(&[Group::with_title(Level::ERROR.primary_title(message))])
}
