//! An input with its tokens, and the questions that rules ask about it.

use bstr::ByteSlice;

use super::Syllabus;
use crate::course::AnyToken;

pub struct Scan<'a> {
    pub syllabus: Syllabus,
    pub input: &'a [u8],
    pub tokens: Vec<AnyToken<'a>>,
}

impl<'a> Scan<'a> {
    pub fn new(syllabus: Syllabus, input: &'a [u8]) -> Self {
        Self { syllabus, input, tokens: syllabus.course.tokens(syllabus.honors, input) }
    }

    pub fn has(&self, kind: &str) -> bool {
        self.has_such(kind, |_| true)
    }

    /// Whether a token of this kind has a text that passes `test`.
    pub fn has_such(&self, kind: &str, test: impl Fn(&[u8]) -> bool) -> bool {
        self.tokens.iter().any(|token| token.kind == kind && test(token.text))
    }

    /// Whether a token of this kind passes `test`, given its text and all the input after it.
    pub fn has_followed(&self, kind: &str, test: impl Fn(&[u8], &[u8]) -> bool) -> bool {
        (self.tokens.iter())
            .any(|token| token.kind == kind && test(token.text, &self.input[token.span.end..]))
    }

    pub fn has_pair(&self, test: impl Fn(&AnyToken, &AnyToken) -> bool) -> bool {
        self.tokens.windows(2).any(|pair| test(&pair[0], &pair[1]))
    }

    /// Whether the message of some error holds `words`.
    pub fn has_error(&self, words: &str) -> bool {
        self.tokens
            .iter()
            .flat_map(|token| &token.errors)
            .any(|error| error.to_string().contains(words))
    }

    /// Whether something that is skipped between tokens passes `test`.
    pub fn skips(&self, test: impl Fn(&[u8]) -> bool) -> bool {
        let ends = [0].into_iter().chain(self.tokens.iter().map(|token| token.span.end));
        let starts = self.tokens.iter().map(|token| token.span.start).chain([self.input.len()]);
        ends.zip(starts).any(|(end, start)| test(&self.input[end..start]))
    }

    pub fn skips_text(&self, text: &str) -> bool {
        self.skips(|gap| gap.contains_str(text))
    }

    pub fn has_lone_cr(&self) -> bool {
        self.input.find_iter("\r").any(|at| !self.input[at..].starts_with(b"\r\n"))
    }
}

/// A control character that no language takes for white space everywhere.
pub fn has_control(text: &[u8]) -> bool {
    text.iter().any(|byte| byte.is_ascii_control() && !b"\t\n\r".contains(byte))
}
